import { ints, NO_INTS, NONE } from './arrays.js';
import { IntList } from './int-list.js';
import { Interner } from './interner.js';

/** So many keys are found by a scan, which costs less than an index. */
const SCANNED = 12;

/** Stands for the next slot of a key that is in no chain. */
const UNCHAINED = -2;

/**
 * An {@link Interner} for keys that leave newest first, and are mostly few, short-lived or made
 * from a counter, as the variables of a unifier are. Their numbers are called *slots*.
 *
 * The newest keys are scanned. Older strings and integers are in hash chains, which take half the
 * time of a `Map`: that reads every string in a bucket, and scatters keys that follow each other.
 */
export class Slots<K> {
  size = 0;
  /** Whether any key has been an object. */
  hasObjects = false;
  /** The slots below this one are in the chains or in `others`. */
  private indexed = 0;
  /** The keys of the slots from there on. */
  private readonly recent: (K | undefined)[] = [];
  /** By bucket, its newest slot plus 1. */
  private heads = NO_INTS;
  /** By slot: its integer or its string's hash, and the next slot of its chain. */
  private entries = NO_INTS;
  /** By slot, its string. It may end early. */
  private strings: (string | undefined)[] | undefined = undefined;
  private others: { readonly keys: Interner<K>; readonly slots: IntList } | undefined = undefined;
  private multiplier = 0;

  /** The slot of a key, or `NONE`. */
  find(key: K): number {
    const { recent, indexed } = this;
    let at = this.size - indexed - 1;
    // With a loop for each, V8 compares strings and other keys without asking which they are.
    if (typeof key === 'string') {
      while (at >= 0 && (typeof recent[at] !== 'string' || recent[at] !== key)) at--;
    } else {
      while (at >= 0 && recent[at] !== key) at--;
    }
    if (at >= 0) return indexed + at;
    return indexed === 0 ? NONE : this.lookUp(key);
  }

  /** Gives the next slot to a key that has none. */
  add(key: K): number {
    const slot = this.size++;
    if (slot < SCANNED && this.indexed === 0 && typeof key === 'string') this.recent[slot] = key;
    else this.place(key, slot);
    return slot;
  }

  /** The slot of a key, which is added if it is absent. */
  intern(key: K): number {
    const slot = this.find(key);
    return slot === NONE ? this.add(key) : slot;
  }

  /** Forgets the newest keys, down to `size`. */
  truncate(size: number): void {
    const { recent, indexed } = this;
    for (let slot = this.size - 1; slot >= size && slot >= indexed; slot--) {
      recent[slot - indexed] = undefined;
    }
    if (indexed > size) this.unindex(size);
    this.size = size;
  }

  /** Once there are chains, only objects are worth a scan, since they may be gone soon. */
  private place(key: K, slot: number): void {
    if (slot === this.indexed && slot < this.heads.length && isInteger(key)) {
      this.chain(key, this.indexed++);
      return;
    }
    this.recent[slot - this.indexed] = key;
    const isObject = typeof key === 'object';
    this.hasObjects ||= isObject;
    // A scan would miss NaN.
    const isWanted = !isObject && (this.indexed > 0 || Number.isNaN(key));
    if (isWanted || slot - this.indexed === SCANNED) this.indexAll();
  }

  private lookUp(key: K): number {
    return isInteger(key) ? this.findInteger(key) : this.findOther(key);
  }

  private findInteger(key: number): number {
    const { entries, strings } = this;
    let slot = this.heads[this.bucket(key)] - 1;
    while (slot !== NONE && (entries[2 * slot] !== key || strings?.[slot] !== undefined)) {
      slot = entries[2 * slot + 1];
    }
    return slot;
  }

  private findOther(key: K): number {
    const { entries, strings, others } = this;
    if (typeof key === 'string') {
      if (strings === undefined) return NONE;
      const hash = this.hash(key);
      let slot = this.heads[this.bucket(hash)] - 1;
      while (slot !== NONE && (entries[2 * slot] !== hash || strings[slot] !== key)) {
        slot = entries[2 * slot + 1];
      }
      return slot;
    }
    const number = others === undefined ? NONE : others.keys.find(key);
    return others === undefined || number === NONE ? NONE : others.slots.items[number];
  }

  /** The last character is added unmixed, so that `T1`, `T2` and so on land side by side. */
  private hash(key: string): number {
    let hash = key.length;
    for (let i = 0; i < key.length; i++) hash = (this.mix(hash) + key.charCodeAt(i)) | 0;
    return hash;
  }

  /** So are the low bits here. */
  private bucket(code: number): number {
    return (this.mix(code >> 8) + code) & (this.heads.length - 1);
  }

  private mix(code: number): number {
    const product = Math.imul(code, this.multiplier);
    return product ^ (product >>> 15);
  }

  private indexAll(): void {
    const { recent } = this;
    for (let at = 0; this.indexed < this.size; at++) {
      if (this.indexed === this.heads.length) this.grow();
      this.index(recent[at] as K, this.indexed++);
      recent[at] = undefined;
    }
  }

  private index(key: K, slot: number): void {
    if (isInteger(key)) {
      this.chain(key, slot);
    } else if (typeof key === 'string') {
      this.strings ??= [];
      while (this.strings.length < slot) this.strings.push(undefined);
      this.strings.push(key);
      this.chain(this.hash(key), slot);
    } else {
      this.others ??= { keys: new Interner(), slots: new IntList() };
      this.others.keys.add(key);
      this.others.slots.push(slot);
      this.entries[2 * slot + 1] = UNCHAINED;
    }
  }

  private unindex(size: number): void {
    const { heads, entries, strings, others } = this;
    for (let slot = this.indexed - 1; slot >= size; slot--) {
      const next = entries[2 * slot + 1];
      if (next === UNCHAINED) others?.keys.truncate(--others.slots.length);
      else heads[this.bucket(entries[2 * slot])] = next + 1;
    }
    while (strings !== undefined && strings.length > size) strings.pop();
    this.indexed = size;
  }

  private chain(code: number, slot: number): void {
    const { entries, heads } = this;
    const bucket = this.bucket(code);
    entries[2 * slot] = code;
    entries[2 * slot + 1] = heads[bucket] - 1;
    heads[bucket] = slot + 1;
  }

  private grow(): void {
    const old = this.entries;
    // It is random, so that no fixed set of keys collides.
    this.multiplier ||= (Math.random() * 2 ** 30) | 0x101;
    this.heads = ints(4 * this.heads.length || 256);
    this.entries = ints(2 * this.heads.length);
    for (let slot = 0; slot < this.indexed; slot++) {
      if (old[2 * slot + 1] === UNCHAINED) this.entries[2 * slot + 1] = UNCHAINED;
      else this.chain(old[2 * slot], slot);
    }
  }
}

function isInteger(key: unknown): key is number {
  return typeof key === 'number' && (key | 0) === key;
}
