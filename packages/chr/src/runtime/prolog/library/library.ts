// The predicates written in Prolog. A solver reads a predicate's text when it first calls it.
import { APPLY } from './apply.js';
import { GRAMMARS } from './grammars.js';
import { INTEGERS } from './integers.js';
import { LISTS } from './lists.js';
import { SETS } from './sets.js';
import { SOLUTIONS } from './solutions.js';
import { SYSTEM } from './system.js';

/** The `name/arity` of a clause whose head has no operator outside and no quotes within. */
function indicatorOf(clause: string): string {
  const [start, name, opening] = /^'?([^'( .]+)'?(\(?)/.exec(clause) as RegExpExecArray;
  let arity = opening.length;
  for (let i = start.length, depth = arity; depth > 0; i++) {
    if ('([{'.includes(clause[i])) depth++;
    else if (')]}'.includes(clause[i])) depth--;
    else if (clause[i] === ',' && depth === 1) arity++;
  }
  return `${name}/${arity}`;
}

function byPredicate(text: string): Map<string, string> {
  const texts = new Map<string, string>();
  // Each clause starts at the margin, and its other lines are indented.
  for (const clause of text.match(/^[^\s%].*(\n .*)*/gm) ?? []) {
    const id = indicatorOf(clause);
    texts.set(id, `${texts.get(id) ?? ''}${clause}\n`);
  }
  return texts;
}

/** The predicates that inner loops call. The emitter compiles those that a program uses. */
export const INNER_LOOPS: ReadonlyMap<string, string> = byPredicate(LISTS + SETS + APPLY);

/** The clauses of each library predicate, by `name/arity`. Names that start with `$` are helpers. */
export const LIBRARY: ReadonlyMap<string, string> = new Map([
  ...INNER_LOOPS,
  ...byPredicate(SOLUTIONS + SYSTEM + INTEGERS + GRAMMARS),
]);
