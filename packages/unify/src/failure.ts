import type { Adapter } from '@equiv/terms';
import { same, withChildren } from './adapter.js';

/** Two subterms that would have to be equal differ in their symbol or number of children. */
export interface Clash<T> {
  readonly kind: 'clash';
  /** What was found on the left. It is the very object that was given, so its span is at hand. */
  readonly left: T;
  /** What was found on the right. */
  readonly right: T;
  /** The child positions, from 0, that lead to them. The way may pass through bound variables. */
  readonly path: readonly number[];
}

/** A variable would have to equal a term that contains it. */
export interface Occurs<T> {
  readonly kind: 'occurs';
  readonly variable: T;
  /** The term, with bound variables replaced along the way to `variable` and nowhere else. */
  readonly term: T;
  /** The child positions, from 0, that lead from `term` to `variable`. */
  readonly path: readonly number[];
}

/** Why terms do not unify. */
export type Failure<T> = Clash<T> | Occurs<T>;

/** One step round a cycle: this child of `term` equals the next step's term. */
export interface Step<T> {
  readonly term: T;
  readonly index: number;
}

/** Says which variable a cycle puts inside what. */
export function describeCycle<T>(adapter: Adapter<T>, cycle: readonly Step<T>[]): Occurs<T> {
  // The terms as written are finite, so following the cycle down one of them ends at a variable.
  let variable = cycle[0].term;
  let start = 0;
  while (adapter.variableKey(variable) === undefined) {
    variable = adapter.children(variable)[cycle[start].index];
    start = (start + 1) % cycle.length;
  }
  const steps = cycle.slice(start).concat(cycle.slice(0, start));
  const last = steps[steps.length - 1];
  const innermost = adapter.children(last.term)[last.index];
  if (same(adapter.variableKey(innermost), adapter.variableKey(variable))) variable = innermost;

  const term = steps.reduceRight(
    (inner, step) =>
      withChildren(adapter, step.term, adapter.children(step.term).with(step.index, inner)),
    variable,
  );
  return { kind: 'occurs', variable, term, path: steps.map((step) => step.index) };
}
