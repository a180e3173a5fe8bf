import type { Adapter } from '@equiv/terms';
import { childrenOf } from './adapter.js';
import { Table } from './table.js';

/** A term with children that the fold has reached. */
export interface Visit<T, R> {
  readonly term: T;
  readonly children: readonly T[];
  readonly parent: Visit<T, R> | undefined;
  /** Its number among the terms seen. */
  readonly number: number;
  /** The child being worked on. */
  index: number;
  readonly results: R[];
}

export function containsItself(): TypeError {
  return new TypeError('unify: a term contains itself; write a cycle as an equation, X = f(X)');
}

/**
 * Computes a result for each subterm from those of its children, without recursion. A shared
 * subterm is worked on once, however many terms the fold is run on.
 */
export abstract class Fold<T, R> {
  protected readonly adapter: Adapter<T>;
  readonly #seen = new Table<T>();
  /** For each term seen, its result; `undefined` while its children are worked on. */
  readonly #results: (R | undefined)[] = [];

  constructor(adapter: Adapter<T>) {
    this.adapter = adapter;
  }

  /** The result for a variable or a constant. */
  protected abstract leaf(term: T): R;

  protected abstract node(term: T, results: R[]): R;

  /** The term to work on in place of this one. */
  protected follow(term: T): T {
    return term;
  }

  /** A result that is known without looking at the children. */
  protected known(_term: T): R | undefined {
    return undefined;
  }

  /** The result for the child of `_inner` that leads back up to `_outer`. */
  protected cycle(_outer: T, _inner: Visit<T, R>): R {
    throw containsItself();
  }

  /** How many results are remembered. */
  get size(): number {
    return this.#results.length;
  }

  run(root: T): R {
    let visit: Visit<T, R> | undefined;
    for (let next = root; ; next = visit.children[visit.index]) {
      const term = this.follow(next);
      const children = childrenOf(this.adapter, term);
      let result = children.length === 0 ? this.leaf(term) : this.known(term);
      if (result === undefined && children.length > 0) {
        const number = this.#seen.find(term);
        if (number < 0) {
          const results = new Array<R>(children.length);
          visit = {
            term,
            children,
            parent: visit,
            number: this.#seen.add(term),
            index: 0,
            results,
          };
          this.#results.push(undefined);
          continue;
        }
        result = this.#results[number] ?? this.cycle(term, visit as Visit<T, R>);
      }
      for (; visit; visit = visit.parent) {
        visit.results[visit.index++] = result as R;
        if (visit.index < visit.children.length) break;
        result = this.node(visit.term, visit.results);
        this.#results[visit.number] = result;
      }
      if (!visit) return result as R;
    }
  }
}
