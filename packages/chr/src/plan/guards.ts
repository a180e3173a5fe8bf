import type { Term } from '@equiv/terms';
import type { Head, Rule } from '../program.js';
import { argumentsOf, indicator, isComparison, namesOf, subterms, variablesOf } from '../syntax.js';

const TERM_TESTS = new Set([
  ...['==/2', '\\==/2', '@</2', '@>/2', '@=</2', '@>=/2'],
  ...['var/1', 'nonvar/1', 'ground/1', 'atom/1', 'atomic/1', 'number/1', 'integer/1', 'compound/1'],
]);
const TOTAL_FUNCTIONS = new Set(['+/2', '-/2', '-/1', 'min/2', 'max/2', 'abs/1']);
const INTEGER_TYPES = new Set(['int', 'natural', 'dense_int']);

/** Whether a goal binds nothing and cannot raise an error, so that running it early is unobservable. */
function isSafe(goal: Term, integers: ReadonlySet<string>): boolean {
  if (TERM_TESTS.has(indicator(goal))) return true;
  const total = (part: Term): boolean =>
    part.kind === 'variable'
      ? integers.has(part.name)
      : part.kind === 'integer' || TOTAL_FUNCTIONS.has(indicator(part));
  return (
    isComparison(indicator(goal)) && argumentsOf(goal).every((side) => subterms(side).every(total))
  );
}

/**
 * The guard goals to run after each head of `order` has matched. The safe tests that start a guard
 * run as soon as their variables are known; the rest wait for the last head, in the order written.
 * @param typed whether arguments are sure to have their declared types
 */
export function placeGuards(rule: Rule, order: readonly Head[], typed: boolean): Term[][] {
  const integers = namesOf(
    order.flatMap(({ args, constraint }) =>
      args.filter((_, i) => {
        const { mode, type } = constraint.parameters[i];
        return typed && mode === '+' && INTEGER_TYPES.has(type.kind);
      }),
    ),
  );
  const bound = order.map(({ args }) => namesOf(args));
  const last = order.length - 1;
  const levelOf = (name: string): number => {
    const level = bound.findIndex((names) => names.has(name));
    return level < 0 ? last : level;
  };
  const placed = order.map((): Term[] => []);
  let early = true;
  for (const goal of rule.guard) {
    early &&= isSafe(goal, integers);
    const level = variablesOf([goal]).reduce((most, { name }) => Math.max(most, levelOf(name)), 0);
    placed[early ? level : last].push(goal);
  }
  return placed;
}
