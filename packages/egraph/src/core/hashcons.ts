import { IntList } from '@equiv/congruence/engine';
import { NONE } from './cells.js';

/** Folds one more integer into a hash. */
export function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/**
 * Nodes filed by the hash of their symbol and children, with linear probing. It knows nothing of
 * what a node holds, so the caller walks `entries` from `hash << 1` and compares for itself.
 */
export class Hashcons {
  /** Pairs of a hash and a node, which is `NONE` in an empty pair. At most half are in use. */
  entries: Int32Array = new Int32Array(32).fill(NONE);
  size = 0;
  /** Whether changes are logged, as they are while a mark is open. */
  private logging = false;
  /** Pairs of a hash and the node that was inserted, or the complement of one that was removed. */
  private readonly log = new IntList();

  insert(hash: number, node: number): void {
    if (this.logging) this.record(hash, node);
    if (4 * ++this.size > this.entries.length) this.grow();
    this.place(hash, node);
  }

  /** Removes a node that is filed under `hash`, and closes the gap. */
  remove(hash: number, node: number): void {
    if (this.logging) this.record(hash, ~node);
    const { entries } = this;
    const mask = entries.length - 1;
    let gap = (hash << 1) & mask;
    while (entries[gap + 1] !== node) gap = (gap + 2) & mask;
    for (let at = (gap + 2) & mask; entries[at + 1] !== NONE; at = (at + 2) & mask) {
      const strayed = (at - (entries[at] << 1)) & mask;
      if (strayed < ((at - gap) & mask)) continue;
      entries[gap] = entries[at];
      entries[gap + 1] = entries[at + 1];
      gap = at;
    }
    entries[gap + 1] = NONE;
    this.size--;
  }

  mark(): number {
    this.logging = true;
    return this.log.length;
  }

  /** Goes back to a mark. `resume` must follow. */
  restore(mark: number): void {
    this.logging = false;
    while (this.log.length > mark) {
      const node = this.log.pop();
      if (node < 0) this.insert(this.log.pop(), ~node);
      else this.remove(this.log.pop(), node);
    }
  }

  /** Says whether any mark is still open. */
  resume(open: boolean): void {
    this.logging = open;
    if (!open) this.log.length = 0;
  }

  private record(hash: number, change: number): void {
    this.log.push(hash);
    this.log.push(change);
  }

  private place(hash: number, node: number): void {
    const { entries } = this;
    const mask = entries.length - 1;
    let at = (hash << 1) & mask;
    while (entries[at + 1] !== NONE) at = (at + 2) & mask;
    entries[at] = hash;
    entries[at + 1] = node;
  }

  private grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(2 * old.length).fill(NONE);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] !== NONE) this.place(old[at], old[at + 1]);
    }
  }
}
