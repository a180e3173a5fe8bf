import type { Adapter, AdapterOptions, Term, VariableKey } from '@equiv/terms';
import { freshVariable, withChildren } from './adapter.js';
import { Fold, type Visitor } from './fold.js';
import { adapterFor } from './options.js';
import type { Substitution } from './substitution.js';

/** What {@link generalize} gives. */
export interface Generalization<T = Term, V = VariableKey> {
  /** The most specific term of which both are instances. */
  readonly term: T;
  /** What each fresh variable of `term` stands for in the left term. */
  readonly left: Substitution<T, V>;
  /** What each stands for in the right term. */
  readonly right: Substitution<T, V>;
}

/** One distinct tree. Equal subterms get the same shape, whether they were shared or not. */
interface Shape<T> {
  readonly id: number;
  readonly term: T;
  /** A number for the symbol; negative for a variable. */
  readonly symbol: number;
  readonly children: readonly Shape<T>[];
}

function numberOf(numbers: Map<unknown, number>, key: unknown): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key) as number;
}

class Shapes<T> implements Visitor<T, Shape<T>> {
  readonly #variables = new Map<unknown, number>();
  readonly #symbols = new Map<unknown, number>();
  readonly #shapes = new Map<string, Shape<T>>();

  constructor(private readonly adapter: Adapter<T>) {}

  variable(term: T): Shape<T> {
    return this.node(term);
  }

  node(term: T, children: Shape<T>[] = []): Shape<T> {
    const key = this.adapter.variableKey(term);
    const symbol =
      key === undefined
        ? numberOf(this.#symbols, this.adapter.symbol(term))
        : -1 - numberOf(this.#variables, key);
    const signature = `${symbol}(${children.map((child) => child.id)}`;
    let shape = this.#shapes.get(signature);
    if (!shape) {
      shape = { id: this.#shapes.size, term, symbol, children };
      this.#shapes.set(signature, shape);
    }
    return shape;
  }
}

/** A `Map` holds at most this many entries, so it is above every shape's id. */
const ID_BOUND = 2 ** 24;

/**
 * The least general generalization, or anti-unifier, of two terms. Wherever they differ in the
 * same way, it has the same fresh variable.
 *
 * Linear in the input and the result. For trees the result is no larger than either; for terms
 * with shared parts it can have a node for each pair of their nodes.
 */
export function generalize<T = Term, V = VariableKey>(
  left: NoInfer<T>,
  right: NoInfer<T>,
  options?: AdapterOptions<T, V>,
): Generalization<T, V> {
  const adapter = adapterFor('generalize', options, left, right);
  const shapes = new Fold(adapter, new Shapes(adapter));
  const inLeft = new Map<V, T>();
  const inRight = new Map<V, T>();
  const done = new Map<number, T>();
  const results: T[] = [];

  const pending = [{ a: shapes.run(left), b: shapes.run(right), opened: false }];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const { a, b, opened } = pair;
    const id = a.id * ID_BOUND + b.id;
    let result = a === b ? a.term : done.get(id);
    if (result !== undefined) {
      results.push(result);
      continue;
    }
    if (opened) {
      result = withChildren(adapter, a.term, results.splice(-a.children.length));
    } else if (a.symbol === b.symbol && a.children.length === b.children.length) {
      pending.push({ a, b, opened: true });
      for (let i = a.children.length - 1; i >= 0; i--) {
        pending.push({ a: a.children[i], b: b.children[i], opened: false });
      }
      continue;
    } else {
      result = freshVariable('generalize', adapter);
      inLeft.set(adapter.variableKey(result) as V, a.term);
      inRight.set(adapter.variableKey(result) as V, b.term);
    }
    done.set(id, result);
    results.push(result);
  }
  return { term: results[0], left: inLeft, right: inRight };
}
