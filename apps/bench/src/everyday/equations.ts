// Inputs that the rows of congruence and egraph share.
import { atom, compound, type Term } from '@equiv/terms';

/** Three equations that lead from `a` to `b`, and a goal that needs them all and a congruence. */
export interface Puzzle {
  readonly equations: readonly (readonly [Term, Term])[];
  readonly left: Term;
  readonly right: Term;
}

/** Independent puzzles, with about `size` distinct subterms in all. */
export function puzzles(size: number): Puzzle[] {
  return Array.from({ length: Math.ceil(size / 10) }, (_, i) => {
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => atom(`${name}${i}`));
    const middle = compound('f', [c]);
    const wrap = (inner: Term): Term => compound('g', [compound('h', [inner]), d]);
    const equations = [
      [a, middle],
      [middle, c],
      [c, b],
    ] as const;
    return { equations, left: wrap(a), right: wrap(b) };
  });
}

/** Labels as the index of the first that is the same, so that representatives need not agree. */
export function partition(labels: unknown): number[] {
  const firsts = new Map<unknown, number>();
  return (labels as unknown[]).map((label, i) => {
    if (!firsts.has(label)) firsts.set(label, i);
    return firsts.get(label) as number;
  });
}

/** The number of symbols in a term. */
export function sizeOf(term: Term): number {
  return term.kind === 'compound' ? term.args.reduce((sum, arg) => sum + sizeOf(arg), 1) : 1;
}
