// The declarations that a program would have if all its values were integers: what lies in columns
// has a key, all else is an operation, and an argument that the rules only fill in is a result.

import type { Term } from '@equiv/terms';
import { type Planned, planFor } from '../../../front-end.js';
import { resultsOf } from '../../../ir/types.js';
import type { Constraint, Parameter, Program } from '../../../program.js';
import { argumentsOf, indicator, isAlone, namesOf, simpleGoals } from '../../../syntax.js';

/** The position of the key of each constraint that lies in columns, and whom it shares its rows with. */
export type Keyed = (constraint: Constraint) => {
  readonly key?: number;
  readonly partner?: Constraint;
};

const INTEGER_TYPES = /^(any|number|int|natural|dense_int)$/;

/** For each `name/arity`, the positions of the arguments that some rule does nothing with but bind. */
function resultPositions({ constraints, rules }: Program, keyed: Keyed): Map<string, Set<number>> {
  const results = new Map([...constraints.values()].map((c) => [c.id, new Set(resultsOf(c))]));
  const binds = (goal: Term, name: string): boolean =>
    argumentsOf(goal).some((arg, i) => {
      const id = indicator(goal);
      const isOutput = id === '=/2' || (id === 'is/2' ? i === 0 : results.get(id)?.has(i));
      return isOutput && arg.kind === 'variable' && arg.name === name;
    });
  for (let isGrowing = true; isGrowing; ) {
    isGrowing = false;
    for (const { heads, guard, body } of rules) {
      const before = [...heads.map(({ term }) => term), ...guard];
      const goals = simpleGoals(body);
      for (const { constraint, args, removed } of heads) {
        const known = results.get(constraint.id);
        if (!known || !removed || keyed(constraint).key !== undefined) continue;
        for (const [i, arg] of args.entries()) {
          if (known.has(i) || arg.kind !== 'variable' || !isAlone(arg, before)) continue;
          const at = goals.findIndex((goal) => namesOf([goal]).has(arg.name));
          if (at < 0 || constraint.parameters[i].mode === '+' || !binds(goals[at], arg.name))
            continue;
          // In `X = Y`, the other side may be the new one.
          const isGiven = (name: string): boolean =>
            namesOf([...before, ...goals.slice(0, at)]).has(name);
          if (indicator(goals[at]) === '=/2' && ![...namesOf([goals[at]])].every(isGiven)) continue;
          known.add(i);
          isGrowing = true;
        }
      }
    }
  }
  return results;
}

/** Whether a constraint's declarations are sure to hold wherever the guessed ones do. */
function isImplied(constraint: Constraint, keyed: Keyed): boolean {
  const { key, partner } = keyed(constraint);
  const sharesRow = (other: Constraint): boolean =>
    other === constraint || (other === partner && keyed(other).key === key);
  return (
    constraint.parameters.every(({ type }) => INTEGER_TYPES.test(type.kind)) &&
    constraint.keys.every(
      ({ constraints, positions }) => positions.includes(key ?? -1) && constraints.every(sharesRow),
    )
  );
}

/** The program under those declarations, unless it plainly has other values. */
export function guessDeclarations(program: Program, keyed: Keyed): Planned | undefined {
  const originals = [...program.constraints.values()];
  const isFlat = ({ kind }: Term): boolean => kind === 'variable' || kind === 'integer';
  const suits =
    originals.some((c) => keyed(c).key !== undefined) &&
    originals.every((c) => isImplied(c, keyed) && !program.predicates.has(c.id)) &&
    program.rules.every(({ heads }) => heads.every(({ args }) => args.every(isFlat)));
  if (!suits) return undefined;
  const results = resultPositions(program, keyed);
  const guess = (original: Constraint): Constraint => {
    const { key } = keyed(original);
    const parameters = original.parameters.map(
      ({ type }, i): Parameter => ({
        mode: results.get(original.id)?.has(i) ? '-' : '+',
        type: /any|number/.test(type.kind) ? { kind: 'int' } : type,
      }),
    );
    const operation = original.operation || key === undefined;
    const constraint: Constraint = { ...original, parameters, operation, keys: [] };
    if (key !== undefined) constraint.keys.push({ constraints: [constraint], positions: [key] });
    return constraint;
  };
  const constraints = new Map(originals.map((original) => [original.id, guess(original)]));
  const rules = program.rules.map((rule) => ({
    ...rule,
    heads: rule.heads.map((head) => ({
      ...head,
      constraint: constraints.get(head.constraint.id) as Constraint,
    })),
  }));
  // A rule that calls a predicate or a function is then an obstacle.
  const none = new Map<string, never>();
  return planFor({
    ...program,
    constraints,
    rules,
    functions: none,
    predicates: none,
    clauses: [],
    directives: [],
  });
}
