import { longer, NO_INTS } from './arrays.js';

/** A binary heap of small non-negative integers, each at most once. */
export class Heap {
  length = 0;
  private items = NO_INTS;
  /** By item: one more than its index in `items`, or 0 if it is absent. */
  private places = NO_INTS;
  private readonly before: (a: number, b: number) => boolean;

  constructor(before: (a: number, b: number) => boolean) {
    this.before = before;
  }

  /** Adds an item, or moves one that now comes earlier. */
  promote(item: number): void {
    if (item >= this.places.length) this.places = longer(this.places, item + 1);
    if (this.length === this.items.length) this.items = longer(this.items, this.length + 1);
    let at = this.places[item] === 0 ? this.length++ : this.places[item] - 1;
    for (; at > 0 && this.before(item, this.items[(at - 1) >> 1]); at = (at - 1) >> 1) {
      this.put(at, this.items[(at - 1) >> 1]);
    }
    this.put(at, item);
  }

  /** Removes the first item, which must exist. */
  pop(): number {
    const { items } = this;
    const first = items[0];
    const last = items[--this.length];
    let at = 0;
    for (let child = 1; child < this.length; child = 2 * at + 1) {
      if (child + 1 < this.length && this.before(items[child + 1], items[child])) child++;
      if (!this.before(items[child], last)) break;
      this.put(at, items[child]);
      at = child;
    }
    this.put(at, last);
    this.places[first] = 0;
    return first;
  }

  private put(at: number, item: number): void {
    this.items[at] = item;
    this.places[item] = at + 1;
  }
}
