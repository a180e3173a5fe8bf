// A second copy of a program's rules, compiled as a direct module's are, under guessed declarations.
// It works on the general module's own columns, and each method whose rules allow it tries it first.

import {
  apply,
  array,
  create,
  declare,
  lambda,
  local,
  op,
  perform,
  when,
} from '../../../ir/build.js';
import type { Block, Expression, Local, Procedure, Statement } from '../../../ir/ir.js';
import { Obstacle, orObstacle } from '../../../ir/obstacle.js';
import { mapExpressions, replace, rewrite, someStatement } from '../../../ir/walk.js';
import { truthOf } from '../../../lower/goals.js';
import type { Target } from '../../../lower/target.js';
import { CallGraph } from '../../../passes/call-graph.js';
import { tidied } from '../../../passes/passes.js';
import type { Constraint } from '../../../program.js';
import * as runtime from '../../../runtime/linked.js';
import { indicator, isComparison } from '../../../syntax.js';
import { requireEligible } from '../../direct/eligible.js';
import { hoistCells } from '../../direct/passes/hoist-cells.js';
import { rewriteCells } from '../../direct/passes/passes.js';
import { expandCalls } from '../../direct/passes/plain-calls.js';
import { skipRewrites } from '../../direct/passes/skip-rewrites.js';
import { chooseLayout } from '../../direct/stores/layout.js';
import { DIRECT } from '../../direct/target.js';
import { DirectUnit } from '../../direct/unit.js';
import { ENGINE, field, fromRuntime, type Of, send } from '../runtime.js';
import type { GeneralUnit } from '../unit.js';
import { doorOf, resultAt } from './door.js';
import { guessDeclarations } from './guess.js';
import { CELLS, MISS, type Owner, ownerOf, RowStore, renewal, SPECULATION } from './rows.js';

export interface Speculative {
  /** They belong to no one solver. */
  readonly procedures: readonly Procedure[];
  /** The constraints whose methods try them. */
  readonly doors: ReadonlySet<Constraint>;
  /** The statements that give a solver its doors. */
  readonly setUp: Block;
}

const GUESSED: Target<DirectUnit> = {
  ...DIRECT,
  goal(scope, goal, rest, ending) {
    const id = indicator(goal);
    // No choice can be open, so a failure ends the call, as a throw does.
    if (/^(fail\/0|false\/0|throw\/1)$/.test(id)) {
      scope.add(MISS);
      return 'all';
    }
    const isTest = (isComparison(id) || /^(\\?==?|is)\/2$/.test(id)) && scope.knows(goal);
    if (!isTest) return DIRECT.goal(scope, goal, rest, ending);
    scope.require(truthOf(scope, goal), MISS);
    return 'goal';
  },
  loops: {
    mutual: true,
    eachTurn: when(op('<', op('--', field(SPECULATION, 'fuel')), 0), [
      perform(send(SPECULATION, 'refuel')),
    ]),
  },
};

/** A unit in which an obstacle rules out only the procedure that has it. */
class GuessedUnit extends DirectUnit {
  readonly refused = new Set<Expression>();

  override define(name: Local, make: () => Omit<Procedure, 'name'>): Local {
    return super.define(name, () => {
      const made = orObstacle(make);
      if (!(made instanceof Obstacle)) return made;
      this.refused.add(name);
      return { parameters: [], body: [] };
    });
  }

  /** The procedure with no errors of its own, and with the runtime's copies of support functions. */
  borrowing(procedure: Procedure): Procedure {
    const borrow = (part: Expression): Expression | undefined => {
      const isSupport = part.kind === 'global' && part.origin === 'inline';
      // Atoms would need a table of symbols.
      if (isSupport ? !(part.name in runtime) : part.type?.kind === 'symbol')
        this.refused.add(procedure.name);
      return isSupport ? { ...part, origin: 'runtime' } : undefined;
    };
    const body = rewrite(procedure.body, (statement) =>
      statement.kind === 'throw'
        ? MISS
        : mapExpressions(statement, (value) => replace(value, borrow)),
    );
    return { ...procedure, body };
  }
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
    const own = ownerOf(constraint, columns.push(store.columns) - 1, store.key);
    const earlier = store.partner && owners.get(store.partner);
    owners.set(original, own);
    const all = earlier ? [earlier, own] : [own];
    const rows = new RowStore(all);
    for (const owner of all) unit.stores.set(owner.constraint, rows);
  }
  return columns;
}

/** Gives a procedure its calling convention. Recursion is left to the stack, whose overflow is a miss. */
function finished(procedure: Procedure): Procedure {
  const { title = 'A loop', parameters, body } = procedure;
  return {
    ...procedure,
    title: `${title}, for integers`,
    parameters: [SPECULATION, ...parameters],
    body: expandCalls(body, ({ callee, args }) => apply(callee, SPECULATION, ...args), resultAt),
  };
}

/** @param general has its stores */
export function speculate(general: GeneralUnit): Speculative | undefined {
  if (!general.optimizes('speculation')) return undefined;
  const planned = guessDeclarations(general.planned.program, (c) => general.store(c));
  if (!planned || orObstacle(() => requireEligible(planned))) return undefined;
  const unit = new GuessedUnit(GUESSED, planned, { bare: true, without: general.options.without });
  const columns = placeInRows(unit, general);
  if (!columns) return undefined;
  const doors = new Map<Constraint, Procedure>();
  for (const original of general.stores.keys()) {
    const constraint = planned.program.constraints.get(original.id) as Constraint;
    doors.set(original, unit.borrowing(doorOf(unit, constraint, original)));
  }
  const lowered = rewriteCells(unit, unit.finish()).map((each) => unit.borrowing(each));
  const refused = new CallGraph([...lowered, ...doors.values()]).leadingTo(({ name }) =>
    unit.refused.has(name),
  );
  const rules = lowered.filter(({ name }) => !refused.has(name));
  const looksUp = (statement: Statement): boolean => statement.kind === 'let' && !!statement.reads;
  if (!rules.some(({ body }) => someStatement(body, looksUp))) return undefined;
  const speculation: Of<'speculation'> = local('speculation');
  const setUp = [declare(speculation, create(fromRuntime('Speculation'), ENGINE, array(columns)))];
  for (const [original, { name, parameters }] of doors) {
    const [, method, ...args] = parameters;
    const opened = lambda([method], lambda(args, apply(name, speculation, method, ...args)));
    if (refused.has(name)) doors.delete(original);
    else setUp.push(perform(send(speculation, 'open', general.store(original).name, opened)));
  }
  let quick = rules.map((each) => tidied(unit, each));
  if (unit.optimizes('skip-rewrites')) quick = skipRewrites(quick, renewal);
  if (unit.optimizes('hoist-cells')) quick = hoistCells(quick, CELLS);
  const procedures = [...quick.map(finished), ...doors.values()];
  return { procedures, doors: new Set(doors.keys()), setUp };
}
