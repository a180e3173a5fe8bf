const SCANNED = 12;
const NONE = -1;

/**
 * A hash index of strings in two flat arrays. A `Map` reads every string in a bucket to compare
 * it, and with 10^5 variable names those cache misses would be half of a unification's time.
 */
class StringIndex {
  private readonly keys: readonly unknown[];
  /** Random, so that no fixed set of names collides. */
  private readonly multiplier = (Math.random() * 2 ** 30) | 0x101;
  /** The newest number in each bucket. */
  private buckets = new Int32Array(64).fill(NONE);
  /** For each number, its key's hash and the next number in its bucket. */
  private entries = new Int32Array(128);
  private numbers = 0;

  constructor(keys: readonly unknown[]) {
    this.keys = keys;
  }

  find(key: string): number {
    const hash = this.hash(key);
    const entries = this.entries;
    let number = this.buckets[hash & (this.buckets.length - 1)];
    while (number !== NONE && (entries[2 * number] !== hash || this.keys[number] !== key)) {
      number = entries[2 * number + 1];
    }
    return number;
  }

  add(key: string, number: number): void {
    while (number >= this.buckets.length) this.grow();
    this.link(this.hash(key), number);
    this.numbers = number + 1;
  }

  /** The last character is added unmixed, so that `T1`, `T2` and so on land side by side. */
  private hash(key: string): number {
    let hash = key.length;
    for (let i = 0; i < key.length; i++) {
      hash = Math.imul(hash, this.multiplier);
      hash = ((hash ^ (hash >>> 15)) + key.charCodeAt(i)) | 0;
    }
    return hash;
  }

  private link(hash: number, number: number): void {
    const bucket = hash & (this.buckets.length - 1);
    this.entries[2 * number] = hash;
    this.entries[2 * number + 1] = this.buckets[bucket];
    this.buckets[bucket] = number;
  }

  private grow(): void {
    const old = this.entries;
    this.buckets = new Int32Array(4 * this.buckets.length).fill(NONE);
    this.entries = new Int32Array(4 * old.length);
    for (let number = 0; number < this.numbers; number++) {
      if (typeof this.keys[number] === 'string') this.link(old[2 * number], number);
    }
  }
}

/** Numbers keys in order of arrival. A few keys are scanned, which costs less than an index. */
export class Table<K> {
  readonly keys: K[] = [];
  private strings: StringIndex | undefined;
  private others: Map<K, number> | undefined;

  /** The number of a key, or -1. */
  find(key: K): number {
    const { keys } = this;
    if (keys.length > SCANNED) {
      return (typeof key === 'string' ? this.strings?.find(key) : this.others?.get(key)) ?? NONE;
    }
    for (let i = 0; i < keys.length; i++) if (keys[i] === key) return i;
    return NONE;
  }

  /** Adds a key that is not there yet, and gives its number. */
  add(key: K): number {
    const number = this.keys.push(key) - 1;
    if (number > SCANNED) this.index(number);
    else if (number === SCANNED) for (let i = 0; i <= number; i++) this.index(i);
    return number;
  }

  private index(number: number): void {
    const key = this.keys[number];
    if (typeof key === 'string') {
      this.strings ??= new StringIndex(this.keys);
      this.strings.add(key, number);
    } else {
      this.others ??= new Map();
      this.others.set(key, number);
    }
  }
}
