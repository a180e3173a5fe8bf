import { compound } from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import {
  type Clause,
  type Located,
  type Predicate,
  type Program,
  postingName,
} from '../program.js';
import { isReserved } from '../prolog/reserved.js';
import { clauseParts, isUnmatched, mostGeneral } from '../read/clauses.js';
import { HOOKS } from '../read/collection.js';
import { namedBy, USER } from '../read/modules.js';
import type { Sentences } from '../read/read.js';
import {
  argumentsOf,
  conjuncts,
  indicator,
  isCallable,
  nameOf,
  splitIndicator,
} from '../syntax.js';

export function toClause({ source, term }: Located): Clause {
  const { head, body } = clauseParts(term, USER);
  return { source, term: compound(':-', [head, body]), head, body: conjuncts(body) };
}

/** What was meant by `=>` after a head that no single-sided rule can have. */
function arrowAdvice(id: string, constraints: Program['constraints']): string | undefined {
  if (id === '<=>/2' || id === '==>/2') return '"greater than or equal" is `>=`, not `=>`';
  if (!constraints.has(id) && id !== '\\/2') return undefined;
  return 'the arrow of a rule is `==>` to keep its heads or `<=>` to replace them, not `=>`';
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
    if (!predicates.has(id))
      predicates.set(id, { name, arity, dynamic: dynamic || HOOKS.test(id), clauses: [] });
    return predicates.get(id);
  };

  for (const { source, term } of dynamics) {
    const [, id] = namedBy(term, USER) ?? [];
    if (id) find({ source, term }, ...splitIndicator(id), true);
    else reporter.add('ignored-declaration', source, term, 'expected name/arity');
  }
  for (const sentence of clauses) {
    const clause = toClause(sentence);
    const { head } = clause;
    const advice = isUnmatched(clause.body) && arrowAdvice(indicator(head), constraints);
    if (advice) {
      const id = indicator(head);
      const first = clauses.find((other) => indicator(toClause(other).head) === id) ?? sentence;
      reporter.add('bad-rule', first.source, first.term, advice);
      predicates.delete(id);
    } else if (isCallable(head) && indicator(head) !== '[|]/2') {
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
