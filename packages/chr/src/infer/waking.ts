// When a constraint wakes. A needless waking finds nothing new, but one in the middle of the
// constraint's own activation changes the order of firings, so these follow SWI-Prolog's choices.
import type { Planned } from '../front-end.js';
import type { Plan } from '../plan/plan.js';
import { type Constraint, isDebugging, type Program } from '../program.js';
import { match, namesOf, variablesOf } from '../syntax.js';

/** For each constraint, the positions that some rule looks at: by a pattern, a join or a guard. */
export function examinedPositions({ rules }: Program): Map<Constraint, Set<number>> {
  const examined = new Map<Constraint, Set<number>>();
  for (const { heads, guard } of rules) {
    // No binding can make `var(X)` true.
    const tests = guard.filter((goal) => !match(goal, 'var', 1));
    const uses = new Map<string, number>();
    for (const { name } of variablesOf([...heads.map(({ term }) => term), ...tests])) {
      if (name !== '_') uses.set(name, (uses.get(name) ?? 0) + 1);
    }
    for (const { constraint, args } of heads) {
      const positions = examined.get(constraint) ?? new Set();
      examined.set(constraint, positions);
      for (const [i, arg] of args.entries()) {
        if (arg.kind !== 'variable' || (uses.get(arg.name) ?? 0) > 1) positions.add(i);
      }
    }
  }
  return examined;
}

/** The positions whose variables wake a constraint: the examined ones, or when debugging all or none. */
export function wakingPositions(
  { parameters }: Constraint,
  examined: ReadonlySet<number> | undefined,
  debugging: boolean,
): number[] {
  const open = [...parameters.keys()].filter((i) => parameters[i].mode !== '+');
  const needed = open.filter((i) => examined?.has(i));
  return debugging && needed.length > 0 ? open : needed;
}

/** Both sides of an aliasing wake when a head has a pattern or a guarded variable. */
export function wakesOnBoth({ rule, active }: Plan): boolean {
  const guarded = namesOf(rule.guard);
  return active.args.some(
    (arg, i) =>
      active.constraint.parameters[i].mode !== '+' &&
      (arg.kind !== 'variable' || guarded.has(arg.name)),
  );
}

/**
 * Whether SWI-Prolog's optimizer would leave a constraint out of the store until it has tried all its
 * rules, as none looks for it. A search from a body then misses it.
 */
export function isStoredLast({ program, plans }: Planned, constraint: Constraint): boolean {
  const seeks = ({ steps }: Plan): boolean =>
    steps.some(({ head }) => head.constraint === constraint);
  return !isDebugging(program, constraint) && ![...plans.values()].some((some) => some.some(seeks));
}
