import { ints, longer, NO_INTS, NONE } from './arrays.js';

// An entry is the three parts of its key, and then these.
const VALUE = 3;
/** The address of the next entry of the chain, or 0. No entry is at address 0. */
const NEXT = 4;
const BUCKET = 5;
const STRIDE = 6;

/** The buckets of every table that has no entries. */
const NO_HEADS: Int32Array = /* @__PURE__ */ new Int32Array(1);

/**
 * A hash map from three integers to one. Entries are numbered in the order of arrival and leave
 * in the opposite order, so the one to remove is always at the head of its chain.
 */
export class TripleTable {
  /** The number of entries. */
  size = 0;
  private entries: Int32Array = NO_INTS;
  private heads: Int32Array = NO_HEADS;

  /** Part 0, 1 or 2 of an entry's key. */
  key(entry: number, part: number): number {
    return this.entries[(entry + 1) * STRIDE + part];
  }

  /** The newest value under a key, or `NONE`. */
  get(first: number, second: number, third: number): number {
    const { entries } = this;
    let at = this.heads[this.bucket(first, second, third)];
    for (; at !== 0; at = entries[at + NEXT]) {
      if (entries[at + 1] === second && entries[at + 2] === third && entries[at] === first) {
        return entries[at + VALUE];
      }
    }
    return NONE;
  }

  /** Adds an entry, which hides any older one with the same key. */
  add(first: number, second: number, third: number, value: number): void {
    const at = (this.size + 1) * STRIDE;
    if (at >= this.entries.length) this.grow();
    const { entries } = this;
    entries[at] = first;
    entries[at + 1] = second;
    entries[at + 2] = third;
    entries[at + VALUE] = value;
    this.chain(at);
    this.size++;
  }

  /** Removes the newest entries, down to `size`. */
  truncate(size: number): void {
    const { entries, heads } = this;
    for (let at = this.size * STRIDE, last = size * STRIDE; at > last; at -= STRIDE) {
      heads[entries[at + BUCKET]] = entries[at + NEXT];
    }
    this.size = size;
  }

  private bucket(first: number, second: number, third: number): number {
    const mixed =
      Math.imul(first, 0x1e3779b1) ^ Math.imul(second, 0x2c1b3c6d) ^ Math.imul(third, 0x297a2d39);
    return (mixed ^ (mixed >> 15)) & (this.heads.length - 1);
  }

  private chain(at: number): void {
    const { entries, heads } = this;
    const bucket = this.bucket(entries[at], entries[at + 1], entries[at + 2]);
    entries[at + NEXT] = heads[bucket];
    entries[at + BUCKET] = bucket;
    heads[bucket] = at;
  }

  private grow(): void {
    this.entries = longer(this.entries, 32 * STRIDE);
    const room = this.entries.length / STRIDE;
    // Spare buckets shorten the chains, which pays for as long as they stay in the processor's cache.
    this.heads = ints(room <= 2 ** 17 ? 2 * room : room);
    for (let at = STRIDE; at <= this.size * STRIDE; at += STRIDE) this.chain(at);
  }
}
