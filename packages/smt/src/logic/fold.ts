import type { Formulas } from './formulas.js';

/**
 * Computes a number for a term from those of its arguments, without recursion and once for each
 * node. A negated term gets its node's number with the lowest bit flipped.
 *
 * @param results By unnegated term. Those already there are not computed again.
 * @param isFixed Tells terms that stand for themselves.
 */
export function fold(
  formulas: Formulas,
  root: number,
  results: Map<number, number>,
  combine: (term: number, args: number[]) => number,
  isFixed = (_term: number): boolean => false,
): number {
  // The terms under way, how many arguments each has looked at, and the numbers of those.
  const terms: number[] = [];
  const progress: number[] = [];
  const values: number[] = [];
  const enter = (term: number): void => {
    const known = isFixed(term) ? term & ~1 : results.get(term & ~1);
    if (known !== undefined) {
      values.push(known ^ (term & 1));
    } else {
      terms.push(term);
      progress.push(0);
    }
  };
  enter(root);
  for (let top = terms.length - 1; top >= 0; top = terms.length - 1) {
    const term = terms[top];
    const arity = formulas.arity(term);
    if (progress[top] < arity) {
      enter(formulas.arg(term, progress[top]++));
      continue;
    }
    const value = combine(term & ~1, values.splice(values.length - arity));
    results.set(term & ~1, value);
    values.push(value ^ (term & 1));
    terms.pop();
    progress.pop();
  }
  return values[0];
}
