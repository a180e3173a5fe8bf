import { $createStore, find, make, type Store, size, union } from '../generated/union-find.js';
import { count, element, pairs } from './checks.js';
import {
  fromPartitionJSON,
  mergeInto,
  type PartitionJSON,
  type Sets,
  toPartitionJSON,
} from './parents.js';
import { Partition } from './partition.js';

/** Disjoint sets of the elements `0..size-1`, in four bytes each and nearly constant time. */
export class UnionFind extends Partition {
  readonly #store: Store;

  /** Starts with `n` elements, each in a set of its own. */
  constructor(n = 0) {
    super();
    this.made = count(n, 'UnionFind');
    this.#store = $createStore(n);
  }

  make(): number {
    count(this.made + 1, 'make');
    make(this.#store, this.made);
    return this.made++;
  }

  find(x: number): number {
    return find(this.#store, element(x, this.made, 'find'));
  }

  /**
   * Joins the sets of `x` and `y`, and tells whether they were apart. The larger set's
   * representative stays, and on a tie that of `x`.
   */
  union(x: number, y: number): boolean {
    const joined = union(
      this.#store,
      element(x, this.made, 'union'),
      element(y, this.made, 'union'),
    );
    this.joins += joined;
    return joined === 1;
  }

  /**
   * Calls `union(lefts[i], rights[i])` for each `i` in order, and gives how many joined two sets.
   * @throws RangeError before any union, if the lengths differ or an entry is not an element
   */
  unionPairs(lefts: ArrayLike<number>, rights: ArrayLike<number>): number {
    const length = pairs(lefts, rights, this.made);
    const store = this.#store;
    let joined = 0;
    for (let i = 0; i < length; i++) joined += union(store, lefts[i] | 0, rights[i] | 0);
    this.joins += joined;
    return joined;
  }

  connected(x: number, y: number): boolean {
    const { made } = this;
    return (
      find(this.#store, element(x, made, 'connected')) ===
      find(this.#store, element(y, made, 'connected'))
    );
  }

  setSize(x: number): number {
    return size(this.#store, find(this.#store, element(x, this.made, 'setSize')));
  }

  /** Joins whatever `other` has joined, first making the elements that only it has. */
  merge(other: Sets): void {
    mergeInto(this, other);
  }

  /** An independent copy, with the same representatives. */
  clone(): UnionFind {
    return mergeInto(new UnionFind(this.made), this);
  }

  /** The sets as plain data, for `JSON.stringify`. */
  toJSON(): PartitionJSON {
    return toPartitionJSON(this);
  }

  /** Loads what `toJSON` gave. It refuses cycles, bad indexes and unknown versions. */
  static fromJSON(json: PartitionJSON): UnionFind {
    return fromPartitionJSON(json, UnionFind);
  }
}
