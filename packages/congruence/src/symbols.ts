/** Popped symbols are swept out once they outnumber the others by this many. */
const STALE = 256;

// Kinds of symbol. Each has keys of its own.
/** That of a compound term, by its name; with an adapter, that of any node but a variable. */
export const FUNCTOR = 0;
export const ATOM = 1;
/** That of a variable, a number, a string or `[]`. */
export const OTHER = 2;

/** Numbers the symbols of terms, and forgets the newest. */
export class Symbols {
  /** These two are by number. */
  readonly keys: unknown[] = [];
  readonly kinds: number[] = [];
  /** An entry counts only if `keys` agrees: V8 is slow to delete and add one key over and over. */
  private readonly numbers = [FUNCTOR, ATOM, OTHER].map(() => new Map<unknown, number>());
  private stale = 0;

  /** The number of a symbol, or -1. */
  find(kind: number, key: unknown): number {
    const number = this.numbers[kind].get(key);
    if (number === undefined) return -1;
    if (this.stale === 0) return number;
    const known = this.keys[number];
    return this.kinds[number] === kind && (known === key || Object.is(known, key)) ? number : -1;
  }

  intern(kind: number, key: unknown): number {
    const known = this.find(kind, key);
    if (known >= 0) return known;
    this.numbers[kind].set(key, this.keys.length);
    this.kinds.push(kind);
    return this.keys.push(key) - 1;
  }

  truncate(count: number): void {
    const { keys, kinds, numbers } = this;
    for (; keys.length > count; this.stale++) {
      keys.pop();
      kinds.pop();
    }
    if (this.stale <= count + STALE) return;
    this.stale = 0;
    for (const map of numbers) map.clear();
    for (const [number, key] of keys.entries()) numbers[kinds[number]].set(key, number);
  }
}
