// The union-find of integers as a user would extend it for each further call.
import { PlainUnionFind } from '@equiv/examples/race';

export class PlainPartition extends PlainUnionFind {
  connected(x: number, y: number): boolean {
    return this.find(x) === this.find(y);
  }

  unionPairs(lefts: Int32Array, rights: Int32Array): void {
    for (let i = 0; i < lefts.length; i++) this.union(lefts[i], rights[i]);
  }

  findAll(list: Int32Array): Int32Array {
    const roots = new Int32Array(list.length);
    for (let i = 0; i < list.length; i++) roots[i] = this.find(list[i]);
    return roots;
  }

  labels(): Int32Array {
    const labels = new Int32Array(this.parent.length).fill(-1);
    for (let x = 0, next = 0; x < labels.length; x++) {
      const root = this.find(x);
      if (labels[root] < 0) labels[root] = next++;
      labels[x] = labels[root];
    }
    return labels;
  }

  sets(): number[][] {
    const sets = new Map<number, number[]>();
    for (let x = 0; x < this.parent.length; x++) {
      const root = this.find(x);
      if (!sets.get(root)?.push(x)) sets.set(root, [x]);
    }
    return [...sets.values()];
  }

  merge(other: PlainPartition): void {
    for (let x = 0; x < other.parent.length; x++) this.union(other.find(x), x);
  }

  clone(): PlainPartition {
    const copy = new PlainPartition(this.parent.length);
    copy.parent.set(this.parent);
    copy.rank.set(this.rank);
    return copy;
  }

  toJSON(): number[][] {
    return [[...this.parent], [...this.rank]];
  }

  static fromJSON([parents, ranks]: number[][]): PlainPartition {
    const sets = new PlainPartition(parents.length);
    sets.parent.set(parents);
    sets.rank.set(ranks);
    return sets;
  }
}

/** Union by size without compression, in plain arrays, with a trail. A root holds minus its size. */
export class PlainGrowing {
  parent: number[] = [];
  trail: number[] = [];

  constructor(n: number) {
    for (let i = 0; i < n; i++) this.parent.push(-1);
  }

  make(): number {
    return this.parent.push(-1) - 1;
  }

  find(start: number): number {
    let x = start;
    while (this.parent[x] >= 0) x = this.parent[x];
    return x;
  }

  connected(x: number, y: number): boolean {
    return this.find(x) === this.find(y);
  }

  setSize(x: number): number {
    return -this.parent[this.find(x)];
  }

  union(a: number, b: number, _reason?: number): boolean {
    const { parent } = this;
    let x = this.find(a);
    let y = this.find(b);
    if (x === y) return false;
    if (parent[x] > parent[y]) [x, y] = [y, x];
    this.trail.push(parent[y], y);
    parent[x] += parent[y];
    parent[y] = x;
    return true;
  }

  checkpoint(): number {
    return this.trail.length;
  }

  rollback(mark: number): void {
    const { parent, trail } = this;
    while (trail.length > mark) {
      const y = trail.pop() as number;
      const size = trail.pop() as number;
      parent[parent[y]] -= size;
      parent[y] = size;
    }
  }
}

/** Keeps the unions as lists of neighbours, and explains by a search. */
export class PlainExplaining extends PlainGrowing {
  edges: [to: number, reason: number][][] = [];

  override union(a: number, b: number, reason = 0): boolean {
    if (!super.union(a, b)) return false;
    if (!this.edges[a]?.push([b, reason])) this.edges[a] = [[b, reason]];
    if (!this.edges[b]?.push([a, reason])) this.edges[b] = [[a, reason]];
    return true;
  }

  explain(x: number, y: number, from = -1): number[] | undefined {
    if (x === y) return [];
    if (from < 0 && !this.connected(x, y)) return undefined;
    for (const [to, reason] of this.edges[x]) {
      const rest = to === from ? undefined : this.explain(to, y, x);
      if (rest) return [reason, ...rest];
    }
    return undefined;
  }
}

/** Each element knows its offset from its parent. */
export class PlainOffsets {
  parent: number[] = [];
  offset: number[] = [];

  constructor(n: number) {
    for (let i = 0; i < n; i++) {
      this.parent.push(-1);
      this.offset.push(0);
    }
  }

  find(x: number): number {
    const up = this.parent[x];
    if (up < 0) return x;
    this.parent[x] = this.find(up);
    this.offset[x] += this.offset[up];
    return this.parent[x];
  }

  relation(x: number, y: number): number | undefined {
    return this.find(x) === this.find(y) ? this.offset[y] - this.offset[x] : undefined;
  }

  relate(x: number, y: number, difference: number): boolean {
    const a = this.find(x);
    const b = this.find(y);
    const gap = this.offset[x] + difference - this.offset[y];
    if (a === b) return gap === 0;
    const [root, child] = this.parent[a] <= this.parent[b] ? [a, b] : [b, a];
    this.parent[root] += this.parent[child];
    this.parent[child] = root;
    this.offset[child] = child === b ? gap : 0 - gap;
    return true;
  }
}
