/** Disjoint sets of any keys, as a user would paste them: no checks, and nothing but the two calls. */
export class PlainSets<K> {
  index = new Map<K, number>();
  parent: number[] = [];
  keys: K[] = [];

  id(key: K): number {
    let id = this.index.get(key);
    if (id === undefined) {
      id = this.keys.push(key) - 1;
      this.index.set(key, id);
      this.parent.push(-1);
    }
    return id;
  }

  root(start: number): number {
    const { parent } = this;
    let x = start;
    for (let up = parent[x]; up >= 0; up = parent[x]) {
      if (parent[up] < 0) return up;
      parent[x] = parent[up];
      x = parent[x];
    }
    return x;
  }

  find(key: K): K {
    return this.keys[this.root(this.index.get(key) as number)];
  }

  union(a: K, b: K): boolean {
    let x = this.root(this.id(a));
    let y = this.root(this.id(b));
    if (x === y) return false;
    if (this.parent[x] > this.parent[y]) [x, y] = [y, x];
    this.parent[x] += this.parent[y];
    this.parent[y] = x;
    return true;
  }
}
