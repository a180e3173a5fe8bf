// Which stores of a module with the runtime start as columns, and by which argument.
import type { Term } from '@equiv/terms';
import type { Planned } from '../front-end.js';
import type { Plan, Step } from '../plan/plan.js';
import type { Constraint } from '../program.js';
import { STORED_FIELDS } from '../runtime/store/stored.js';
import { argumentsOf, indicator, subterms, variablesOf } from '../syntax.js';
import type { Predicates } from './predicates.js';
import { isSmall } from './size.js';
import type { Kinds } from './types.js';

/** The position of the key, or why there is none. */
export type KeyChoice = { readonly key: number } | { readonly hindrance: string };

/** The argument positions by which a step looks its partner up among objects. */
export function keyPositions({ head, positions }: Step): number[] {
  return positions.filter(
    (i) =>
      head.args[i].kind !== 'compound' ||
      isSmall([head.args[i]]) ||
      variablesOf([head.args[i]]).length === 0,
  );
}

/** Why a look-up needs to find an object, which keeps its identity while other code runs. */
function needsObject({ rule, active }: Plan, isPure: (guard: readonly Term[]) => boolean): string {
  if (rule.heads.every(({ removed }) => !removed)) return `${rule.name} propagates from it`;
  if (!active.removed && rule.body.length > 0)
    return `${rule.name} goes on searching after its body`;
  return isPure(rule.guard) ? '' : `the guard of ${rule.name} calls Prolog`;
}

export function inferKeys(
  { program, plans }: Planned,
  predicates: Predicates,
  kinds: Kinds,
  isPure: (guard: readonly Term[]) => boolean,
): Map<Constraint, KeyChoice> {
  const lookUps = new Map([...plans.keys()].map((c): [Constraint, [Plan, Step][]] => [c, []]));
  for (const plan of [...plans.values()].flat()) {
    for (const step of plan.steps) lookUps.get(step.head.constraint)?.push([plan, step]);
  }
  const searches = predicates.mentions('find_chr_constraint', 'current_chr_constraint')
    ? predicates.terms
        .flatMap((term) => [...subterms(term)])
        .flatMap((part) =>
          /^(find|current)_chr_constraint\/1$/.test(indicator(part)) ? argumentsOf(part) : [],
        )
    : [];

  function choose(constraint: Constraint, found: readonly [Plan, Step][]): KeyChoice {
    if (found.length === 0) return { hindrance: 'no rule looks it up' };
    if (constraint.parameters.length > STORED_FIELDS)
      return { hindrance: `it has more than ${STORED_FIELDS} arguments` };
    const sets = [
      ...found.map(([, step]) => keyPositions(step)),
      ...constraint.keys.map((k) => k.positions),
    ];
    const key = sets.find(
      (set) => set.length === 1 && sets.every((other) => other.includes(set[0])),
    )?.[0];
    if (key === undefined) return { hindrance: 'no one argument is the key of every look-up' };
    const seen = kinds(constraint, key);
    if (seen.size > 0 && !seen.has('number'))
      return { hindrance: `argument ${key + 1} is not an integer` };
    const searched = searches.some((pattern) => {
      if (pattern.kind === 'variable') return true;
      const id = indicator(pattern);
      const matches = id === constraint.id || constraint.id.endsWith(`:${id}`);
      return matches && argumentsOf(pattern)[key].kind === 'variable';
    });
    if (searched) return { hindrance: 'find_chr_constraint searches it' };
    const hindrance = found.map(([plan]) => needsObject(plan, isPure)).find(Boolean);
    return hindrance ? { hindrance } : { key };
  }
  return new Map(
    [...program.constraints.values()].map((c) => [c, choose(c, lookUps.get(c) ?? [])]),
  );
}
