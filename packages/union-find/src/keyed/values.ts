import { Values } from '../kernel/undo.js';
import { watch } from '../kernel/watch.js';
import type { SetValues } from './options.js';

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;

/**
 * The value of each set, by its root, and every call of the user's `values` functions.
 *
 * Those may change their arguments, which a mark, a clone or a shard may still need. With `copy`,
 * they get copies of such values. Without, they are watched, and a change is undone and refused.
 */
export class ValueTable<K, V> {
  readonly functions: SetValues<K, V>;
  private values = new Values<V | undefined>();
  /** Whether a set's value may be other than the initial values of its keys, merged. */
  private edited = new Values<boolean>();
  private isMarked = false;
  /** With `copy`: the roots whose values are newer than every mark, and so need no copy. */
  private owned: Set<number> | undefined = undefined;
  /** Whether other sets hold these very values, as a clone does if there is no `copy`. */
  isShared = false;
  /** Counts the changes, so that a caller can tell whether a user's function made any. */
  writes = 0;

  constructor(functions: SetValues<K, V>) {
    this.functions = functions;
  }

  get(root: number): V {
    return this.values.items[root] as V;
  }

  isEdited(root: number): boolean {
    return this.edited.items[root];
  }

  /** Gives the next slot a value, which the user may hold too. */
  push(value: V | undefined): void {
    this.writes = (this.writes + 1) | 0;
    this.values.items.push(value);
    this.edited.items.push(false);
  }

  /** Stores a value that others may hold too. */
  put(root: number, value: V | undefined, edited: boolean): void {
    this.writes = (this.writes + 1) | 0;
    this.values.set(root, value);
    if (edited !== this.isEdited(root)) this.edited.set(root, edited);
    this.owned?.delete(root);
  }

  /** Stores what `merge` or `remove` gave. */
  putResult(root: number, value: V, edited: boolean): void {
    this.put(root, value, edited);
    if (!this.isMarked || !this.functions.copy) return;
    this.owned ??= new Set();
    this.owned.add(root);
  }

  /** Stores the merged value of a root and its new child. */
  join(root: number, child: number, value: V): void {
    this.putResult(root, value, this.isEdited(root) || this.isEdited(child));
    this.values.set(child, undefined);
  }

  copy(value: V): V {
    const { functions } = this;
    return functions.copy ? functions.copy(value) : value;
  }

  /** The value of a root's set, for a function that may change it. */
  take(root: number): V {
    return this.isMarked && !this.owned?.has(root) ? this.copy(this.get(root)) : this.get(root);
  }

  /** The initial value of a key, for a function that may change it. */
  takeInitial(key: K): V {
    const value = this.functions.initial(key);
    return this.isMarked ? this.copy(value) : value;
  }

  merge(first: V, second: V): V {
    const { functions } = this;
    if (!this.watches(first, second)) return functions.merge(first, second);
    return this.watched('merge', first, second);
  }

  /** A value without the share of a key. Call it only if there is `values.remove`. */
  remove(value: V, key: K): V {
    if (!this.watches(value, value)) return this.functions.remove?.(value, key) as V;
    return this.watched('remove', value, key);
  }

  /** Starts again with `length` slots that have no value. No mark may be open. */
  reset(length: number): void {
    this.values = new Values();
    this.edited = new Values();
    for (let slot = 0; slot < length; slot++) this.push(undefined);
  }

  open(): void {
    this.values.open();
    this.edited.open();
    this.isMarked = true;
    this.owned = undefined;
  }

  rollback(depth: number): void {
    this.values.rollback(depth);
    this.edited.rollback(depth);
    this.isMarked = depth > 0;
    this.owned = undefined;
  }

  commit(depth: number): void {
    this.values.commit(depth);
    this.edited.commit(depth);
    this.isMarked = depth > 0;
    if (depth === 0) this.owned = undefined;
  }

  private watches(first: V, second: V): boolean {
    const isNeeded = this.isMarked || this.isShared;
    return isNeeded && !this.functions.copy && (isObject(first) || isObject(second));
  }

  private watched(name: 'merge' | 'remove', first: V, second: K | V): V {
    const restore = watch([first, second]);
    let result: V;
    try {
      result = this.functions[name]?.(first, second as K & V) as V;
    } catch (error) {
      restore();
      throw error;
    }
    if (!restore()) return result;
    throw new TypeError(
      `values.${name} changed a value that a mark, a clone or a merged shard still needs; ` +
        'pass values.copy, or return a new value',
    );
  }
}
