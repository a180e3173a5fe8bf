import {
  $createStore,
  climb,
  find,
  link,
  make,
  type Store,
  size,
} from '../generated/relational.js';
import { count, element, requireFormat } from './checks.js';
import type { Group } from './groups.js';
import { JsonWriter, type Replacer, readList } from './json.js';
import { loadParents, rootsOf } from './parents.js';
import { Partition } from './partition.js';

/** A relation was accepted. `joined` is false if it was known already. */
export interface Related {
  readonly ok: true;
  readonly joined: boolean;
}

/** A relation from `x` to `y` was refused, because `known` already holds between them. */
export interface Contradiction<G> {
  readonly ok: false;
  readonly x: number;
  readonly y: number;
  readonly known: G;
}

/** A stored `RelationalUnionFind`. The group is not stored. */
export interface RelationalUnionFindJSON<G> {
  readonly format: 'equiv/relational-union-find';
  /** 2 if a relation is written in a tagged form, and otherwise 1. */
  readonly version: 1 | 2;
  /** Each element's parent. The representative of a set is its own. */
  readonly parents: readonly number[];
  /** The relation to each element from its parent. */
  readonly relations: readonly G[];
}

const FORMAT = 'equiv/relational-union-find';
const JOINED: Related = /* @__PURE__ */ Object.freeze({ ok: true, joined: true });
const KNOWN: Related = /* @__PURE__ */ Object.freeze({ ok: true, joined: false });

/** A union-find that knows how the members of a set relate: by an offset, a ratio, a permutation. */
export class RelationalUnionFind<G> extends Partition {
  readonly #group: Group<G>;
  #store: Store;

  /** Starts with `n` unrelated elements. */
  constructor(group: Group<G>, n = 0) {
    super();
    if (
      [group?.compose, group?.inverse, group?.equals].some((member) => typeof member !== 'function')
    ) {
      throw new TypeError(
        'RelationalUnionFind: expected a group, with identity, compose, inverse and equals',
      );
    }
    this.#group = group;
    this.#store = $createStore(count(n, 'RelationalUnionFind'), {
      compose: (first, second) => group.compose(first as G, second as G),
      inverse: (relation) => group.inverse(relation as G),
    });
    for (; this.made < n; this.made++) make(this.#store, this.made);
  }

  make(): number {
    count(this.made + 1, 'make');
    make(this.#store, this.made);
    return this.made++;
  }

  find(x: number): number {
    return this.#find(x, 'find');
  }

  #find(x: number, method: string): number {
    return find(this.#store, element(x, this.made, method));
  }

  /** The relation from `x` to the root of its tree. */
  #toRoot(x: number): G {
    return climb(this.#store, x, this.#group.identity) as G;
  }

  /** Records the relation from `x` to `y`, unless it contradicts what is known: then nothing changes. */
  relate(x: number, y: number, relation: G): Related | Contradiction<G> {
    const group = this.#group;
    if (group.includes && !group.includes(relation)) {
      throw new RangeError(`relate: ${String(relation)} is not an element of the group`);
    }
    const a = this.#find(x, 'relate');
    const b = this.#find(y, 'relate');
    const fromX = this.#toRoot(x);
    const fromY = this.#toRoot(y);
    if (a === b) {
      const known = group.compose(fromX, group.inverse(fromY));
      return group.equals(known, relation) ? KNOWN : { ok: false, x, y, known };
    }
    link(this.#store, a, b, group.compose(group.compose(group.inverse(fromX), relation), fromY));
    this.joins++;
    return JOINED;
  }

  /** The relation from `x` to `y`, or undefined if they are in different sets. */
  relation(x: number, y: number): G | undefined {
    if (this.#find(x, 'relation') !== this.#find(y, 'relation')) return undefined;
    return this.#group.compose(this.#toRoot(x), this.#group.inverse(this.#toRoot(y)));
  }

  connected(x: number, y: number): boolean {
    return this.#find(x, 'connected') === this.#find(y, 'connected');
  }

  setSize(x: number): number {
    return size(this.#store, this.#find(x, 'setSize'));
  }

  /** Records all that `other` knows, growing to its size, or else reports a contradiction and changes nothing. */
  merge(other: RelationalUnionFind<G>): Related | Contradiction<G> {
    const trial = this.clone();
    const outcome = trial.#absorb(other);
    if (!outcome.ok) return outcome;
    this.#store = trial.#store;
    this.made = trial.made;
    this.joins = trial.joins;
    return outcome;
  }

  /** An independent copy, with the same group and representatives. */
  clone(): RelationalUnionFind<G> {
    const copy = new RelationalUnionFind(this.#group, this.made);
    copy.#absorb(this);
    return copy;
  }

  /**
   * The relations as plain data, for `JSON.stringify`.
   * @throws TypeError if a relation cannot be stored, and `replacer` does not replace it
   */
  toJSON(replacer?: Replacer): RelationalUnionFindJSON<G> {
    const writer = new JsonWriter(replacer);
    const parents = rootsOf(this);
    const relations = writer.list(
      'relation',
      parents.map((parent, x) => this.relation(parent, x) as G),
    );
    return { format: FORMAT, version: writer.tags > 0 ? 2 : 1, parents, relations };
  }

  /** Loads what `toJSON` gave, over the same group. It refuses cycles, bad indexes and unknown versions. */
  static fromJSON<G>(json: RelationalUnionFindJSON<G>, group: Group<G>): RelationalUnionFind<G> {
    requireFormat(json, FORMAT, ['parents', 'relations'], [1, 2]);
    const { parents } = json;
    const relations = readList(json.relations, json.version === 2);
    if (relations.length !== parents.length)
      throw new RangeError('fromJSON: parents and relations differ in length');
    const sets = new RelationalUnionFind(group, parents.length);
    loadParents(parents, (parent, x) => sets.relate(parent, x, relations[x]) === JOINED);
    return sets;
  }

  /** Records what `other` knows, up to its first contradiction. */
  #absorb(other: RelationalUnionFind<G>): Related | Contradiction<G> {
    const { joins } = this;
    while (this.made < other.size) this.make();
    for (let x = 0; x < other.size; x++) {
      const root = other.find(x);
      if (root === x) continue;
      const outcome = this.relate(root, x, other.relation(root, x) as G);
      if (!outcome.ok) return outcome;
    }
    return this.joins > joins ? JOINED : KNOWN;
  }
}
