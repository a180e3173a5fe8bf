import type { Mark } from '../marks.js';
import { Forest } from './forest.js';
import { describe, KeyTable } from './key-table.js';
import type { DisjointSetsOptions, SetValues } from './options.js';
import { Proofs } from './proofs.js';
import { groups, type Snapshot, slotCount } from './stored.js';

/** Fewer useless slots than this are not worth a rebuild. */
const LEAST_GARBAGE = 64;

/** What an open mark must restore beside the rules' own stores. */
interface Frame {
  readonly slots: number;
  readonly deletions: number;
  /** Whether this mark or one around it must be able to bring back a value as it was. */
  readonly keepsValues: boolean;
}

/**
 * The state of a `DisjointSets`, with each key known by its slot: it keeps the keys, the forest
 * and the proofs in step.
 *
 * A deleted key leaves its slot vacant. When three slots in four are of no more use, everything
 * is rebuilt without them, at a cost that their deletions have paid for. That renumbers the slots, and
 * happens only when the last mark closes or at a deletion outside all marks.
 */
export class Slots<K, V, R> {
  readonly keys: KeyTable<K>;
  forest = new Forest<V>();
  proofs: Proofs<R> | undefined;
  readonly values: SetValues<K, V> | undefined;
  readonly #hasKeyFunction: boolean;
  /** The open marks, by depth. */
  readonly #frames: Frame[] = [];
  /** With `values.copy`: the roots whose values are newer than every mark, and so need no copy. */
  readonly #owned = new Set<number>();

  constructor({ key, values, explain }: DisjointSetsOptions<K, V>) {
    this.keys = new KeyTable(key);
    this.proofs = explain ? new Proofs(this.keys) : undefined;
    this.values = values;
    this.#hasKeyFunction = Boolean(key);
  }

  /** The slot of a key, which is added if it is unknown. */
  intern(key: K, method: string, withValue = true): number {
    const identity = this.keys.identity(key);
    const known = this.keys.slotOf(identity);
    if (known !== undefined) return known;
    if (identity === undefined && this.#hasKeyFunction) {
      throw new TypeError(`${method}: the key function gave undefined for ${describe(key)}`);
    }
    const values = withValue ? this.values : undefined;
    const value = values?.initial(key);
    const slot = this.keys.add(key, identity);
    this.forest.make(slot);
    this.proofs?.make();
    if (values) this.forest.put(slot, value);
    return slot;
  }

  /** Joins the sets of two slots and merges their values. The caller records the reason. */
  join(x: number, y: number): boolean {
    const { forest, values } = this;
    if (!values) return forest.union(x, y);
    const a = forest.root(x);
    const b = forest.root(y);
    if (a === b) return false;
    const value = values.merge(this.take(a), this.take(b));
    const root = forest.link(a, b);
    forest.put(root === a ? b : a, undefined);
    this.give(root, value);
    return true;
  }

  /** The value of a root's set, for a function that may change it. */
  take(root: number): V {
    const value = this.forest.get(root);
    const { values } = this;
    return values?.copy && this.#keepsValues() && !this.#owned.has(root)
      ? values.copy(value)
      : value;
  }

  /** Stores what was made of a value from `take`. */
  give(root: number, value: V): void {
    this.forest.put(root, value);
    if (this.values?.copy && this.#keepsValues()) this.#owned.add(root);
  }

  /** Stores a value that others may hold too. */
  replace(root: number, value: V): void {
    this.forest.put(root, value);
    this.#owned.delete(root);
  }

  delete(slot: number): void {
    const { forest, values, keys } = this;
    const root = forest.root(slot);
    if (values && forest.size(root) === 1) forest.put(root, undefined);
    else if (values?.remove) this.give(root, values.remove(this.take(root), keys.keyAt(slot)));
    forest.remove(slot, root);
    keys.delete(slot);
    this.proofs?.vacate(slot);
    if (this.#frames.length === 0) this.#settle();
  }

  /** For each key in order, the number of its set, from 0 in order of first appearance. */
  labels(occupied: Int32Array): Int32Array {
    const ofRoot = new Int32Array(this.keys.length).fill(-1);
    let next = 0;
    return occupied.map((slot) => {
      const root = this.forest.root(slot);
      if (ofRoot[root] < 0) ofRoot[root] = next++;
      return ofRoot[root];
    });
  }

  /** @param keepsValues whether values that are changed in place must be copied first */
  checkpoint(keepsValues: boolean): Mark {
    if (keepsValues) this.#disown();
    this.#frames.push({
      slots: this.keys.length,
      deletions: this.keys.deletions.length,
      keepsValues: keepsValues || this.#keepsValues(),
    });
    this.proofs?.checkpoint();
    return this.forest.checkpoint();
  }

  rollback(mark: Mark): void {
    this.forest.rollback(mark);
    this.proofs?.rollback(mark.depth);
    const { slots, deletions } = this.#frames[mark.depth];
    this.keys.rollback(slots, deletions);
    this.#disown();
    this.#close(mark);
  }

  commit(mark: Mark): void {
    this.forest.commit(mark);
    this.proofs?.commit(mark.depth);
    this.#close(mark);
  }

  /** Takes back whatever `change` did if it throws. */
  atomically<T>(keepsValues: boolean, change: () => T): T {
    const mark = this.checkpoint(keepsValues);
    let result: T;
    try {
      result = change();
    } catch (error) {
      this.rollback(mark);
      throw error;
    }
    this.commit(mark);
    return result;
  }

  /** The sets as they stand. Their values are not copied. */
  snapshot(): Snapshot<K, V, R> {
    const { forest, keys } = this;
    const occupied = keys.occupied();
    const positions = new Int32Array(keys.length);
    for (let i = 0; i < occupied.length; i++) positions[occupied[i]] = i;
    const snapshot = { keys: [] as K[], parents: [] as number[], values: [] as V[] };
    const listed = new Uint8Array(keys.length);
    for (const slot of occupied) {
      const root = forest.root(slot);
      snapshot.keys.push(keys.keyAt(slot));
      snapshot.parents.push(positions[forest.leader(root)]);
      if (this.values && !listed[root]) snapshot.values.push(forest.get(root));
      listed[root] = 1;
    }
    const values = this.values && snapshot.values;
    return { ...snapshot, values, unions: this.proofs?.unions(occupied) };
  }

  /** Builds the sets of a snapshot afresh, given that the slots hold its keys and nothing else. */
  restore(snapshot: Snapshot<K, V, R>): void {
    const { parents, values } = snapshot;
    const forest = new Forest<V>(parents.length);
    this.forest = forest;
    for (let slot = 0; slot < parents.length; slot++) forest.make(slot);
    for (let slot = 0; slot < parents.length; slot++) forest.union(parents[slot], slot);
    if (values)
      for (const [i, [first]] of groups(parents).entries()) forest.put(parents[first], values[i]);
    if (!this.proofs) return;
    this.proofs = new Proofs(this.keys);
    for (let slot = 0; slot < parents.length; slot++) this.proofs.make();
    this.addProofs(snapshot, [...parents.keys()]);
  }

  /** Records the unions of a snapshot whose keys are in `slots`, with new slots for its deleted keys. */
  addProofs(snapshot: Snapshot<K, V, R>, slots: readonly number[]): void {
    const { forest, proofs } = this;
    if (!proofs) return;
    const all = [...slots];
    for (const count = slotCount(snapshot); all.length < count; ) {
      const slot = this.keys.addVacant();
      forest.make(slot);
      forest.remove(slot, slot);
      proofs.make();
      proofs.vacate(slot);
      all.push(slot);
    }
    for (const [x, y, reason] of snapshot.unions ?? []) proofs.union(all[x], all[y], reason);
  }

  #keepsValues(): boolean {
    return this.#frames.at(-1)?.keepsValues ?? false;
  }

  #disown(): void {
    if (this.#owned.size > 0) this.#owned.clear();
  }

  #close({ depth }: Mark): void {
    while (this.#frames.length > depth) this.#frames.pop();
    if (depth === 0) this.#settle();
  }

  /** Lets go of what only a rollback could have needed. */
  #settle(): void {
    const { keys } = this;
    this.#disown();
    if (keys.length === keys.size) return;
    keys.deletions.length = 0;
    const garbage = this.proofs?.countGarbage() ?? keys.length - keys.size;
    if (garbage < LEAST_GARBAGE || 4 * garbage < 3 * keys.length) return;
    const snapshot = this.snapshot();
    keys.compact();
    this.restore(snapshot);
  }
}
