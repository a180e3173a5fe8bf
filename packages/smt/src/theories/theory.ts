import type { SortNode } from '../logic/sorts.js';
import type { Interpreted } from '../logic/vocabulary.js';
import type { Valuation } from '../model/valuation.js';

/**
 * A theory gives some sorts and functions a meaning, by adding to the closure what it needs.
 *
 * The closure treats every function as uninterpreted. A theory states axioms when a term appears,
 * and lemmas when a candidate model breaks its laws. It works through its `Ground`, which undoes
 * all of that when a scope closes. Theories meet only in the closure's classes.
 */
export interface Theory {
  /** Hears of a new node that applies one of its functions. */
  applied(node: number, meaning: Interpreted, args: readonly number[]): void;
  /** Every atom has a value. Asks for lemmas, or refutes, unless the classes can be given values. */
  judge(sorts: readonly SortNode[]): void;
  /** Gives values to the classes of some sorts. Those of the sorts they are built from have them. */
  valuate(sorts: readonly SortNode[], valuation: Valuation): void;
}
