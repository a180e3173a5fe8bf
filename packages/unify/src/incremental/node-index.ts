/** Up to this many of the newest keys are scanned, and not yet in the `Map`. */
const SCANNED = 24;

/**
 * Finds nodes by key, and forgets the newest ones on a rollback. The keys of a short trial come and
 * go without touching the `Map`. Forgotten entries stay in it until they are the majority: deleting
 * and adding one key again and again takes V8 time in proportion to the whole table.
 */
export class NodeIndex<K> {
  /** The keys in order of arrival, and their nodes, which therefore ascend. Past `size` are leftovers. */
  readonly keys: (K | undefined)[] = [];
  readonly nodes: number[] = [];
  size = 0;
  /** The positions of the first `#mapped` keys. */
  #positions = new Map<K, number>();
  #mapped = 0;

  get(key: K): number | undefined {
    const { keys } = this;
    const mapped = this.#mapped;
    for (let at = this.size - 1; at >= mapped; at--) if (keys[at] === key) return this.nodes[at];
    const position = mapped > 0 ? this.#positions.get(key) : undefined;
    return position !== undefined && keys[position] === key ? this.nodes[position] : undefined;
  }

  add(key: K, node: number): void {
    this.keys[this.size] = key;
    this.nodes[this.size++] = node;
    if (this.size - this.#mapped > SCANNED) this.#map();
  }

  /** Forgets the nodes from `count` up. */
  truncate(count: number): void {
    const { keys, nodes } = this;
    let { size } = this;
    while (size > 0 && nodes[size - 1] >= count) keys[--size] = undefined;
    this.size = size;
    if (this.#mapped <= size) return;
    this.#mapped = size;
    if (this.#positions.size <= 2 * size + 1024) return;
    this.#positions = new Map();
    this.#mapped = 0;
    this.#map();
  }

  #map(): void {
    for (; this.#mapped < this.size; this.#mapped++) {
      this.#positions.set(this.keys[this.#mapped] as K, this.#mapped);
    }
  }
}
