import { longer, NO_INTS } from './arrays.js';

/** A binary heap of the indexes of some keys, each at most once. The least key comes first. */
export class Heap {
  length: number;
  /** By item. While an item waits, its key may only fall, and `promote` must follow. */
  keys: Float64Array;
  /** By item, if given: of two equal keys, that of the lower rank comes first. */
  private readonly ranks: Int32Array | undefined;
  private items = NO_INTS;
  /** By item: one more than its index in `items`, or 0 if it is absent. */
  private places = NO_INTS;

  constructor(keys: Float64Array, ranks?: Int32Array) {
    this.length = 0;
    this.keys = keys;
    this.ranks = ranks;
  }

  has(item: number): boolean {
    return item < this.places.length && this.places[item] !== 0;
  }

  /** Adds an item, or moves one that now comes earlier. */
  promote(item: number): void {
    if (item >= this.places.length) {
      this.places = longer(this.places, this.keys.length);
      this.items = longer(this.items, this.keys.length);
    }
    const { items, places } = this;
    let at = places[item] === 0 ? this.length++ : places[item] - 1;
    while (at > 0) {
      const above = (at - 1) >> 1;
      const sinking = items[above];
      if (!this.before(item, sinking)) break;
      items[at] = sinking;
      places[sinking] = at + 1;
      at = above;
    }
    items[at] = item;
    places[item] = at + 1;
  }

  /** Removes the first item, which must exist. */
  pop(): number {
    const { items, places } = this;
    const first = items[0];
    const length = --this.length;
    const last = items[length];
    let at = 0;
    for (let child = 1; child < length; child = 2 * at + 1) {
      // Adding spares an unpredictable branch. Past the end lies `last`, which ends the loop.
      child += +this.before(items[child + 1], items[child]);
      const rising = items[child];
      if (!this.before(rising, last)) break;
      items[at] = rising;
      places[rising] = at + 1;
      at = child;
    }
    items[at] = last;
    places[last] = at + 1;
    places[first] = 0;
    return first;
  }

  private before(a: number, b: number): boolean {
    const { keys, ranks } = this;
    return ranks !== undefined && keys[a] === keys[b] ? ranks[a] < ranks[b] : keys[a] < keys[b];
  }
}
