import { parseTerm, type Term } from '@equiv/terms';
import type { OfMatch, Rule } from '../rule.js';

/** A rule over `@equiv/terms` whose sides may be given as text, in Prolog syntax. */
export function rule<D = undefined>(
  name: string,
  left: string | Term,
  right: string | Term | OfMatch<Term, D, Term | undefined>,
  when?: OfMatch<Term, D, boolean>,
): Rule<Term, D> {
  return {
    name,
    left: typeof left === 'string' ? parseTerm(left) : left,
    right: typeof right === 'string' ? parseTerm(right) : right,
    when,
  };
}
