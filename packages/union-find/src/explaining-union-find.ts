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
import { type Mark, UndoablePartition } from './marks.js';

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
  readonly version: 1;
  readonly size: number;
  /** The unions that joined two sets, in order. */
  readonly unions: readonly (readonly [x: number, y: number, reason: R])[];
}

/** An undoable union-find that remembers why: each union has a reason of type `R`. */
export class ExplainingUnionFind<R = unknown> extends UndoablePartition {
  readonly #store: Store;
  /** The reason and the first element of each union that joined two sets, by its number. */
  readonly #reasons: R[] = [];
  #firsts = new Int32Array(0);
  /** All zero, except while `path` is looking for where two walks meet. */
  #visited: Uint8Array | undefined;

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
    if (joins === this.#firsts.length) this.#grow();
    this.#firsts[joins] = x;
    this.#reasons[joins] = reason;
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
    const { joins } = this;
    super.rollback(mark);
    // Lets go of the reasons that were undone.
    for (let i = this.joins; i < joins; i++) this.#reasons[i] = undefined as R;
  }

  /** The reasons of the unions that lead from `x` to `y`, in order, or undefined if none do. */
  explain(x: number, y: number): R[] | undefined {
    return this.#path(x, y, 'explain')?.map(({ reason }) => reason);
  }

  /** The same unions as `explain`, each with the two elements that it joined. */
  path(x: number, y: number): Step<R>[] | undefined {
    return this.#path(x, y, 'path');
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
    const { size: n, unions } = other.toJSON();
    while (this.made < n) this.make();
    for (const [x, y, reason] of unions) this.union(x, y, reason);
  }

  /** An independent copy, with the same representatives and reasons and no open marks. */
  clone(): ExplainingUnionFind<R> {
    return ExplainingUnionFind.fromJSON(this.toJSON());
  }

  /** The unions as data, for `JSON.stringify` if the reasons suit it. Marks are not stored. */
  toJSON(): ExplainingUnionFindJSON<R> {
    const unions = new Array<[number, number, R]>(this.joins);
    for (let x = 0; x < this.made; x++) {
      const y = above(this.#store, x);
      if (y < 0) continue;
      const number = why(this.#store, x);
      const reason = this.#reasons[number];
      unions[number] = this.#firsts[number] === x ? [x, y, reason] : [y, x, reason];
    }
    return { format: 'equiv/explaining-union-find', version: 1, size: this.made, unions };
  }

  /** Loads what `toJSON` gave. It refuses cycles, bad indexes and unknown versions. */
  static fromJSON<R>(json: ExplainingUnionFindJSON<R>): ExplainingUnionFind<R> {
    requireFormat(json, 'equiv/explaining-union-find', ['unions']);
    const n = count(json.size, 'fromJSON');
    const sets = new ExplainingUnionFind<R>(n);
    for (const [i, entry] of json.unions.entries()) {
      if (entry?.length !== 3) throw new TypeError(`fromJSON: union ${i} is not [x, y, reason]`);
      const joined = sets.union(
        element(entry[0], n, 'fromJSON'),
        element(entry[1], n, 'fromJSON'),
        entry[2],
      );
      if (!joined) throw new RangeError(`fromJSON: union ${i} closes a cycle`);
    }
    return sets;
  }

  /** Makes room for as many unions as the elements allow. */
  #grow(): void {
    const firsts = new Int32Array(Math.max(2 * this.joins, this.made));
    firsts.set(this.#firsts);
    this.#firsts = firsts;
    this.#reasons.length = firsts.length;
  }

  #path(x: number, y: number, method: string): Step<R>[] | undefined {
    const store = this.#store;
    if (find(store, element(x, this.made, method)) !== find(store, element(y, this.made, method)))
      return undefined;
    const meeting = this.#meeting(x, y);
    const up: Step<R>[] = [];
    const down: Step<R>[] = [];
    for (let at = x; at !== meeting; at = above(store, at)) {
      up.push({ from: at, to: above(store, at), reason: this.#reasons[why(store, at)] });
    }
    for (let at = y; at !== meeting; at = above(store, at)) {
      down.push({ from: above(store, at), to: at, reason: this.#reasons[why(store, at)] });
    }
    return up.concat(down.reverse());
  }

  /** The nearest common ancestor. Climbing from both in turn overshoots by at most the path's length. */
  #meeting(x: number, y: number): number {
    if (!this.#visited || this.#visited.length < this.made)
      this.#visited = new Uint8Array(2 * this.made);
    const visited = this.#visited;
    const trail: number[] = [];
    let [at, other] = [x, y];
    while (visited[at] === 0) {
      visited[at] = 1;
      trail.push(at);
      const next = above(this.#store, at);
      if (other < 0) at = next;
      else [at, other] = [other, next];
    }
    for (const seen of trail) visited[seen] = 0;
    return at;
  }
}
