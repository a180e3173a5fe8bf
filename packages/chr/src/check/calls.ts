import type { Term } from '@equiv/terms';
import type { Reporter } from '../diagnostics/diagnostic.js';
import { suggestion } from '../diagnostics/nearest.js';
import { PROVIDED } from '../infer/provided.js';
import { type Program, postingName } from '../program.js';
import { clauseParts } from '../read/clauses.js';
import { USER } from '../read/modules.js';
import { argumentsOf, indicator, isCallable, nameOf, simpleGoals, subterms } from '../syntax.js';
import { wrongArity } from './unknown.js';

const ASSERTING = /^(assert[az]?|retractall)\/1$/;

/** Which arguments of the common meta-predicates are goals. */
const GOAL_ARGUMENTS = new Map([
  ['call/1', [0]],
  ['not/1', [0]],
  ['once/1', [0]],
  ['ignore/1', [0]],
  ['forall/2', [0, 1]],
  ['findall/3', [1]],
  [':/2', [1]],
]);

function* calls(goals: readonly Term[]): Generator<Term> {
  const pending = simpleGoals(goals);
  for (const goal of pending) {
    if (isCallable(goal)) yield goal;
    const inner = GOAL_ARGUMENTS.get(indicator(goal))?.map((i) => argumentsOf(goal)[i]);
    for (const part of simpleGoals(inner ?? [])) pending.push(part);
  }
}

/** The `name/arity` of each clause that the program can be seen to assert. */
export function assertedIn({ rules, clauses, directives }: Program): Set<string> {
  const goals = [
    ...rules.flatMap(({ guard, body }) => [...guard, ...body]),
    ...[...clauses, ...directives].map(({ term }) => term),
  ];
  const asserted = new Set<string>();
  for (const goal of goals) {
    for (const part of subterms(goal)) {
      const [clause] = ASSERTING.test(indicator(part)) ? argumentsOf(part) : [];
      if (clause) asserted.add(indicator(clauseParts(clause, USER).head));
    }
  }
  asserted.delete('');
  return asserted;
}

/**
 * Reports the first call of each predicate that nothing defines, provides or asserts.
 * @param renamed what is known to be defined under a private name
 */
export function checkCalls(program: Program, renamed: Iterable<string>, reporter: Reporter): void {
  const { constraints, functions, predicates } = program;
  const bodies = [
    ...program.rules.map(({ source, guard, body }) => ({ source, body: [...guard, ...body] })),
    ...[...predicates.values()].flatMap(({ clauses }) => clauses),
  ];
  const defined = [...constraints.keys(), ...functions.keys(), ...predicates.keys(), ...PROVIDED];
  const known = new Set([...defined, ...renamed, ...assertedIn(program)]);
  const names = new Set([...constraints.values()].map(({ name }) => name));
  for (const { source, body } of bodies) {
    for (const term of calls(body)) {
      const id = indicator(term);
      if (known.has(id) || id.startsWith(postingName(''))) continue;
      known.add(id);
      if (reporter.mayDefine(nameOf(term))) continue;
      if (names.has(nameOf(term))) {
        const message = wrongArity(nameOf(term), argumentsOf(term).length, constraints);
        reporter.addUnlessLenient('wrong-arity', source, term, message);
      } else if (reporter.hasRoomFor('unknown-predicate')) {
        const advice = suggestion(
          id,
          defined.filter((other) => other[0] !== '$'),
        );
        reporter.add('unknown-predicate', source, term, `${id} is not defined${advice}`);
      }
    }
  }
}
