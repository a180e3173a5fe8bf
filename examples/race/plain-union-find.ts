/**
 * The paper's imperative algorithm, written by hand on typed arrays: union by rank, path compression
 * by a loop, no checks and no growth. The tour, the playground and the benchmarks race against it.
 */
export class PlainUnionFind {
  readonly parent: Int32Array;
  readonly rank: Uint8Array;

  constructor(n: number) {
    this.parent = new Int32Array(n);
    this.rank = new Uint8Array(n);
    for (let i = 0; i < n; i++) this.parent[i] = i;
  }

  find(x: number): number {
    const { parent } = this;
    let root = x;
    while (parent[root] !== root) root = parent[root];
    for (let at = x; parent[at] !== root; ) {
      const next = parent[at];
      parent[at] = root;
      at = next;
    }
    return root;
  }

  union(a: number, b: number): void {
    const x = this.find(a);
    const y = this.find(b);
    if (x === y) return;
    if (this.rank[x] < this.rank[y]) this.parent[x] = y;
    else {
      this.parent[y] = x;
      if (this.rank[x] === this.rank[y]) this.rank[x]++;
    }
  }
}
