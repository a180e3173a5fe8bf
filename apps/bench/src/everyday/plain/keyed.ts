// Disjoint sets of keys as a user would extend them for each further call.
import { PlainSets } from './sets.js';

export class PlainKeyed extends PlainSets<string> {
  add(key: string): void {
    this.id(key);
  }

  has(key: string): boolean {
    return this.index.has(key);
  }

  connected(x: string, y: string): boolean {
    return this.root(this.id(x)) === this.root(this.id(y));
  }

  setSize(key: string): number {
    return -this.parent[this.root(this.id(key))];
  }

  unionAll(keys: readonly string[]): void {
    for (let i = 1; i < keys.length; i++) this.union(keys[0], keys[i]);
  }

  sets(): string[][] {
    const sets = new Map<number, string[]>();
    for (const [id, key] of this.keys.entries()) {
      const root = this.root(id);
      if (!sets.get(root)?.push(key)) sets.set(root, [key]);
    }
    return [...sets.values()];
  }

  labels(): Int32Array {
    const labels = new Int32Array(this.keys.length).fill(-1);
    for (let x = 0, next = 0; x < labels.length; x++) {
      const root = this.root(x);
      if (labels[root] < 0) labels[root] = next++;
      labels[x] = labels[root];
    }
    return labels;
  }

  [Symbol.iterator](): Iterator<string> {
    return this.keys.values();
  }

  merge(other: PlainKeyed): void {
    for (const key of other.keys) this.id(key);
    for (const key of other.keys) this.union(other.find(key), key);
  }

  clone(): PlainKeyed {
    return PlainKeyed.fromJSON({ keys: [...this.keys], parents: [...this.parent] });
  }

  toJSON(): { keys: string[]; parents: number[] } {
    return { keys: this.keys, parents: this.parent };
  }

  static fromJSON({ keys, parents }: ReturnType<PlainKeyed['toJSON']>): PlainKeyed {
    const sets = Object.assign(new PlainKeyed(), { keys, parent: parents });
    for (let id = 0; id < keys.length; id++) sets.index.set(keys[id], id);
    return sets;
  }
}

/** Sums a number for each set. */
export class PlainSums extends PlainSets<string> {
  sums: number[] = [];

  override union(x: string, y: string): boolean {
    const a = this.root(this.id(x));
    const b = this.root(this.id(y));
    while (this.sums.length < this.keys.length) this.sums.push(1);
    if (a === b) return false;
    const [root, child] = this.parent[a] <= this.parent[b] ? [a, b] : [b, a];
    this.parent[root] += this.parent[child];
    this.parent[child] = root;
    this.sums[root] = this.sums[a] + this.sums[b];
    return true;
  }

  getValue(key: string): number {
    return this.sums[this.root(this.id(key))];
  }

  setValue(key: string, value: number): void {
    this.sums[this.root(this.id(key))] = value;
  }

  mergeValue(key: string, value: number): void {
    this.sums[this.root(this.id(key))] += value;
  }
}

/** Each key leads to its set, and a union moves the smaller set. It lists and deletes at once. */
export class PlainGroups {
  groups = new Map<string, Set<string>>();

  group(key: string): Set<string> {
    let group = this.groups.get(key);
    if (!group) {
      group = new Set([key]);
      this.groups.set(key, group);
    }
    return group;
  }

  union(x: string, y: string): void {
    let large = this.group(x);
    let small = this.group(y);
    if (large === small) return;
    if (large.size < small.size) [large, small] = [small, large];
    for (const key of small) this.groups.set(key, large.add(key));
  }

  members(key: string): string[] {
    return [...this.group(key)];
  }

  delete(key: string): boolean {
    this.groups.get(key)?.delete(key);
    return this.groups.delete(key);
  }
}

/** Keys in front of a union-find of integers that can undo or explain. */
export class PlainKeys<
  Sets extends { make(): number; union(x: number, y: number, reason?: number): boolean },
> {
  index = new Map<string, number>();

  constructor(readonly sets: Sets) {}

  id(key: string): number {
    let id = this.index.get(key);
    if (id === undefined) {
      id = this.sets.make();
      this.index.set(key, id);
    }
    return id;
  }

  union(x: string, y: string, reason?: number): boolean {
    return this.sets.union(this.id(x), this.id(y), reason);
  }
}
