import { ints, NO_INTS, NONE } from '@equiv/union-find/kernel';

/** Names in so many slots are found by a scan, which costs less than a hash. */
const SCANNED = 8;

/**
 * The slots of keys that are strings. A `Map` reads every string in a bucket to compare it, and
 * with 10^5 names those cache misses would be half of a unification's time.
 */
export class Names {
  /** By slot. It may end early. */
  private readonly names: (string | undefined)[] = [];
  /** By slot, from when there are too many to scan: its name's hash, and the next slot of its chain. */
  private entries = NO_INTS;
  private heads = NO_INTS;
  private multiplier = 0;

  find(name: string): number {
    const { names, entries, heads } = this;
    if (names.length <= SCANNED) {
      for (let slot = 0; slot < names.length; slot++) if (names[slot] === name) return slot;
      return NONE;
    }
    const hash = this.hash(name);
    let slot = heads[hash & (heads.length - 1)];
    while (slot !== NONE && (entries[2 * slot] !== hash || names[slot] !== name)) {
      slot = entries[2 * slot + 1];
    }
    return slot;
  }

  add(name: string, slot: number): void {
    const { names } = this;
    while (names.length < slot) names.push(undefined);
    names.push(name);
    if (slot < this.heads.length) this.chain(this.hash(name), slot);
    else if (slot >= SCANNED) this.grow();
  }

  /** Forgets the names in the slots from this one on. */
  truncate(size: number): void {
    const { names, entries, heads } = this;
    const isChained = size > SCANNED && heads.length > 0;
    while (names.length > size) {
      if (names.pop() === undefined || !isChained) continue;
      heads[entries[2 * names.length] & (heads.length - 1)] = entries[2 * names.length + 1];
    }
    if (!isChained) this.heads = this.entries = NO_INTS;
  }

  /** The last character is added unmixed, so that `T1`, `T2` and so on land side by side. */
  private hash(name: string): number {
    let hash = name.length;
    for (let i = 0; i < name.length; i++) {
      hash = Math.imul(hash, this.multiplier);
      hash = ((hash ^ (hash >>> 15)) + name.charCodeAt(i)) | 0;
    }
    return hash;
  }

  private chain(hash: number, slot: number): void {
    const { entries, heads } = this;
    const bucket = hash & (heads.length - 1);
    entries[2 * slot] = hash;
    entries[2 * slot + 1] = heads[bucket];
    heads[bucket] = slot;
  }

  private grow(): void {
    const { names, entries } = this;
    const hashed = this.heads.length;
    // It is random, so that no fixed set of names collides.
    this.multiplier ||= (Math.random() * 2 ** 30) | 0x101;
    this.heads = ints(4 << (31 - Math.clz32(names.length))).fill(NONE);
    this.entries = ints(2 * this.heads.length);
    for (let slot = 0; slot < names.length; slot++) {
      const name = names[slot];
      if (name !== undefined) this.chain(slot < hashed ? entries[2 * slot] : this.hash(name), slot);
    }
  }
}
