import { atom, compound, type Term, variable } from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import {
  type Clause,
  type Located,
  type Predicate,
  type Program,
  postingName,
} from '../program.js';
import { isReserved } from '../prolog/reserved.js';
import { translateGrammarRule } from '../read/grammar.js';
import type { Sentences } from '../read/read.js';
import {
  argumentsOf,
  conjuncts,
  indicator,
  isCallable,
  match,
  nameOf,
  operands,
} from '../syntax.js';
import { readIndicator } from './declarations.js';

function unqualified(term: Term): Term {
  return match(term, ':', 2)?.[1] ?? term;
}

function conjunction(goals: readonly Term[]): Term {
  return goals.reduceRight((rest, goal) => compound(',', [goal, rest]));
}

/** `name(_Argument1, _Argument2, ...)` */
function mostGeneral(name: string, arity: number): Term {
  const args = Array.from({ length: arity }, (_, i) => variable(`_Argument${i + 1}`));
  return arity > 0 ? compound(name, args) : atom(name);
}

/** `Head, Guard => Body` matches its head one way, and commits after its guard. */
function translateSingleSided(left: Term, body: Term): Term {
  const [pattern, ...guard] = operands(left, ',');
  const head = mostGeneral(nameOf(pattern), argumentsOf(pattern).length);
  const matching = [compound('subsumes_term', [pattern, head]), compound('=', [pattern, head])];
  return compound(':-', [head, conjunction([...matching, ...guard, atom('!'), body])]);
}

export function toClause({ source, term: written }: Located): Clause {
  const grammar = match(written, '-->', 2);
  const singleSided = match(written, '=>', 2);
  let sentence = unqualified(written);
  if (grammar) sentence = translateGrammarRule(grammar[0], grammar[1]);
  if (singleSided) sentence = translateSingleSided(singleSided[0], singleSided[1]);
  const [qualified = sentence, body = atom('true')] = match(sentence, ':-', 2) ?? [];
  const head = unqualified(qualified);
  return { source, term: compound(':-', [head, body]), head, body: conjuncts(body) };
}

/** Groups the clauses by predicate. One that SWI-Prolog would refuse is left out, with a warning. */
export function collectPredicates(
  { clauses, dynamics }: Sentences,
  { constraints, functions }: Pick<Program, 'constraints' | 'functions'>,
  reporter: Reporter,
): Map<string, Predicate> {
  const predicates = new Map<string, Predicate & { clauses: Clause[] }>();
  const find = (at: Located, name: string, arity: number, dynamic: boolean) => {
    const id = `${name}/${arity}`;
    if (functions.has(id) || isReserved(id)) {
      const fault = functions.has(id) ? 'a chr_function' : 'built in';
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
  // As in SWI-Prolog, a constraint that has clauses too is posted only after they have been tried.
  for (const [id, { name, arity, clauses: own }] of predicates) {
    const constraint = constraints.get(id);
    if (!constraint) continue;
    const { source, term: at } = constraint;
    reporter.add(
      'shadowed-constraint',
      source,
      at,
      `${id} is a constraint and a predicate; its clauses are tried first`,
    );
    const term = compound(':-', [mostGeneral(name, arity), mostGeneral(postingName(name), arity)]);
    own.push(toClause({ source, term }));
  }
  return predicates;
}
