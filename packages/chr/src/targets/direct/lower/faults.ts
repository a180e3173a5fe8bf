// The errors for a broken declaration.

import { type Operand, op } from '../../../ir/build.js';
import type { Expression, Expressions } from '../../../ir/ir.js';
import type { Constraint, Key } from '../../../program.js';
import { support } from '../support.js';
import { reveal } from './values.js';

/** An error that says `before`, a constraint with these `+` arguments, and `after`. */
export function declarationError(
  before: string,
  constraint: Constraint,
  args: Expressions,
  after: Operand = '',
): Expression {
  const inputs = [...args];
  const shown = constraint.parameters.map(({ mode, type }, i) => {
    const arg = mode === '-' ? undefined : inputs.shift();
    if (arg === undefined || type.kind === 'opaque') return '_';
    const value = reveal(arg, constraint, i);
    return value === arg ? arg : support('show', value);
  });
  return support('brokenDeclaration', `${before} ${constraint.name}`, after, ...shown);
}

/** @param place the text that names the rule at fault, if the module's errors do so */
export function keyViolation(
  constraint: Constraint,
  { constraints, positions }: Key,
  args: Expressions,
  place?: Expression,
): Expression {
  const declaration = `chr_key([${constraints.map(({ id }) => id).join(', ')}], [${positions.map((i) => i + 1).join(', ')}])`;
  const reason = `: its key is taken, under ${declaration}`;
  return declarationError(
    'cannot store',
    constraint,
    args,
    place ? op('+', reason, place) : reason,
  );
}
