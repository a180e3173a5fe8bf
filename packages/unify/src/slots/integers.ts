import { IntList, ints, NO_INTS, NONE } from '@equiv/union-find/kernel';

/** The slots of integer keys that lie close together, as those from a counter do. */
export class Integers {
  /** For the integers from `base` on, the slot plus 1, or 0. */
  private window = NO_INTS;
  private base = 0;
  /** Oldest first. */
  private readonly keys = new IntList();

  find(key: number): number {
    const at = key - this.base;
    return at >= 0 && at < this.window.length ? this.window[at] + NONE : NONE;
  }

  /** Adds a key, unless it is too far from the others. */
  add(key: number, slot: number): boolean {
    if ((key < this.base || key - this.base >= this.window.length) && !this.stretch(key))
      return false;
    this.window[key - this.base] = slot + 1;
    this.keys.push(key);
    return true;
  }

  /** Forgets the keys in the slots from this one on. */
  truncate(size: number): void {
    const { keys, window, base } = this;
    for (; keys.length > 0; keys.length--) {
      const at = keys.items[keys.length - 1] - base;
      if (window[at] <= size) return;
      window[at] = 0;
    }
  }

  /** Moves or widens the window to take in a key, unless it would then be nearly empty. */
  private stretch(key: number): boolean {
    const { window, base, keys } = this;
    if (keys.length === 0) {
      if (window.length === 0) this.window = ints(64);
      this.base = key - 16;
      return true;
    }
    const span = Math.max(key + 1, base + window.length) - Math.min(key, base);
    if (span > 64 * keys.length + 65_536) return false;
    this.window = ints(Math.max(span, 4 * window.length));
    if (key < base) this.base = base + window.length - this.window.length;
    this.window.set(window, base - this.base);
    return true;
  }
}
