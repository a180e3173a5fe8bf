import { withRoom } from './int-list.js';

/** Stands for no node, record or entry. */
export const NONE = -1;

const STRIDE = 5;
const VALUE = 3;
const NEXT = 4;

function hash(first: number, second: number, third: number): number {
  let mixed = Math.imul(first, 0x9e3779b1) ^ second;
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ third;
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/**
 * A hash map from three integers to one. Entries are numbered in the order of arrival and leave
 * in the opposite order, so the one to remove is always at the head of its chain.
 */
export class TripleTable {
  /** The number of entries. */
  size = 0;
  private entries: Int32Array = new Int32Array(16 * STRIDE);
  private heads: Int32Array = new Int32Array(32).fill(NONE);

  /** Part 0, 1 or 2 of an entry's key. */
  key(entry: number, part: number): number {
    return this.entries[entry * STRIDE + part];
  }

  /** The value under a key, or `NONE`. */
  get(first: number, second: number, third: number): number {
    const { entries, heads } = this;
    let at = heads[hash(first, second, third) & (heads.length - 1)];
    for (; at !== NONE; at = entries[at + NEXT]) {
      if (entries[at + 1] === second && entries[at + 2] === third && entries[at] === first) {
        return entries[at + VALUE];
      }
    }
    return NONE;
  }

  /** Adds a key that is not yet in the table. */
  add(first: number, second: number, third: number, value: number): void {
    const at = this.size * STRIDE;
    if (at === this.entries.length) this.grow();
    const { entries } = this;
    entries[at] = first;
    entries[at + 1] = second;
    entries[at + 2] = third;
    entries[at + VALUE] = value;
    this.link(at);
    this.size++;
  }

  /** Removes the newest entries, down to `size`. */
  truncate(size: number): void {
    const { entries, heads } = this;
    for (let at = (this.size - 1) * STRIDE; at >= size * STRIDE; at -= STRIDE) {
      heads[this.bucket(at)] = entries[at + NEXT];
    }
    this.size = size;
  }

  private bucket(at: number): number {
    const { entries } = this;
    return hash(entries[at], entries[at + 1], entries[at + 2]) & (this.heads.length - 1);
  }

  private link(at: number): void {
    const bucket = this.bucket(at);
    this.entries[at + NEXT] = this.heads[bucket];
    this.heads[bucket] = at;
  }

  private grow(): void {
    this.entries = withRoom(this.entries, 2 * this.entries.length);
    this.heads = new Int32Array(2 * this.heads.length).fill(NONE);
    for (let entry = 0; entry < this.size; entry++) this.link(entry * STRIDE);
  }
}
