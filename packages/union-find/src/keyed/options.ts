import { checkOptions, type OptionNames } from '../generated/check-options.js';

/** How a `DisjointSets` keeps a value of type `V` for each set of keys of type `K`. */
export interface SetValues<K, V> {
  /** The value of a new key's set. */
  readonly initial: (key: K) => V;
  /** The value of the union of two sets, given in the order of `union`. If it throws, they stay apart. */
  readonly merge: (first: V, second: V) => V;
  /**
   * An independent copy of a value. Give it if `merge` or `remove` changes its arguments. Without
   * it, such a change is refused where a mark, a clone or a merged shard needs the old value.
   */
  readonly copy?: ((value: V) => V) | undefined;
  /**
   * A set's value without the share of one key. It is applied when that key is deleted, and when
   * two merged shards both hold it. By default a deletion leaves the value as it is.
   */
  readonly remove?: ((value: V, key: K) => V) | undefined;
}

/** How a `DisjointSets` compares keys, and what it keeps for each set. */
export interface DisjointSetsOptions<K, V> {
  /**
   * Keys are the same when this gives the same `Map` key for both, which must not be `undefined`
   * or `null`. By default, the key itself.
   */
  readonly key?: ((key: K) => unknown) | undefined;
  /** Gives each set a value. */
  readonly values?: SetValues<K, V> | undefined;
  /** Keeps the reason of each union, for `explain`. Default: false. */
  readonly explain?: boolean | undefined;
}

export const KEY_NAMES = ['keyOf', 'keyFn', 'keyFunction', 'keyBy', 'getKey', 'toKey', 'hash'];

const OPTIONS: OptionNames<DisjointSetsOptions<unknown, unknown>> = {
  key: KEY_NAMES,
  values: ['initial', 'merge'],
  explain: ['explanations', 'explaining', 'reasons', 'proofs'],
};

const VALUES: OptionNames<SetValues<unknown, unknown>> = {
  initial: ['init', 'initialValue'],
  merge: ['combine'],
  copy: ['clone'],
  remove: ['subtract'],
};

export function requireFunction(caller: string, name: string, given: unknown): void {
  if (typeof given !== 'function') throw new TypeError(`${caller}: ${name} must be a function`);
}

/** Refuses misspelt options, and those that should be functions and are not. */
export function checkSetsOptions<K, V>(caller: string, options: DisjointSetsOptions<K, V>): void {
  const { key, values } = options;
  checkOptions(caller, options, OPTIONS);
  if (key) requireFunction(caller, 'key', key);
  if (!values) return;
  checkOptions(`${caller}: values`, values, VALUES);
  if (!values.copy && Object.hasOwn(options, 'copy')) {
    throw new TypeError(`${caller}: there is no option copy; did you mean values.copy?`);
  }
  requireFunction(caller, 'values.initial', values.initial);
  requireFunction(caller, 'values.merge', values.merge);
  if (values.copy) requireFunction(caller, 'values.copy', values.copy);
  if (values.remove) requireFunction(caller, 'values.remove', values.remove);
}
