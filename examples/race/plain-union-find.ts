/**
 * The paper's imperative algorithm, written by hand on typed arrays: union by rank, path
 * compression by a loop, no checks and no growth. The tour and the playground race against it too.
 */
export class Baseline {
  readonly parent: Int32Array;
  readonly rank: Uint8Array;

  constructor(capacity: number) {
    this.parent = new Int32Array(capacity);
    this.rank = new Uint8Array(capacity);
  }

  make(x: number): void {
    this.parent[x] = x;
    this.rank[x] = 0;
  }

  find(x: number): number {
    const { parent } = this;
    let root = x;
    while (parent[root] !== root) root = parent[root];
    for (let at = x; at !== root; ) {
      const next = parent[at];
      parent[at] = root;
      at = next;
    }
    return root;
  }

  union(x: number, y: number): void {
    const { parent, rank } = this;
    const a = this.find(x);
    const b = this.find(y);
    if (a === b) return;
    if (rank[a] >= rank[b]) {
      parent[b] = a;
      rank[a] = Math.max(rank[a], rank[b] + 1);
    } else parent[a] = b;
  }
}
