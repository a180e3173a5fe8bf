import { longer, NO_INTS } from './arrays.js';

/** A growing list of 32-bit integers. Lowering `length` drops items and keeps the memory. */
export class IntList {
  /** Replaced when the list grows, so do not hold it across a `push` or an `extend`. */
  items: Int32Array = NO_INTS;
  length = 0;
  private readonly least: number;

  /** @param least the room to make at first use, for a list that is seldom short */
  constructor(least = 0) {
    this.least = least;
  }

  push(item: number): void {
    const at = this.length++;
    if (at === this.items.length) this.grow();
    this.items[at] = item;
  }

  /** Removes the last item, which must exist. */
  pop(): number {
    return this.items[--this.length];
  }

  /** Appends `count` places of unspecified content, and gives the index of the first. */
  extend(count: number): number {
    const start = this.length;
    this.length = start + count;
    if (this.length > this.items.length) this.grow();
    return start;
  }

  private grow(): void {
    this.items = longer(this.items, Math.max(this.length, this.least));
  }
}
