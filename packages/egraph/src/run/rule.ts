import type { Term } from '@equiv/terms';
import type { Bindings, EGraph, Id } from '../core/egraph.js';

/** A function of one match: the classes of its variables, the e-graph, and the matched class. */
export type OfMatch<T, D, R> = (bindings: Bindings, egraph: EGraph<T, D>, id: Id) => R;

/** A rule made of two patterns alone, which suits an e-graph with any analysis. */
export interface PlainRule<T = Term> {
  /** What explanations and errors call the rule. */
  readonly name: string;
  /** The pattern to look for. It may be a bare variable, which matches every class. */
  readonly left: T;
  /** What it equals. Each of its variables must be on the left too. */
  readonly right: T;
  /** Whether the rule is also used from right to left. Default: false. */
  readonly bothWays?: boolean | undefined;
}

/** Says that wherever the left side matches, the right side is equal to it. */
export interface Rule<T = Term, D = undefined> extends Omit<PlainRule<T>, 'right'> {
  /** A pattern, or a function that gives one for each match, or `undefined` to pass it over. */
  readonly right: T | OfMatch<T, D, T | undefined>;
  /** The rule applies only to the matches for which this is true. */
  readonly when?: OfMatch<T, D, boolean> | undefined;
}
