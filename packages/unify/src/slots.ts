import { Interner, IntList, ints, NO_INTS, NONE } from '@equiv/union-find/kernel';

/** So many of the newest keys that are no integers are found by a scan, which costs less than a `Map`. */
const SCANNED = 12;

/**
 * Gives keys *slots*, which are numbers in order of arrival, and forgets the newest on request.
 * Integers that lie close together, as those from a counter do, are found by index.
 */
export class Slots<K> {
  size = 0;
  /** For the integers from `base` on, the slot plus 1, or 0. */
  private window = NO_INTS;
  private base = 0;
  /** The keys that are in the window, oldest first. */
  private readonly integers = new IntList();
  private readonly others = new Interner<K>(SCANNED);
  /** The slot of each of the others. */
  private readonly slots = new IntList();

  /** Whether every key is an integer of the window. */
  get isDense(): boolean {
    return this.slots.length === 0;
  }

  /** The slot of a key, or `NONE`. */
  find(key: K): number {
    if (typeof key === 'number' && (key | 0) === key) {
      const at = key - this.base;
      const slot = at >= 0 && at < this.window.length ? this.window[at] + NONE : NONE;
      if (slot !== NONE || this.isDense) return slot;
    }
    const number = this.others.find(key);
    return number === NONE ? NONE : this.slots.items[number];
  }

  /** Gives the next slot to a key that has none. */
  add(key: K): number {
    if (typeof key === 'number' && (key | 0) === key && this.covers(key)) {
      this.window[key - this.base] = this.size + 1;
      this.integers.push(key);
    } else {
      this.others.add(key);
      this.slots.push(this.size);
    }
    return this.size++;
  }

  truncate(size: number): void {
    const { integers, slots, window, base } = this;
    if (!this.isDense) {
      while (slots.length > 0 && slots.items[slots.length - 1] >= size) slots.length--;
      this.others.truncate(slots.length);
    }
    while (integers.length + slots.length > size) window[integers.pop() - base] = 0;
    this.size = size;
  }

  private covers(key: number): boolean {
    return (key >= this.base && key - this.base < this.window.length) || this.stretch(key);
  }

  /** Moves or widens the window to take in a key, unless it would then be nearly empty. */
  private stretch(key: number): boolean {
    const { window, base } = this;
    if (this.integers.length === 0) {
      if (window.length === 0) this.window = ints(64);
      this.base = key - 16;
      return true;
    }
    const span = Math.max(key + 1, base + window.length) - Math.min(key, base);
    if (span > 64 * this.integers.length + 65_536) return false;
    this.window = ints(Math.max(span, 4 * window.length));
    if (key < base) this.base = base + window.length - this.window.length;
    this.window.set(window, base - this.base);
    return true;
  }
}
