// Grammar rules, as the clauses they stand for.

import { compound, integer, list, type Term, variable } from '@equiv/terms';
import {
  argumentsOf,
  indicator,
  isCallable,
  listParts,
  nameOf,
  namesOf,
  operands,
} from '../syntax.js';

/** Past this nesting, `phrase/3` translates the rest when it is called. */
const DEEPEST = 200;

const both = (a: Term, b: Term): Term => compound(',', [a, b]);
const equal = (a: Term, b: Term): Term => compound('=', [a, b]);

/** The items of a string or proper list. */
function terminals(term: Term): Term[] | undefined {
  if (term.kind === 'string') return [...term.value].map((c) => integer(c.codePointAt(0) ?? 0));
  const { items, tail } = listParts(term);
  return tail.kind === 'nil' ? items : undefined;
}

function extended(nonterminal: Term, from: Term, to: Term): Term {
  if (!isCallable(nonterminal)) return compound('phrase', [nonterminal, from, to]);
  const goal = compound(nameOf(nonterminal), [...argumentsOf(nonterminal), from, to]);
  return nonterminal.span ? { ...goal, span: nonterminal.span } : goal;
}

/** The clause for `left --> right`. */
export function translateGrammarRule(left: Term, right: Term): Term {
  const taken = namesOf([left, right]);
  let count = 0;
  const fresh = (): Term => {
    while (taken.has(`_S${count}`)) count++;
    return variable(`_S${count++}`);
  };

  function translate(body: Term, from: Term, to: Term, depth: number): Term {
    const items = terminals(body);
    if (items) return equal(from, list(items, to));
    if (depth > DEEPEST) return compound('phrase', [body, from, to]);
    const [a, b] = argumentsOf(body);
    const part = (of: Term, start: Term, end: Term): Term => translate(of, start, end, depth + 1);
    switch (indicator(body)) {
      case ',/2':
      case '->/2':
      case '*->/2': {
        const middle = fresh();
        return compound(nameOf(body), [part(a, from, middle), part(b, middle, to)]);
      }
      case ';/2':
      case '|/2':
        return compound(';', [part(a, from, to), part(b, from, to)]);
      case '\\+/1':
        return both(compound('\\+', [part(a, from, fresh())]), equal(from, to));
      case '{}/1':
        return both(a, equal(from, to));
      case '{}/0':
        return equal(from, to);
      case '!/0':
        return both(body, equal(from, to));
      case ':/2':
        return compound(':', [a, part(b, from, to)]);
      default:
        return extended(body, from, to);
    }
  }

  const [head, pushBack] = operands(left, ',');
  const [from, to] = [fresh(), fresh()];
  if (!pushBack) return compound(':-', [extended(head, from, to), translate(right, from, to, 0)]);
  const rest = fresh();
  const body = both(translate(right, from, rest, 0), translate(pushBack, to, rest, 0));
  return compound(':-', [extended(head, from, to), body]);
}
