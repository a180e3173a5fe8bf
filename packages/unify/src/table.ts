const SCANNED = 12;

/** Numbers keys in order of arrival. A few keys are scanned, which costs less than making a `Map`. */
export class Table<K> {
  readonly keys: K[] = [];
  #index: Map<K, number> | undefined;

  /** The number of a key, or -1. */
  find(key: K): number {
    if (this.#index) return this.#index.get(key) ?? -1;
    const { keys } = this;
    for (let i = 0; i < keys.length; i++) if (keys[i] === key) return i;
    return -1;
  }

  /** Adds a key that is not there yet, and gives its number. */
  add(key: K): number {
    const number = this.keys.push(key) - 1;
    if (this.#index) this.#index.set(key, number);
    else if (number === SCANNED) this.#index = new Map(this.keys.map((each, i) => [each, i]));
    return number;
  }
}
