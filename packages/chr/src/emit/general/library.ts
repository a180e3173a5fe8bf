// The library's list predicates are compiled into the programs that call them, as inner loops
// spend their time there. The runtime interprets the same text for calls that it alone sees.
import { TermReader } from '@equiv/terms';
import { toClause } from '../../check/predicates.js';
import type { Clause, Predicate } from '../../program.js';
import { INNER_LOOPS } from '../../runtime/prolog/library/library.js';
import { argumentsOf, indicator, nameOf, subterms } from '../../syntax.js';

/** The library's `name/arity`, if it is worth compiling and `isOwn` holds for nothing that it uses. */
export function libraryPredicate(
  id: string,
  isOwn: (id: string) => boolean,
): Predicate | undefined {
  const text = INNER_LOOPS.get(id);
  if (text === undefined) return undefined;
  const reader = new TermReader(text);
  const clauses: Clause[] = [];
  for (let term = reader.read(); term; term = reader.read()) {
    if ([...subterms(term)].some((part) => isOwn(indicator(part)))) return undefined;
    clauses.push(toClause({ source: { name: id, text }, term }));
  }
  const [{ head }] = clauses;
  return { name: nameOf(head), arity: argumentsOf(head).length, dynamic: false, clauses };
}
