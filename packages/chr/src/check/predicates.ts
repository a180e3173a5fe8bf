import { atom, compound, type Term } from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import type { Clause, Located, Predicate } from '../program.js';
import { translateGrammarRule } from '../read/grammar.js';
import type { Sentences } from '../read/read.js';
import { isReserved } from '../runtime/prolog/catalogue.js';
import { argumentsOf, conjuncts, indicator, isCallable, match, nameOf } from '../syntax.js';
import { readIndicator } from './declarations.js';

function unqualified(term: Term): Term {
  return match(term, ':', 2)?.[1] ?? term;
}

function toClause({ source, term: written }: Located): Clause {
  const grammar = match(written, '-->', 2);
  const sentence = grammar ? translateGrammarRule(grammar[0], grammar[1]) : unqualified(written);
  const [qualified = sentence, body = atom('true')] = match(sentence, ':-', 2) ?? [];
  const head = unqualified(qualified);
  return { source, term: compound(':-', [head, body]), head, body: conjuncts(body) };
}

/** Groups the clauses by predicate. One that SWI-Prolog would refuse is left out, with a warning. */
export function collectPredicates(
  { clauses, dynamics }: Sentences,
  isDeclared: (id: string) => boolean,
  reporter: Reporter,
): Map<string, Predicate> {
  const predicates = new Map<string, Predicate & { clauses: Clause[] }>();
  const find = (at: Located, name: string, arity: number, dynamic: boolean) => {
    const id = `${name}/${arity}`;
    if (isDeclared(id) || isReserved(id) || id === '=>/2') {
      const fault = id === '=>/2' ? 'not supported' : isDeclared(id) ? 'a constraint' : 'built in';
      reporter.add('ignored-clause', at.source, at.term, `${id} is ${fault}, so this is ignored`);
      return undefined;
    }
    if (!predicates.has(id)) predicates.set(id, { name, arity, dynamic, clauses: [] });
    return predicates.get(id);
  };

  for (const { source, term } of dynamics) {
    const [name, arity] = argumentsOf(unqualified(term));
    const found = arity && readIndicator(compound('/', [unqualified(name), arity]));
    const extra = nameOf(unqualified(term)) === '//' ? 2 : 0;
    if (found) find({ source, term }, found[0], found[1] + extra, true);
    else reporter.add('ignored-declaration', source, term, 'expected name/arity');
  }
  for (const sentence of clauses) {
    const clause = toClause(sentence);
    const { head } = clause;
    if (isCallable(head) && indicator(head) !== '[|]/2') {
      find(sentence, nameOf(head), argumentsOf(head).length, false)?.clauses.push(clause);
    } else reporter.add('ignored-clause', sentence.source, sentence.term, 'this is not a clause');
  }
  return predicates;
}
