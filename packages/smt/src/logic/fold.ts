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
  const known = (term: number): boolean => isFixed(term) || results.has(term & ~1);
  const result = (term: number): number =>
    isFixed(term) ? term : (results.get(term & ~1) as number) ^ (term & 1);
  const stack = [root & ~1];
  while (stack.length > 0) {
    const height = stack.length;
    const term = stack[height - 1];
    if (!known(term)) {
      const args = formulas.argsOf(term);
      for (const arg of args) if (!known(arg)) stack.push(arg & ~1);
      if (stack.length > height) continue;
      results.set(term, combine(term, args.map(result)));
    }
    stack.pop();
  }
  return result(root);
}
