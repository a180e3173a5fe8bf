// The two algorithms of Schrijvers and Frühwirth's paper, for study and comparison.
import * as naive from '../generated/naive.js';
import * as rank from '../generated/rank.js';
import { count, element } from './checks.js';
import { Partition } from './partition.js';
import { type Inspect, show } from './show.js';
import { UnionFind } from './union-find.js';

interface Rules {
  $createStore(capacity: number): unknown;
  make(store: unknown, x: number): void;
  find(store: unknown, x: number): number;
  join(store: unknown, a: number, b: number): void;
  up(store: unknown, x: number): number;
}

abstract class ClassicUnionFind extends Partition {
  readonly #rules: Rules;
  readonly #store: unknown;

  /** @internal */
  constructor(rules: Rules, n: number) {
    super();
    this.#rules = rules;
    this.#store = rules.$createStore(n);
    while (this.made < n) this.make();
  }

  make(): number {
    count(this.made + 1, 'make');
    this.#rules.make(this.#store, this.made);
    return this.made++;
  }

  find(x: number): number {
    return this.#rules.find(this.#store, element(x, this.made, 'find'));
  }

  /** Joins the sets of `x` and `y`, and tells whether they were apart. */
  union(x: number, y: number): boolean {
    element(y, this.made, 'union');
    const a = this.find(element(x, this.made, 'union'));
    const b = this.find(y);
    this.#rules.join(this.#store, a, b);
    if (a !== b) this.joins++;
    return a !== b;
  }

  connected(x: number, y: number): boolean {
    element(y, this.made, 'connected');
    return this.find(element(x, this.made, 'connected')) === this.find(y);
  }

  /** The number of elements in the set of `x`. These algorithms keep no sizes, so it finds every element. */
  setSize(x: number): number {
    element(x, this.made, 'setSize');
    const labels = this.labels();
    return labels.filter((label) => label === labels[x]).length;
  }

  /** The parent of `x` in the forest, or `x` itself at a root. */
  parent(x: number): number {
    return this.#rules.up(this.#store, element(x, this.made, 'parent'));
  }

  /** @internal It follows parents, since a find would change the forest that is being studied. */
  [Symbol.for('nodejs.util.inspect.custom')](_: number, options: object, inspect: Inspect): string {
    return show(this, () => {
      const sets = new UnionFind(this.made);
      for (let x = 0; x < this.made; x++) sets.union(x, this.parent(x));
      return inspect(sets.sets(), options);
    });
  }
}

/** The naive algorithm: a union hangs the second root under the first, and a find can be linear. */
export class NaiveUnionFind extends ClassicUnionFind {
  /** Starts with `n` elements, each in a set of its own. */
  constructor(n = 0) {
    super(naive, count(n, 'NaiveUnionFind'));
  }
}

/** Union by rank with full path compression. */
export class RankUnionFind extends ClassicUnionFind {
  /** Starts with `n` elements, each in a set of its own. */
  constructor(n = 0) {
    super(rank, count(n, 'RankUnionFind'));
  }
}
