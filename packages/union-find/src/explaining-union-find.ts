import {
  $checkpoint,
  $commit,
  $createStore,
  $rollback,
  above,
  find,
  make,
  type Store,
  size,
  union,
  why,
} from '../generated/explaining.js';
import { count, element, requireFormat } from './checks.js';
import { JsonWriter, type Replacer, readUnions, type Union } from './json.js';
import { longer, NO_INTS } from './kernel/arrays.js';
import type { Mark } from './kernel/marks.js';
import { UndoablePartition } from './undoable-partition.js';

const FORMAT = 'equiv/explaining-union-find';
const UNDO = { $checkpoint, $rollback, $commit };

/** One union on a path, in the direction of the path. */
export interface Step<R> {
  readonly from: number;
  readonly to: number;
  readonly reason: R;
}

/** A stored `ExplainingUnionFind`. */
export interface ExplainingUnionFindJSON<R> {
  readonly format: 'equiv/explaining-union-find';
  /** 2 if a reason is written in a tagged form, and otherwise 1. */
  readonly version: 1 | 2;
  readonly size: number;
  /** The unions that joined two sets, in order. */
  readonly unions: readonly (readonly [x: number, y: number, reason: R])[];
}

/** An undoable union-find that remembers why: each union has a reason of type `R`. */
export class ExplainingUnionFind<R = unknown> extends UndoablePartition {
  readonly #store: Store;
  /** The reason and the first element of each union that joined two sets, by its number. */
  readonly #reasons: R[] = [];
  #firsts = NO_INTS;
  /** All zero, except while two walks are looking for where they meet. */
  #visited = NO_INTS;

  /** Starts with `n` elements, each in a set of its own. */
  constructor(n = 0) {
    const store = $createStore(count(n, 'ExplainingUnionFind'));
    super(store, UNDO);
    this.#store = store;
    for (; this.made < n; this.made++) make(store, this.made);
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
   * Joins the sets of `x` and `y`, and tells whether they were apart; only then is `reason` kept.
   * The larger set's representative stays, and on a tie that of `x`.
   */
  union(x: number, y: number, reason: R): boolean {
    const { made, joins } = this;
    if (union(this.#store, element(x, made, 'union'), element(y, made, 'union'), joins) === 0)
      return false;
    if (joins === this.#firsts.length) this.#firsts = longer(this.#firsts, made);
    this.#firsts[joins] = x;
    this.#reasons.push(reason);
    this.joins++;
    return true;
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

  override rollback(mark: Mark): void {
    super.rollback(mark);
    while (this.#reasons.length > this.joins) this.#reasons.pop();
  }

  /** The reasons of the unions that lead from `x` to `y`, in order, or undefined if none do. */
  explain(x: number, y: number): R[] | undefined {
    return this.#path(x, y, 'explain', (_from, _to, reason) => reason);
  }

  /** The same unions as `explain`, each with the two elements that it joined. */
  path(x: number, y: number): Step<R>[] | undefined {
    return this.#path(x, y, 'path', (from, to, reason) => ({ from, to, reason }));
  }

  /**
   * The unions of a set form a tree. This is the neighbour of `x` towards that tree's root, or -1
   * at the root, for callers who walk it themselves. A later union may turn edges round.
   */
  proofParent(x: number): number {
    return above(this.#store, element(x, this.made, 'proofParent'));
  }

  /** The reason of the union between `x` and its `proofParent`, or undefined at the root. */
  proofReason(x: number): R | undefined {
    const isRoot = above(this.#store, element(x, this.made, 'proofReason')) < 0;
    return isRoot ? undefined : this.#reasons[why(this.#store, x)];
  }

  /** Repeats the unions of `other` with their reasons, first making the elements that only it has. */
  merge(other: ExplainingUnionFind<R>): void {
    // One from another installed version of this package has other private members.
    const theirs = #store in other ? other : ExplainingUnionFind.fromJSON((other as this).toJSON());
    while (this.made < theirs.made) this.make();
    for (const [x, y, reason] of theirs.#unions()) this.union(x, y, reason);
  }

  /** An independent copy, with the same representatives and reasons and no open marks. */
  clone(): ExplainingUnionFind<R> {
    const copy = new ExplainingUnionFind<R>(this.made);
    copy.merge(this);
    return copy;
  }

  /**
   * The unions as plain data, for `JSON.stringify`. Marks are not stored.
   * @throws TypeError if a reason cannot be stored, and `replacer` does not replace it
   */
  toJSON(replacer?: Replacer): ExplainingUnionFindJSON<R> {
    const writer = new JsonWriter(replacer);
    const unions = writer.unions(this.#unions());
    return { format: FORMAT, version: writer.tags > 0 ? 2 : 1, size: this.made, unions };
  }

  /** Loads what `toJSON` gave. It refuses cycles, bad indexes and unknown versions. */
  static fromJSON<R>(json: ExplainingUnionFindJSON<R>): ExplainingUnionFind<R> {
    requireFormat(json, FORMAT, ['unions'], [1, 2]);
    const n = count(json.size, 'fromJSON');
    const sets = new ExplainingUnionFind<R>(n);
    for (const [i, [x, y, reason]] of readUnions(json.unions, n, json.version === 2).entries()) {
      if (!sets.union(x, y, reason)) throw new RangeError(`fromJSON: union ${i} closes a cycle`);
    }
    return sets;
  }

  #unions(): Union<R>[] {
    const unions = new Array<Union<R>>(this.joins);
    for (let x = 0; x < this.made; x++) {
      const y = above(this.#store, x);
      if (y < 0) continue;
      const number = why(this.#store, x);
      const reason = this.#reasons[number];
      unions[number] = this.#firsts[number] === x ? [x, y, reason] : [y, x, reason];
    }
    return unions;
  }

  #path<T>(
    x: number,
    y: number,
    method: string,
    step: (from: number, to: number, reason: R) => T,
  ): T[] | undefined {
    const store = this.#store;
    if (find(store, element(x, this.made, method)) !== find(store, element(y, this.made, method)))
      return undefined;
    const meeting = this.#meeting(x, y);
    const up: T[] = [];
    const down: T[] = [];
    for (let at = x; at !== meeting; at = above(store, at)) {
      up.push(step(at, above(store, at), this.#reasons[why(store, at)]));
    }
    for (let at = y; at !== meeting; at = above(store, at)) {
      down.push(step(above(store, at), at, this.#reasons[why(store, at)]));
    }
    while (down.length > 0) up.push(down.pop() as T);
    return up;
  }

  /** The nearest common ancestor. Climbing from both in turn overshoots by at most the path's length. */
  #meeting(x: number, y: number): number {
    if (this.#visited.length < this.made) this.#visited = longer(this.#visited, this.made);
    const visited = this.#visited;
    const store = this.#store;
    let at = x;
    for (let other = y; visited[at] === 0; ) {
      visited[at] = 1;
      at = above(store, at);
      if (other < 0) continue;
      const next = at;
      at = other;
      other = next;
    }
    for (let seen = x; seen >= 0 && visited[seen] !== 0; seen = above(store, seen))
      visited[seen] = 0;
    for (let seen = y; seen >= 0 && visited[seen] !== 0; seen = above(store, seen))
      visited[seen] = 0;
    return at;
  }
}
