import {
  $createStore,
  above,
  cut,
  find,
  link,
  make,
  type Store,
} from '../../generated/backtracking.js';

/** The elements of a new store. More would cost twenty times as much to make. */
const FIRST = 16;

/**
 * Sets of any non-negative integers, each alone until it is linked. The caller undoes links by
 * cutting them, newest first. Nothing is checked, and nothing is allocated before the first link.
 */
export class BacktrackingSets {
  private store: Store | undefined = undefined;
  private made = 0;

  find(x: number): number {
    return x < this.made ? find(this.store as Store, x) : x;
  }

  /** The root that `x`, which is none, was linked under. */
  above(x: number): number {
    return above(this.store as Store, x);
  }

  /** Joins two roots that differ, and gives the one that stays a root. */
  link(a: number, b: number): number {
    if (this.store === undefined) {
      this.store = $createStore(FIRST);
      this.made = FIRST;
    }
    while (this.made <= a || this.made <= b) make(this.store, this.made++);
    return link(this.store, a, b);
  }

  /** Undoes the newest link, which made `x` a child, and gives the other root. */
  cut(x: number): number {
    return cut(this.store as Store, x);
  }
}
