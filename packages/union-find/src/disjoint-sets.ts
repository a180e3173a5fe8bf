import { requireFormat } from './checks.js';
import { IndexedSets } from './indexed-sets.js';
import type { Mark } from './marks.js';
import { loadParents, rootsOf } from './parents.js';

/** How a `DisjointSets` compares keys, and what it keeps for each set. */
export interface DisjointSetsOptions<K, V> {
  /** Keys are the same when this gives the same `Map` key for both. By default, the key itself. */
  readonly key?: (key: K) => unknown;
  /** Gives each set a value. */
  readonly values?: {
    /** The value of a new key's set. */
    readonly initial: (key: K) => V;
    /** The value of the union of two sets, given in the order of `union`. If it throws, they stay apart. */
    readonly merge: (first: V, second: V) => V;
  };
}

/** A stored `DisjointSets`. */
export interface DisjointSetsJSON<K, V> {
  readonly format: 'equiv/disjoint-sets';
  readonly version: 1;
  readonly keys: readonly K[];
  /** The index of each key's parent. The representative of a set is its own. */
  readonly parents: readonly number[];
  /** If sets have values, the value of each, in the order of `sets()`. */
  readonly values?: readonly V[];
}

/** The most keys that a `Map` holds in V8. */
const MAP_CAPACITY = 2 ** 24;

function describe(key: unknown): string {
  return typeof key === 'string'
    ? JSON.stringify(key)
    : Object(key) === key
      ? 'this object'
      : String(key);
}

/** Disjoint sets of any keys, compared as a `Map` compares them, perhaps with a value per set. */
export class DisjointSets<K, V = undefined> implements Iterable<K> {
  readonly #options: DisjointSetsOptions<K, V>;
  readonly #sets = new IndexedSets<V>();
  readonly #indexes = new Map<unknown, number>();
  /** By index: the first key given, and with a key function, what that made of it. */
  readonly #keys: K[] = [];
  readonly #identities: unknown[] = [];

  /** Starts with each of `keys` in a set of its own. */
  constructor(keys?: Iterable<K> | null, { key, values }: DisjointSetsOptions<K, V> = {}) {
    if (
      [...(key ? [key] : []), ...(values ? [values.initial, values.merge] : [])].some(
        (f) => typeof f !== 'function',
      )
    ) {
      throw new TypeError('DisjointSets: key, values.initial and values.merge must be functions');
    }
    this.#options = { key, values };
    for (const each of keys ?? []) this.add(each);
  }

  /** The number of keys. */
  get size(): number {
    return this.#keys.length;
  }

  /** The number of sets. */
  get setCount(): number {
    return this.#sets.setCount;
  }

  /** Whether the key has been added. */
  has(key: K): boolean {
    return this.#indexes.has(this.#identity(key));
  }

  /** Adds a key in a set of its own, unless it is there. */
  add(key: K): this {
    this.#intern(key);
    return this;
  }

  /**
   * The key that represents the set of `key`, until that set is next joined.
   * @throws RangeError if the key is unknown, as does every method that does not add keys
   */
  find(key: K): K {
    return this.#keys[this.#root(key, 'find')];
  }

  /**
   * Joins the sets of `x` and `y`, adding either if it is unknown, and tells whether they were
   * apart. The larger set's representative stays, and on a tie that of `x`.
   */
  union(x: K, y: K): boolean {
    const { key, values } = this.#options;
    const mayThrow = key || values || this.size + 2 > MAP_CAPACITY;
    if (mayThrow) return this.#atomically(() => this.#join(this.#intern(x), this.#intern(y)));
    return this.#join(this.#intern(x), this.#intern(y));
  }

  /** Joins the sets of all the keys, adding those that are unknown, and tells whether any were apart. */
  unionAll(keys: Iterable<K>): boolean {
    return this.#atomically(() => {
      const indexes = Array.from(keys, (key) => this.#intern(key));
      return indexes.filter((index) => this.#join(indexes[0], index)).length > 0;
    });
  }

  /** Whether `x` and `y` are in one set. */
  connected(x: K, y: K): boolean {
    return this.#sets.connected(this.#index(x, 'connected'), this.#index(y, 'connected'));
  }

  /** The number of keys in the set of `key`. */
  setSize(key: K): number {
    return this.#sets.setSize(this.#index(key, 'setSize'));
  }

  /** The set of `key`, starting with that key, in time proportional to its size. */
  members(key: K): K[] {
    return this.#sets.members(this.#index(key, 'members')).map((index) => this.#keys[index]);
  }

  /** The sets in order of their first keys, each in order of addition. */
  sets(): K[][] {
    return this.#sets.sets().map((set) => set.map((index) => this.#keys[index]));
  }

  /** For each key in order of addition, the number of its set, from 0 in order of first appearance. */
  labels(): Int32Array {
    return this.#sets.labels();
  }

  /** The keys, in order of addition. */
  [Symbol.iterator](): IterableIterator<K> {
    return this.#keys.values();
  }

  /** The value of the set of `key`. */
  getValue(key: K): V {
    this.#values('getValue');
    return this.#sets.get(this.#root(key, 'getValue'));
  }

  /** Replaces the value of the set of `key`. */
  setValue(key: K, value: V): void {
    this.#values('setValue');
    this.#sets.put(this.#root(key, 'setValue'), value);
  }

  /** Merges `value` into the value of the set of `key`. */
  mergeValue(key: K, value: V): void {
    const values = this.#values('mergeValue');
    this.setValue(key, values.merge(this.#sets.get(this.#root(key, 'mergeValue')), value));
  }

  /** Opens a mark. Marks nest, and changes are logged only while one is open. */
  checkpoint(): Mark {
    return this.#sets.checkpoint();
  }

  /** Undoes every added key, union and new value since the mark, and closes it and those inside it. */
  rollback(mark: Mark): void {
    this.#sets.rollback(mark);
    while (this.#keys.length > this.#sets.size) {
      const key = this.#keys.pop();
      this.#indexes.delete(this.#options.key ? this.#identities.pop() : key);
    }
  }

  /** Closes the mark and those inside it, keeping the changes. An outer mark can still undo them. */
  commit(mark: Mark): void {
    this.#sets.commit(mark);
  }

  /**
   * Adds the keys of `other` and joins what it has joined. The value of each of its sets is merged
   * into the values of the sets here that it meets. If that throws, nothing changes.
   */
  merge(other: DisjointSets<K, V>): void {
    if (other === this) return;
    const { values } = this.#options;
    if (values) other.#values('merge');
    this.#atomically(() => {
      const known = this.size;
      const indexes = other.#keys.map((key) => this.#intern(key, false));
      for (const set of other.#sets.sets()) {
        const theirs = other.#sets.find(set[0]);
        const [first, ...old] = set.map((i) => indexes[i]).filter((index) => index < known);
        for (const index of old) this.#join(first, index);
        const root = first === undefined ? indexes[theirs] : this.#sets.find(first);
        // New keys have no value of their own to merge: theirs is in the value of their set.
        for (const i of set) this.#sets.union(root, indexes[i]);
        if (!values) continue;
        const value = other.#sets.get(theirs);
        this.#sets.put(
          root,
          first === undefined ? value : values.merge(this.#sets.get(root), value),
        );
      }
    });
  }

  /** An independent copy with no open marks. Keys and values are shared, not copied. */
  clone(): DisjointSets<K, V> {
    return DisjointSets.fromJSON(this.toJSON(), this.#options);
  }

  /** The sets as data, for `JSON.stringify` if the keys and values suit it. */
  toJSON(): DisjointSetsJSON<K, V> {
    const parents = rootsOf(this.#sets);
    const values =
      this.#options.values && [...new Set(parents)].map((root) => this.#sets.get(root));
    return {
      format: 'equiv/disjoint-sets',
      version: 1,
      keys: [...this.#keys],
      parents,
      ...(values && { values }),
    };
  }

  /**
   * Loads what `toJSON` gave, under the same options. It refuses cycles, bad indexes, repeated keys
   * and unknown versions.
   */
  static fromJSON<K, V = undefined>(
    json: DisjointSetsJSON<K, V>,
    options: DisjointSetsOptions<K, V> = {},
  ): DisjointSets<K, V> {
    requireFormat(
      json,
      'equiv/disjoint-sets',
      'keys',
      'parents',
      ...(options.values ? ['values'] : []),
    );
    const { keys, parents, values } = json;
    if (values && !options.values)
      throw new TypeError('fromJSON: these sets have values, so pass options.values');
    if (keys.length !== parents.length)
      throw new RangeError('fromJSON: keys and parents differ in length');
    const loaded = new DisjointSets<K, V>(null, options);
    const sets = loaded.#sets;
    for (const [i, key] of keys.entries()) {
      if (loaded.#intern(key, false) !== i)
        throw new RangeError(`fromJSON: key ${i} repeats an earlier key`);
    }
    loadParents(parents, (parent, x) => sets.union(parent, x));
    if (!values) return loaded;
    if (values.length !== sets.setCount)
      throw new RangeError('fromJSON: there is not one value for each set');
    for (const [i, root] of [...new Set(rootsOf(sets))].entries()) sets.put(root, values[i]);
    return loaded;
  }

  #identity(key: K): unknown {
    const identify = this.#options.key;
    return identify ? identify(key) : key;
  }

  #index(key: K, method: string): number {
    const index = this.#indexes.get(this.#identity(key));
    if (index === undefined) throw new RangeError(`${method}: ${describe(key)} is not a known key`);
    return index;
  }

  #root(key: K, method: string): number {
    return this.#sets.find(this.#index(key, method));
  }

  #values(method: string): NonNullable<DisjointSetsOptions<K, V>['values']> {
    if (this.#options.values) return this.#options.values;
    throw new TypeError(
      `${method}: these sets have no values; pass options.values to the constructor`,
    );
  }

  /** The index of a key, which is added if it is unknown. */
  #intern(key: K, withValue = true): number {
    const identity = this.#identity(key);
    const known = this.#indexes.get(identity);
    if (known !== undefined) return known;
    const values = withValue ? this.#options.values : undefined;
    const value = values?.initial(key);
    this.#indexes.set(identity, this.#keys.length);
    this.#keys.push(key);
    if (this.#options.key) this.#identities.push(identity);
    const index = this.#sets.make();
    if (values) this.#sets.put(index, value);
    return index;
  }

  #join(x: number, y: number): boolean {
    const sets = this.#sets;
    const { values } = this.#options;
    if (!values) return sets.union(x, y);
    const a = sets.find(x);
    const b = sets.find(y);
    if (a === b) return false;
    const value = values.merge(sets.get(a), sets.get(b));
    const root = sets.link(a, b);
    sets.put(root === a ? b : a, undefined);
    sets.put(root, value);
    return true;
  }

  /** Takes back whatever `change` did if the user's code throws. */
  #atomically<T>(change: () => T): T {
    const mark = this.checkpoint();
    try {
      const result = change();
      this.commit(mark);
      return result;
    } catch (error) {
      this.rollback(mark);
      throw error;
    }
  }
}
