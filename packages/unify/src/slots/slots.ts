import { Interner, IntList, NONE } from '@equiv/union-find/kernel';
import { Integers } from './integers.js';
import { Names } from './names.js';

/** So many of the newest objects are found by a scan, which costs less than a `Map`. */
const SCANNED = 12;

function isInteger(key: unknown): key is number {
  return typeof key === 'number' && (key | 0) === key;
}

/** Gives keys *slots*, which are numbers in order of arrival, and forgets the newest on request. */
export class Slots<K> {
  size = 0;
  // Each kind of key has its own index, which is made for the first of that kind.
  private integers: Integers | undefined = undefined;
  private names: Names | undefined = undefined;
  private others: { readonly keys: Interner<K>; readonly slots: IntList } | undefined = undefined;

  /** Whether any key may be an object. */
  get hasObjects(): boolean {
    return this.others !== undefined;
  }

  /** The slot of a key, or `NONE`. */
  find(key: K): number {
    if (typeof key === 'string') return this.names === undefined ? NONE : this.names.find(key);
    const { integers, others } = this;
    const slot = integers !== undefined && isInteger(key) ? integers.find(key) : NONE;
    if (slot !== NONE || others === undefined) return slot;
    const number = others.keys.find(key);
    return number === NONE ? NONE : others.slots.items[number];
  }

  /** Gives the next slot to a key that has none. */
  add(key: K): number {
    if (typeof key === 'string') {
      this.names ??= new Names();
      this.names.add(key, this.size);
      return this.size++;
    }
    if (isInteger(key)) {
      this.integers ??= new Integers();
      if (this.integers.add(key, this.size)) return this.size++;
    }
    this.others ??= { keys: new Interner(SCANNED), slots: new IntList() };
    this.others.keys.add(key);
    this.others.slots.push(this.size);
    return this.size++;
  }

  truncate(size: number): void {
    this.size = size;
    this.integers?.truncate(size);
    this.names?.truncate(size);
    if (this.others === undefined) return;
    const { keys, slots } = this.others;
    while (slots.length > 0 && slots.items[slots.length - 1] >= size) slots.length--;
    keys.truncate(slots.length);
  }
}
