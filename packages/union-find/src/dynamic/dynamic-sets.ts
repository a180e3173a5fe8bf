import { checkOptions } from '../generated/check-options.js';
import type { Replacer, Union } from '../json.js';
import { ints, NONE } from '../kernel/arrays.js';
import { MAP_CAPACITY } from '../kernel/interner.js';
import { KeyTable } from '../keyed/key-table.js';
import { type DisjointSetsOptions, KEY_NAMES, requireFunction } from '../keyed/options.js';
import { type Inspect, show } from '../show.js';
import { DynamicForest } from './forest.js';
import { type DynamicSetsJSON, fromStored, type Snapshot, toStored } from './stored.js';

/** How a `DynamicSets` compares keys. */
export type DynamicSetsOptions<K> = Pick<DisjointSetsOptions<K, never>, 'key'>;

/**
 * Disjoint sets of any keys, in which any union can be taken back. The sets and their explanations
 * are always those that the remaining unions, made in their order, would give.
 */
export class DynamicSets<K, R = unknown> implements Iterable<K> {
  readonly #keys: KeyTable<K>;
  /** Its nodes are the keys' slots. All weights are equal, so its edges are the earliest unions. */
  #forest = new DynamicForest();
  /** By edge. */
  #reasons: (R | undefined)[] = [];

  /**
   * Starts with each of `keys` in a set of its own.
   * @throws TypeError if an option is misspelt
   */
  constructor(keys?: Iterable<K> | null, options: DynamicSetsOptions<K> = {}) {
    checkOptions('DynamicSets', options, { key: KEY_NAMES });
    if (options.key) requireFunction('DynamicSets', 'key', options.key);
    this.#keys = new KeyTable(options.key || undefined);
    for (const key of keys ?? []) this.add(key);
  }

  /** The number of keys. */
  get size(): number {
    return this.#keys.size;
  }

  /** The number of sets. */
  get setCount(): number {
    return this.#forest.components.count - (this.#keys.length - this.#keys.size);
  }

  /** Whether the key has been added, and not deleted since. */
  has(key: K): boolean {
    return this.#lookUp(key) !== NONE;
  }

  /**
   * Adds a key in a set of its own, unless it is there.
   * @throws TypeError if the key function gives `undefined` or `null`
   */
  add(key: K): this {
    this.#intern(key, this.#keys.identityToAdd(key, 'add'));
    return this;
  }

  /**
   * Joins the sets of `x` and `y`, adding either if it is unknown, and tells whether they were
   * apart. The union is remembered either way. The larger set's representative stays, and on a tie
   * that of `x`.
   * @throws TypeError if a key is `undefined` or `null`, which would join all that lack a value
   */
  union(x: K, y: K, reason?: R): boolean {
    const keys = this.#keys;
    const first = keys.identityToJoin(x, 'union');
    const second = keys.identityToJoin(y, 'union');
    if (keys.length > MAP_CAPACITY - 2) keys.requireRoom([first, second], 'union');
    const edge = this.#forest.add(this.#intern(x, first), this.#intern(y, second), 0);
    this.#reasons[edge] = reason;
    return this.#forest.entered === edge;
  }

  /**
   * Takes back every union that was made between these two keys, in either order, and tells whether
   * there were any. The keys stay, and stay together if other unions join them.
   */
  retract(x: K, y: K): boolean {
    const a = this.#lookUp(x);
    const b = this.#lookUp(y);
    const edges = a === NONE || b === NONE ? [] : this.#forest.edges.between(a, b);
    for (const edge of edges) this.#remove(edge);
    return edges.length > 0;
  }

  /** Takes a key out with all of its unions, which may split its set, and tells whether it was there. */
  delete(key: K): boolean {
    const slot = this.#lookUp(key);
    if (slot === NONE) return false;
    const { edges } = this.#forest;
    const held: number[] = [];
    for (const edge of edges.at(slot)) {
      if (edges.isInTree(edge)) held.push(edge);
      else this.#remove(edge);
    }
    // In order, each branch might be hung on the next, and so be walked again and again.
    for (let state = 1; held.length > 0; held.pop()) {
      state = (state * 48271) % 2147483647;
      const at = state % held.length;
      this.#remove(held[at]);
      held[at] = held[held.length - 1];
    }
    const keys = this.#keys;
    keys.delete(slot, false);
    if (keys.length > 64 + 2 * keys.size + edges.count) {
      const snapshot = this.#snapshot();
      keys.compact();
      this.#restore(snapshot);
    }
    return true;
  }

  /**
   * The key that represents the set of `key`. When a set splits, the part that holds that key keeps it.
   * @throws RangeError if the key is unknown, as does every method that needs a known key
   */
  find(key: K): K {
    return this.#keys.keyAt(this.#forest.components.leader(this.#keys.slotOfKnown(key, 'find')));
  }

  /** Whether `x` and `y` are in one set. */
  connected(x: K, y: K): boolean {
    const a = this.#keys.slotOfKnown(x, 'connected');
    return this.#forest.components.connected(a, this.#keys.slotOfKnown(y, 'connected'));
  }

  /** The number of keys in the set of `key`. */
  setSize(key: K): number {
    return this.#forest.components.size(this.#keys.slotOfKnown(key, 'setSize'));
  }

  /** The reasons of the unions that lead from `x` to `y`, in order, or undefined if none do. */
  explain(x: K, y: K): R[] | undefined {
    return this.#path(x, y, 'explain')?.map((edge) => this.#reasons[edge] as R);
  }

  /** The same unions as `explain`, each with the two keys that `retract` takes. */
  path(x: K, y: K): { from: K; to: K; reason: R }[] | undefined {
    const keys = this.#keys;
    const { nodes } = this.#forest.edges;
    let at = keys.slotOfKnown(x, 'path');
    return this.#path(x, y, 'path')?.map((edge) => {
      const from = keys.keyAt(at);
      at = nodes[2 * edge] + nodes[2 * edge + 1] - at;
      return { from, to: keys.keyAt(at), reason: this.#reasons[edge] as R };
    });
  }

  /** The set of `key`, starting with that key, in time proportional to its size. */
  members(key: K): K[] {
    const { items, length } = this.#forest.tree(this.#keys.slotOfKnown(key, 'members'));
    const members: K[] = [];
    for (let i = 0; i < length; i++) members.push(this.#keys.keyAt(items[i]));
    return members;
  }

  /** The sets in order of their first keys, each in order of addition. */
  sets(): K[][] {
    const { components } = this.#forest;
    return this.#keys.grouped((slot) => components.leader(slot));
  }

  /** The keys, in order of addition. As with a `Map`, keys may be added and deleted on the way. */
  [Symbol.iterator](): IterableIterator<K> {
    return this.#keys.keys();
  }

  /**
   * The keys and all their unions as plain data, for `JSON.stringify`.
   * @throws TypeError if a key or a reason cannot be stored, and `replacer` does not replace it
   */
  toJSON(replacer?: Replacer): DynamicSetsJSON<K, R> {
    return toStored(this.#snapshot(), Boolean(this.#keys.identify), replacer);
  }

  /**
   * Loads what `toJSON` gave. It refuses bad indexes, repeated keys and unknown versions.
   * @throws TypeError if the sets were saved with `key`, and that option is missing
   */
  static fromJSON<K, R = unknown>(
    json: DynamicSetsJSON<K, R>,
    options: DynamicSetsOptions<K> = {},
  ): DynamicSets<K, R> {
    const sets = new DynamicSets<K, R>(null, options);
    const snapshot = fromStored(json, Boolean(options.key));
    sets.#keys.load(snapshot.keys, 'fromJSON');
    sets.#restore(snapshot);
    return sets;
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](_: number, options: object, inspect: Inspect): string {
    return show(this, () => inspect(this.sets(), options));
  }

  #lookUp(key: K): number {
    return this.#keys.slotOf(this.#keys.identity(key));
  }

  #intern(key: K, identity: unknown): number {
    const slot = this.#keys.slotOf(identity);
    if (slot !== NONE) return slot;
    this.#keys.add(key, identity);
    return this.#forest.addNode();
  }

  #remove(edge: number): void {
    this.#forest.remove(edge);
    this.#reasons[edge] = undefined;
  }

  #path(x: K, y: K, method: string): number[] | undefined {
    return this.#forest.path(this.#keys.slotOfKnown(x, method), this.#keys.slotOfKnown(y, method));
  }

  #snapshot(): Snapshot<K, R> {
    const { edges, components } = this.#forest;
    const indexes = ints(this.#keys.length);
    const keys: K[] = [];
    const representatives: number[] = [];
    for (const slot of this.#keys.occupied()) {
      indexes[slot] = keys.push(this.#keys.keyAt(slot)) - 1;
      if (components.leader(slot) === slot) representatives.push(indexes[slot]);
    }
    const unions = edges
      .sorted(false)
      .map(
        (edge): Union<R> => [
          indexes[edges.nodes[2 * edge]],
          indexes[edges.nodes[2 * edge + 1]],
          this.#reasons[edge] as R,
        ],
      );
    return { keys, unions, representatives };
  }

  /** Builds the forest of a snapshot afresh, given that the slots hold its keys and nothing else. */
  #restore({ keys, unions, representatives }: Snapshot<K, R>): void {
    this.#forest = new DynamicForest(keys.length, unions.length);
    for (const [x, y] of unions) this.#forest.add(x, y, 0);
    for (const slot of representatives) this.#forest.components.appoint(slot);
    this.#reasons = unions.map(([, , reason]) => reason);
  }
}
