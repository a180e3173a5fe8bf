// A second copy of a program's rules, compiled as a direct module's are, under guessed declarations.
// It works on the general module's own columns. Each method gets a door, which tests its arguments,
// tries that copy, and on any surprise has the call taken back and made in the general way.

import type { Planned } from '../../../front-end.js';
import {
  and,
  apply,
  array,
  assign,
  create,
  declare,
  give,
  item,
  lambda,
  local,
  not,
  op,
  perform,
  when,
} from '../../../ir/build.js';
import type { Block, Expression, Local, Procedure } from '../../../ir/ir.js';
import { Obstacle } from '../../../ir/obstacle.js';
import { inputsOf, resultsOf } from '../../../ir/types.js';
import { mapExpressions, replace, rewrite } from '../../../ir/walk.js';
import type { Target } from '../../../lower/target.js';
import { tidied } from '../../../passes/passes.js';
import type { Constraint } from '../../../program.js';
import * as runtime from '../../../runtime/linked.js';
import { indicator } from '../../../syntax.js';
import { requireEligible } from '../../direct/eligible.js';
import { procedureOf } from '../../direct/lower/constraints.js';
import { accept } from '../../direct/lower/values.js';
import { rewriteCells } from '../../direct/passes/passes.js';
import { expandCalls } from '../../direct/passes/plain-calls.js';
import { chooseLayout } from '../../direct/stores/layout.js';
import { DIRECT } from '../../direct/target.js';
import { DirectUnit } from '../../direct/unit.js';
import { ENGINE, field, fromRuntime, type Of, send } from '../runtime.js';
import type { GeneralUnit } from '../unit.js';
import { guessDeclarations } from './guess.js';
import { MISS, type Owner, RowStore, SPECULATION } from './rows.js';

export interface Speculative {
  /** The names of the procedures, which belong to no one solver. */
  readonly names: readonly Local[];
  readonly procedures: readonly Procedure[];
  /** The statements that give a solver its doors. */
  readonly setUp: Block;
}

const GUESSED: Target<DirectUnit> = {
  ...DIRECT,
  goal(scope, goal, rest, ending) {
    if (!/^(fail\/0|false\/0|throw\/1)$/.test(indicator(goal)))
      return DIRECT.goal(scope, goal, rest, ending);
    scope.add(MISS);
    return 'all';
  },
  loops: {
    mutual: true,
    eachTurn: when(op('<', op('--', field(SPECULATION, 'fuel')), 0), [
      perform(send(SPECULATION, 'refuel')),
    ]),
  },
};

const resultAt = (count: number): Expression => item(field(SPECULATION, 'results'), count - 1);

/** The door of a method. `general` and `args` are as the method has them. */
function door(
  unit: DirectUnit,
  constraint: Constraint,
  original: Constraint,
  general: Local,
  args: readonly Local[],
): Procedure {
  const given = inputsOf(original);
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
  const variables = bound.map((i) => local(`variable${i + 1}`));
  const returned = resultsOf(original).map(valueAt);
  const fits = and(
    ...inputsOf(constraint)
      .map(argumentAt)
      .flatMap((arg) => [op('===', op('typeof', arg), 'number'), op('===', op('|', arg, 0), arg)]),
    ...variables.flatMap((variable, i) =>
      [undefined, ...variables.slice(0, i)].map((other) => op('!==', variable, other)),
    ),
    send(SPECULATION, 'enter'),
  );
  const fallBack = give(apply(general, ...args));
  const call = apply(procedureOf(unit, constraint), SPECULATION, ...inputs);
  const error = local('error');
  const body: Block = [
    ...bound.map((position, i) =>
      declare(variables[i], send(SPECULATION, 'free', argumentAt(position))),
    ),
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

/** The procedure with no errors of its own, and with the runtime's copies of support functions; if it has them all. */
function borrowing(procedure: Procedure): Procedure | undefined {
  let isServed = true;
  const borrow = (part: Expression): Expression | undefined => {
    if (part.kind !== 'global' || part.origin !== 'inline') return undefined;
    isServed &&= part.name in runtime;
    return { ...part, origin: 'runtime' };
  };
  const body = rewrite(procedure.body, (statement) =>
    statement.kind === 'throw'
      ? MISS
      : mapExpressions(statement, (value) => replace(value, borrow)),
  );
  return isServed ? { ...procedure, body } : undefined;
}

/** Gives each stored constraint its rows, and lists their columns. Fails if one needs more than its key. */
function placeInRows(unit: DirectUnit, general: GeneralUnit): Expression[] | undefined {
  if ([...chooseLayout(unit.planned).values()].some(({ kind }) => kind === 'table'))
    return undefined;
  const columns: Expression[] = [];
  const owners = new Map<Constraint, Owner>();
  for (const [original, store] of general.stores) {
    const constraint = unit.planned.program.constraints.get(original.id);
    if (!constraint || !store.columns || store.key === undefined) continue;
    const own = { constraint, which: columns.push(store.columns) - 1, key: store.key };
    const earlier = store.partner && owners.get(store.partner);
    owners.set(original, own);
    const all = earlier ? [earlier, own] : [own];
    const rows = new RowStore(all);
    for (const owner of all) unit.stores.set(owner.constraint, rows);
  }
  return columns;
}

function build(general: GeneralUnit, planned: Planned): Speculative | undefined {
  requireEligible(planned);
  const unit = new DirectUnit(GUESSED, planned, { bare: true, without: general.options.without });
  const columns = placeInRows(unit, general);
  if (!columns) return undefined;
  const speculation: Of<'speculation'> = local('speculation');
  const setUp = [declare(speculation, create(fromRuntime('Speculation'), ENGINE, array(columns)))];
  const doors = [...general.stores].map(([original, store]) => {
    const method = local('general');
    const args = inputsOf(original).map((i) => local(`a${i + 1}`));
    const procedure = door(
      unit,
      planned.program.constraints.get(original.id) as Constraint,
      original,
      method,
      args,
    );
    const opened = lambda(
      [method],
      lambda(args, apply(procedure.name, speculation, method, ...args)),
    );
    setUp.push(perform(send(speculation, 'open', store.name, opened)));
    return procedure;
  });
  const rules = rewriteCells(unit, unit.finish()).map((lowered) => {
    const procedure = tidied(unit, lowered);
    const body = expandCalls(
      procedure.body,
      ({ callee, args }) => apply(callee, SPECULATION, ...args),
      resultAt,
    );
    return {
      ...procedure,
      title: `${procedure.title ?? 'A loop'}, for integers`,
      parameters: [SPECULATION, ...procedure.parameters],
      body,
    };
  });
  const procedures = [...rules, ...doors].map(borrowing);
  // Atoms would need a table of symbols.
  if (unit.constants.length > 0 || !procedures.every((each) => each !== undefined))
    return undefined;
  return { names: unit.shared, procedures, setUp };
}

/** @param general has its stores */
export function speculate(general: GeneralUnit): Speculative | undefined {
  const planned =
    general.optimizes('speculation') &&
    guessDeclarations(general.planned.program, (constraint) => general.store(constraint));
  try {
    return planned ? build(general, planned) : undefined;
  } catch (error) {
    if (error instanceof Obstacle) return undefined;
    throw error;
  }
}
