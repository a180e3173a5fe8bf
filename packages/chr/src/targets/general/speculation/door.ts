// A method's door tests its arguments and tries the guessed code. On any surprise it has the call taken
// back, and made in the general way.
import {
  and,
  apply,
  array,
  assign,
  declare,
  give,
  item,
  local,
  not,
  op,
  perform,
  when,
} from '../../../ir/build.js';
import type { Block, Expression, Local, Procedure } from '../../../ir/ir.js';
import { inputsOf, resultsOf } from '../../../ir/types.js';
import type { Constraint } from '../../../program.js';
import { procedureOf } from '../../direct/lower/constraints.js';
import { accept } from '../../direct/lower/values.js';
import type { DirectUnit } from '../../direct/unit.js';
import { field, send } from '../runtime.js';
import { SPECULATION } from './rows.js';

/** Where a procedure leaves its result after the first `count`. */
export const resultAt = (count: number): Expression =>
  item(field(SPECULATION, 'results'), count - 1);

/**
 * The procedure that takes the general method and its arguments.
 * @param original the constraint as it was declared
 */
export function doorOf(unit: DirectUnit, constraint: Constraint, original: Constraint): Procedure {
  const given = inputsOf(original);
  const general = local('general');
  const args = given.map((i) => local(`a${i + 1}`));
  const argumentAt = (position: number): Local => args[given.indexOf(position)];
  const inputs = inputsOf(constraint).map((i) => {
    const value = op('|', argumentAt(i), 0);
    return constraint.parameters[i].type.kind === 'int' ? value : accept(value, constraint, i);
  });
  const positions = resultsOf(constraint);
  const result = local('result');
  const valueAt = (position: number): Expression =>
    position === positions[0] ? result : resultAt(positions.indexOf(position));
  // A result that was not declared one is given to the caller's variable.
  const bound = positions.filter((i) => given.includes(i));
  const variables = bound.map(argumentAt);
  const returned = resultsOf(original).map(valueAt);
  const fits = and(
    ...inputsOf(constraint)
      .map(argumentAt)
      .flatMap((arg) => [op('===', op('typeof', arg), 'number'), op('===', op('|', arg, 0), arg)]),
    ...variables.flatMap((variable, i) => [
      send(SPECULATION, 'isFree', variable),
      ...variables.slice(0, i).map((other) => op('!==', variable, other)),
    ]),
    send(SPECULATION, 'enter'),
  );
  const fallBack = give(apply(general, ...args));
  const call = apply(procedureOf(unit, constraint), SPECULATION, ...inputs);
  const error = local('error');
  const body: Block = [
    ...when(not(fits), [fallBack]),
    ...(positions.length > 0 ? [declare(result)] : []),
    {
      kind: 'try',
      body: [positions.length > 0 ? assign(result, call) : perform(call)],
      error,
      handler: [perform(send(SPECULATION, 'miss', error)), fallBack],
    },
    perform(send(SPECULATION, 'leave')),
    ...bound.map((position, i) =>
      perform(send(SPECULATION, 'bind', variables[i], valueAt(position))),
    ),
    ...(returned.length > 0 ? [give(returned.length > 1 ? array(returned) : returned[0])] : []),
  ];
  return {
    name: unit.name(constraint.name, 'door'),
    parameters: [SPECULATION, general, ...args],
    body,
  };
}
