import type { Mark } from '../marks.js';
import { type Inspect, show } from '../show.js';
import { describe } from './key-table.js';
import { mergeShard } from './merge.js';
import { checkSetsOptions, type DisjointSetsOptions, type SetValues } from './options.js';
import { MAP_CAPACITY } from './slot-map.js';
import { Slots } from './slots.js';
import { type DisjointSetsJSON, fromStored, groups, type Snapshot, toStored } from './stored.js';
import { copyOf } from './values.js';

/**
 * Disjoint sets of any keys, compared as a `Map` compares them. Each set may have a value of type
 * `V`, and each union a reason of type `R`.
 */
export class DisjointSets<K, V = undefined, R = unknown> implements Iterable<K> {
  readonly #options: DisjointSetsOptions<K, V>;
  readonly #slots: Slots<K, V, R>;
  /** True while `console.log` is listing these sets, which a key or a value may refer back to. */
  #showing = false;

  /**
   * Starts with each of `keys` in a set of its own.
   * @throws TypeError if an option is misspelt
   */
  constructor(keys?: Iterable<K> | null, options: DisjointSetsOptions<K, V> = {}) {
    checkSetsOptions('DisjointSets', options);
    const { key, values, explain } = options;
    this.#options = { key, values, explain };
    this.#slots = new Slots(this.#options);
    for (const each of keys ?? []) this.add(each);
  }

  /** The number of keys. */
  get size(): number {
    return this.#slots.keys.size;
  }

  /** The number of sets. */
  get setCount(): number {
    return this.#slots.forest.setCount;
  }

  /** Whether the key has been added, and not deleted since. */
  has(key: K): boolean {
    return this.#lookUp(key) !== undefined;
  }

  /**
   * Adds a key in a set of its own, unless it is there.
   * @throws TypeError if the key function gives `undefined`, as does every method that adds keys
   */
  add(key: K): this {
    this.#slots.intern(key, 'add');
    return this;
  }

  /**
   * Takes a key out, and tells whether it was there. The rest of its set stays together and keeps
   * its explanations, and its value too unless there is `values.remove`. If the key represented
   * the set, another member takes over.
   */
  delete(key: K): boolean {
    const slot = this.#lookUp(key);
    if (slot !== undefined) this.#slots.delete(slot);
    return slot !== undefined;
  }

  /**
   * The key that represents the set of `key`, until it is deleted or that set is next joined.
   * @throws RangeError if the key is unknown, as does every method that needs a known key
   */
  find(key: K): K {
    const { keys, forest } = this.#slots;
    return keys.keyAt(forest.leader(this.#root(key, 'find')));
  }

  /**
   * Joins the sets of `x` and `y`, adding either if it is unknown, and tells whether they were
   * apart. The larger set's representative stays, and on a tie that of `x`.
   * @param reason kept for `explain`, if the sets have that option and were apart
   */
  union(x: K, y: K, reason?: R): boolean {
    const { key, values } = this.#options;
    // Deleted keys may hold as many entries of the map as present ones do.
    const mayThrow = key || values || 2 * this.size + 64 > MAP_CAPACITY;
    if (!mayThrow) return this.#union(x, y, reason);
    return this.#slots.atomically(false, () => this.#union(x, y, reason));
  }

  /**
   * Joins the sets of all the keys, adding those that are unknown, and tells whether any were
   * apart. The largest set's representative stays, and on a tie that of the earliest.
   * @param reason kept for `explain`, as the reason that joins the first key to each other
   */
  unionAll(keys: Iterable<K>, reason?: R): boolean {
    const state = this.#slots;
    return state.atomically(false, () => {
      const { forest, proofs } = state;
      const slots = Array.from(keys, (key) => state.intern(key, 'unionAll'));
      const roots = [...new Set(slots.map((slot) => forest.root(slot)))];
      if (roots.length < 2) return false;
      const largest = roots.reduce((a, b) => (forest.size(b) > forest.size(a) ? b : a));
      const leader = forest.leader(largest);
      // A merge that throws must not leave the work of the merges before it.
      state.atomically(roots.length > 2, () => {
        for (const slot of slots) {
          if (state.join(slots[0], slot)) proofs?.union(slots[0], slot, reason as R);
        }
      });
      forest.appoint(forest.root(leader), leader);
      return true;
    });
  }

  /** Whether `x` and `y` are in one set. */
  connected(x: K, y: K): boolean {
    return this.#root(x, 'connected') === this.#root(y, 'connected');
  }

  /**
   * The reasons of the unions that lead from `x` to `y`, in order, or undefined if none do. The way
   * may pass through keys that have since been deleted.
   * @throws TypeError without the option `explain`
   */
  explain(x: K, y: K): R[] | undefined {
    const { proofs } = this.#slots;
    if (proofs) return proofs.explain(this.#slot(x, 'explain'), this.#slot(y, 'explain'));
    throw new TypeError(
      'explain: these sets keep no reasons; pass explain: true to the constructor',
    );
  }

  /** The number of keys in the set of `key`. */
  setSize(key: K): number {
    return this.#slots.forest.size(this.#root(key, 'setSize'));
  }

  /** The set of `key`, starting with that key, in time proportional to its size. */
  members(key: K): K[] {
    const { keys, forest } = this.#slots;
    return forest.members(this.#slot(key, 'members')).map((slot) => keys.keyAt(slot));
  }

  /** The sets in order of their first keys, each in order of addition. */
  sets(): K[][] {
    const { keys } = this.#slots;
    const occupied = keys.occupied();
    const sets = groups(this.#slots.labels(occupied));
    return sets.map((set) => set.map((i) => keys.keyAt(occupied[i])));
  }

  /** For each key in order of addition, the number of its set, from 0 in order of first appearance. */
  labels(): Int32Array {
    return this.#slots.labels(this.#slots.keys.occupied());
  }

  /** The keys, in order of addition. As with a `Map`, keys may be added and deleted on the way. */
  [Symbol.iterator](): IterableIterator<K> {
    return this.#slots.keys.keys();
  }

  /** The value of the set of `key`. */
  getValue(key: K): V {
    this.#values('getValue');
    return this.#slots.forest.get(this.#root(key, 'getValue'));
  }

  /** Replaces the value of the set of `key`. */
  setValue(key: K, value: V): void {
    this.#values('setValue');
    this.#slots.replace(this.#root(key, 'setValue'), value);
  }

  /** Merges `value` into the value of the set of `key`. */
  mergeValue(key: K, value: V): void {
    const values = this.#values('mergeValue');
    const state = this.#slots;
    const merged = values.merge(state.take(this.#root(key, 'mergeValue')), copyOf(values, value));
    state.give(this.#root(key, 'mergeValue'), merged);
  }

  /** Opens a mark. Marks nest, and changes are logged only while one is open. */
  checkpoint(): Mark {
    return this.#slots.checkpoint(true);
  }

  /**
   * Undoes every added or deleted key, union and new value since the mark, and closes it and those
   * inside it.
   * @throws RangeError if the mark is closed or is another object's
   */
  rollback(mark: Mark): void {
    this.#slots.rollback(mark);
  }

  /**
   * Closes the mark and those inside it, keeping the changes. An outer mark can still undo them.
   * @throws RangeError if the mark is closed or is another object's
   */
  commit(mark: Mark): void {
    this.#slots.commit(mark);
  }

  /**
   * Adds the keys of `other` and joins what it has joined, for the same reasons. The value of each
   * of its sets is merged into the values of the sets here that it meets, and the initial value of
   * a key that both hold counts once. If anything throws, nothing changes.
   * @throws RangeError if a shared key's initial value cannot be told apart without `values.remove`
   */
  merge(other: DisjointSets<K, V, R>): void {
    if (other === this) return;
    if (typeof other?.toJSON !== 'function' || typeof other.members !== 'function') {
      throw new TypeError('merge: expected another DisjointSets; load stored sets with fromJSON');
    }
    // Sets from another installed version of this package have other private members.
    const theirs = #slots in other ? other.#slots.snapshot() : (other as this).toJSON();
    if (this.#options.values && !theirs.values) {
      throw new TypeError('merge: the other sets have no values; pass them options.values too');
    }
    if (this.#options.explain && !theirs.unions) {
      throw new TypeError('merge: the other sets keep no reasons; pass them explain: true too');
    }
    this.#slots.atomically(true, () => mergeShard(this.#slots, theirs));
  }

  /**
   * An independent copy with no open marks. Keys and reasons are shared, and so are values unless
   * there is `values.copy`.
   */
  clone(): DisjointSets<K, V, R> {
    return new DisjointSets<K, V, R>(null, this.#options).#load(this.#slots.snapshot(), 'clone');
  }

  /** The sets as data, for `JSON.stringify` if the keys, values and reasons suit it. */
  toJSON(): DisjointSetsJSON<K, V, R> {
    return toStored(this.#withCopies(this.#slots.snapshot()), Boolean(this.#options.key));
  }

  /**
   * Loads what `toJSON` gave, under the same options. It refuses cycles, bad indexes, repeated keys
   * and unknown versions. Stored reasons are kept unless `explain` is false.
   * @throws TypeError if the sets were saved with `key` or `values`, and that option is missing
   */
  static fromJSON<K, V = undefined, R = unknown>(
    json: DisjointSetsJSON<K, V, R>,
    options: DisjointSetsOptions<K, V> = {},
  ): DisjointSets<K, V, R> {
    checkSetsOptions('fromJSON', options);
    const snapshot = fromStored(json, options);
    const { key, values, explain = snapshot.unions !== undefined } = options;
    return new DisjointSets<K, V, R>(null, { key, values, explain }).#load(snapshot, 'fromJSON');
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](
    depth: number | null,
    options: object,
    inspect: Inspect,
  ): string {
    if (this.#showing) return '[Circular]';
    this.#showing = true;
    try {
      // The list of sets takes a level that a plain collection would have had for its keys.
      const deeper = { ...options, depth: depth === null ? null : depth + 1 };
      return show(this, () => {
        const { values } = this.#slots.snapshot();
        const sets = this.sets();
        return inspect(values ? sets.map((keys, i) => ({ keys, value: values[i] })) : sets, deeper);
      });
    } finally {
      this.#showing = false;
    }
  }

  #union(x: K, y: K, reason: R | undefined): boolean {
    const state = this.#slots;
    const a = state.intern(x, 'union');
    const b = state.intern(y, 'union');
    const joined = state.join(a, b);
    if (joined) state.proofs?.union(a, b, reason as R);
    return joined;
  }

  /** Fills sets that are empty. */
  #load(snapshot: Snapshot<K, V, R>, method: string): this {
    for (const [i, key] of snapshot.keys.entries()) {
      if (this.#slots.intern(key, method, false) !== i) {
        throw new RangeError(`${method}: key ${i} repeats an earlier key`);
      }
    }
    this.#slots.restore(this.#withCopies(snapshot));
    return this;
  }

  #withCopies(snapshot: Snapshot<K, V, R>): Snapshot<K, V, R> {
    const { values } = this.#options;
    return { ...snapshot, values: values && snapshot.values?.map((each) => copyOf(values, each)) };
  }

  #lookUp(key: K): number | undefined {
    const { keys } = this.#slots;
    return keys.slotOf(keys.identity(key));
  }

  #slot(key: K, method: string): number {
    const slot = this.#lookUp(key);
    if (slot === undefined) throw new RangeError(`${method}: ${describe(key)} is not a known key`);
    return slot;
  }

  #root(key: K, method: string): number {
    return this.#slots.forest.root(this.#slot(key, method));
  }

  #values(method: string): SetValues<K, V> {
    if (this.#options.values) return this.#options.values;
    throw new TypeError(
      `${method}: these sets have no values; pass options.values to the constructor`,
    );
  }
}
