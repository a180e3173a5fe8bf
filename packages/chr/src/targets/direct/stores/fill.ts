// Stores that start full. If the filling puts the same constraint in every cell, that constraint is
// encoded as 0, and a new array is full as it is.

import type { Planned } from '../../../front-end.js';
import { removesAll } from '../../../infer/drop-occurrences.js';
import { Obstacle } from '../../../ir/obstacle.js';
import { DENSE, isDense, typeAt } from '../../../ir/types.js';
import type { Constraint } from '../../../program.js';
import { argumentsOf, indicator } from '../../../syntax.js';
import type { CellsLayout, Layout } from './layout.js';

/** The constraint that the option `fill` names. */
export function fillerOf({ program }: Planned, id: string): Constraint {
  const constraint = program.constraints.get(id);
  const [only, ...others] = constraint?.parameters ?? [];
  if (constraint && only?.mode === '+' && /int|natural/.test(only.type.kind) && others.length === 0)
    return constraint;
  throw new RangeError(
    `compile: fill must name a constraint of one + integer, such as make/1, not ${id}`,
  );
}

/** The layout in which zeros are what `filler` stores, if its one rule stores just a cell of this layout. */
export function filledByZeros(
  { plans }: Planned,
  filler: Constraint,
  layout: CellsLayout,
): CellsLayout | undefined {
  const [plan] = plans.get(filler) ?? [];
  if (!plan || !removesAll(plan) || plan.rule.body.length !== 1) return undefined;
  const [goal] = plan.rule.body;
  const { members, packed, key, addressing } = layout;
  const member = members.find(({ id }) => id === indicator(goal));
  if (!member || addressing !== 'dense' || members.length > 2 || plans.get(member)?.length)
    return undefined;
  const [element] = plan.active.args;
  let zero = 0;
  for (const [i, arg] of argumentsOf(goal).entries()) {
    if (key.positions.includes(i)) {
      if (arg.kind !== 'variable' || element.kind !== 'variable' || arg.name !== element.name)
        return undefined;
    } else {
      const isPacked = packed.get(member) === i && isDense(typeAt(member, i));
      if (!isPacked || arg.kind !== 'integer' || arg.value < 0 || arg.value > DENSE.max)
        return undefined;
      zero = Number(arg.value);
    }
  }
  return { ...layout, members: [member, ...members.filter((other) => other !== member)], zero };
}

/** Throws an Obstacle unless the whole store is one array of cells, which starts as zeros. */
export function requireShareable(
  { program }: Planned,
  layouts: Layout,
  filler: Constraint | undefined,
): void {
  const refuse = (constraint: Constraint | undefined, fault: string): never => {
    throw new Obstacle(
      program.source,
      constraint?.term ?? {},
      `threads cannot share ${constraint?.id}: ${fault}`,
    );
  };
  for (const [constraint, layout] of layouts) {
    if (layout.kind !== 'cells' || layout.addressing !== 'dense') {
      refuse(constraint, 'it has to be found only by a chr_key of one dense_int');
    } else if (layout.zero === undefined) {
      refuse(
        constraint,
        `${filler?.id} does not just store one constraint of its key, with constant arguments`,
      );
    } else {
      const fits = (i: number): boolean =>
        layout.key.positions.includes(i) ||
        (layout.packed.get(constraint) === i && isDense(typeAt(constraint, i)));
      if (![...constraint.parameters.keys()].every(fits))
        refuse(constraint, 'beside its key, one cell holds just one dense_int');
    }
  }
  if (layouts.size === 0) refuse(filler, 'it stores nothing');
}
