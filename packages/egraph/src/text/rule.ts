import { parseTerm, type Term } from '@equiv/terms';
import type { OfMatch, Rule } from '../run/rule.js';
import { checkSide, isJoined } from './parse-rules.js';

/** A rule over `@equiv/terms` whose sides may be given as text, in Prolog syntax. */
export function rule<D = undefined>(
  name: string,
  left: string | Term,
  right: string | Term | OfMatch<Term, D, Term | undefined>,
  when?: OfMatch<Term, D, boolean>,
): Rule<Term, D> {
  return {
    name,
    left: typeof left === 'string' ? parseSide(left) : left,
    right: typeof right === 'string' ? parseSide(right) : right,
    when,
  };
}

function parseSide(text: string): Term {
  const side = parseTerm(text);
  if (isJoined(side)) checkSide(parseTerm(text, { positions: true }), text);
  return side;
}
