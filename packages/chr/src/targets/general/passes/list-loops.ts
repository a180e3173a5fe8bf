// A procedure that returns `[Item|Rest]`, where `Rest` is what it returns for other arguments, as
// `append/3` and `delete/3` do, becomes a loop that adds each cell to the end of its result.
import {
  apply,
  assign,
  create,
  declare,
  give,
  isLiteral,
  local,
  op,
  when,
} from '../../../ir/build.js';
import type { Block, Expression, Procedure, Statement } from '../../../ir/ir.js';
import { bare, isSimple, mapBlocks, someStatement } from '../../../ir/walk.js';
import { loopTailCalls, tailCallAt } from '../../../passes/tail-calls.js';
import { argumentOf, DEPTH, fromRuntime, MACHINE, send } from '../runtime.js';
import type { GeneralUnit } from '../unit.js';

const FIRST = local('first');
const LAST = local('last');

/** The item, if these statements do nothing but return it before `rest`. */
function itemBefore(rest: Expression, [next, after]: Block): Expression | undefined {
  const named = next?.kind === 'let' ? next : undefined;
  const end = named ? after : next;
  if (end?.kind !== 'succeed' || end.results.length !== 1) return undefined;
  const cell = named && bare(end.results[0]) === named.local ? named.value : end.results[0];
  if (cell?.kind !== 'new' || (named && cell !== named.value)) return undefined;
  const [type, item, tail] = cell.operands;
  const isCons = type.kind === 'global' && type.name === 'Cons';
  return isCons && bare(tail) === rest && isSimple(item) && bare(item) !== rest ? item : undefined;
}

/** Adds each such item before its call, which so becomes a tail call. */
function addingFirst(block: Block, self: Expression): Block {
  const code: Statement[] = [];
  for (const [i, statement] of block.entries()) {
    const recurs = statement.kind === 'call' && statement.callee === self;
    const item = recurs && itemBefore(statement.results[0], block.slice(i + 1, i + 3));
    if (item) {
      const cell = local('cell');
      return [
        ...code,
        declare(cell, create(fromRuntime('Cons'), item, fromRuntime('nil'))),
        ...when(op('===', LAST, null), [assign(FIRST, cell)], [assign(argumentOf(LAST, 1), cell)]),
        assign(LAST, cell),
        statement,
        { kind: 'succeed', results: statement.results },
      ];
    }
    code.push(mapBlocks(statement, (inner) => addingFirst(inner, self)));
  }
  return code;
}

/** Makes whatever is returned the end of the list. */
function closing(block: Block): Block {
  const close = (outcome: Expression): Statement =>
    give(send(MACHINE, 'close', outcome, FIRST, LAST));
  const code: Statement[] = [];
  for (const [i, statement] of block.entries()) {
    const call = tailCallAt(block, i);
    if (call) return [...code, close(apply(call.callee, DEPTH, ...call.args))];
    const value = statement.kind === 'return' ? statement.value : undefined;
    if (statement.kind === 'succeed') code.push(close(statement.results[0]));
    else
      code.push(value && !isLiteral(value, false) ? close(value) : mapBlocks(statement, closing));
  }
  return code;
}

export function loopOverLists(unit: GeneralUnit, procedure: Procedure): Procedure {
  const { name, overflow } = procedure;
  const recurs = (statement: Statement): boolean =>
    statement.kind === 'call' && statement.callee === name && statement.results.length === 1;
  if (!overflow || !someStatement(procedure.body, recurs)) return procedure;
  const adding = addingFirst(procedure.body, name);
  if (!someStatement(adding, (s) => s.kind === 'assign' && s.target === LAST)) return procedure;
  const body = closing(loopTailCalls(unit, [{ ...procedure, body: adding }])[0].body);
  // Backtracking into any other call would have to change a list that is already finished.
  if (someStatement(body, ({ kind }) => kind === 'call')) return procedure;
  return { ...procedure, body: [declare(FIRST, null), declare(LAST, null), ...body] };
}
