import { type Compound, type Term, termAdapter } from '@equiv/terms';
import { Fold, type Frame, STRIDE, type Visitor } from './fold.js';
import { keyOfVariable, type Trees } from './trees.js';

const { rebuild } = termAdapter;

/**
 * Puts terms in the place of variables, and keeps the parts in which nothing changes. The first
 * `STRIDE` steps on a term of `@equiv/terms` are plain recursion, and the rest a {@link Fold}.
 */
export abstract class Rewriter<T, V> implements Visitor<T, T> {
  readonly fold: Fold<T, T>;
  protected readonly trees: Trees<T, V>;
  private steps = 0;

  constructor(trees: Trees<T, V>) {
    this.trees = trees;
    this.fold = new Fold(trees, this);
  }

  abstract variable(term: T, key: V, within?: Frame<T, T>): T | undefined;

  leave(_variable: T, result: T, _number: number, _isMarked: boolean): T {
    return result;
  }

  node(term: T, results: T[] | undefined): T {
    return results === undefined ? term : this.trees.rebuild(term, results);
  }

  run(term: T): T {
    if (this.trees.own !== undefined) return this.fold.run(term);
    this.steps = STRIDE;
    return this.recurse(term as T & Term);
  }

  private recurse(term: T & Term): T {
    if (term.kind === 'compound') return this.recurseBelow(term);
    if (term.kind !== 'variable') return term;
    const result = this.variable(term, keyOfVariable(term) as V);
    if (result !== undefined) return result;
    const { inner, number, marks } = this.fold;
    const inside = this.recurse(inner as T & Term);
    return this.leave(term, inside, number, this.fold.marks > marks);
  }

  private recurseBelow(term: T & Compound): T {
    const args = term.args as readonly (T & Term)[];
    this.steps -= args.length;
    if (this.steps < 0) return this.fold.run(term);
    let results: Term[] | undefined;
    for (let i = 0; i < args.length; i++) {
      const result = this.recurse(args[i]);
      if (result === args[i]) continue;
      results ??= args.slice();
      results[i] = result as Term;
    }
    return results === undefined ? term : (rebuild(term, results) as T);
  }
}

/** Replaces the variables for which a function gives a term. */
export class Replacer<T, V> extends Rewriter<T, V> {
  private readonly replace: (key: V, variable: T) => T | undefined;

  constructor(trees: Trees<T, V>, replace: (key: V, variable: T) => T | undefined) {
    super(trees);
    this.replace = replace;
  }

  variable(term: T, key: V): T {
    return this.replace(key, term) ?? term;
  }
}
