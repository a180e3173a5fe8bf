/**
 * Finds nodes by key, and forgets the newest ones on a rollback. Forgotten entries stay in the
 * `Map` until they are the majority: deleting and adding one key again and again takes V8 time
 * in proportion to the whole table, and a backtracking search does just that.
 */
export class NodeIndex<K> {
  /** The keys in order of arrival, and their nodes, which therefore ascend. */
  readonly keys: K[] = [];
  readonly nodes: number[] = [];
  #positions = new Map<K, number>();

  get(key: K): number | undefined {
    const position = this.#positions.get(key);
    if (position === undefined || position >= this.keys.length) return undefined;
    return this.keys[position] === key ? this.nodes[position] : undefined;
  }

  add(key: K, node: number): void {
    this.#positions.set(key, this.keys.length);
    this.keys.push(key);
    this.nodes.push(node);
  }

  /** Forgets the nodes from `count` up. */
  truncate(count: number): void {
    const { keys, nodes } = this;
    while (nodes.length > 0 && nodes[nodes.length - 1] >= count) {
      nodes.pop();
      keys.pop();
    }
    if (this.#positions.size > 2 * keys.length + 1024) {
      this.#positions = new Map(keys.map((key, position) => [key, position]));
    }
  }
}
