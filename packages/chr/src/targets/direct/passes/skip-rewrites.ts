// A rule that removes a constraint, makes a call and stores it again often puts back what was there.
// If one look at a cell shows that the call would return at once, and that this is so, all three are skipped.

import { and, local, not, op, when } from '../../../ir/build.js';
import type { Block, Expression, Expressions, Procedure } from '../../../ir/ir.js';
import { mapBlocks, mapExpressions, replace, sameCell } from '../../../ir/walk.js';

function isPlain(expression: Expression): boolean {
  if (expression.kind === 'operator') return expression.operands.every(isPlain);
  return !('operands' in expression);
}

/** For a procedure that starts by reading a cell: when it returns with nothing done, and what. */
function quickExit({ body }: Procedure): { test: Expression; results: Expressions } | undefined {
  const passed: Expression[] = [];
  for (const step of body.slice(1).filter(({ kind }) => kind !== 'comment')) {
    if (step.kind !== 'if' || step.no.length > 0 || !isPlain(step.test)) return undefined;
    const [only] = step.yes;
    if (only?.kind === 'succeed' && only.results.every(isPlain)) {
      return { test: and(step.test, ...passed), results: only.results };
    }
    passed.push(not(step.test));
  }
  return undefined;
}

/** The code that leaves early, if a block is a removal, a call, a write and a return. */
function shortcut(
  [removal, call, write, end]: Block,
  byName: ReadonlyMap<Expression, Procedure>,
): Block {
  if (removal.kind !== 'update' || removal.change !== 'remove' || call?.kind !== 'call') return [];
  if (write?.kind !== 'update' || write.change !== 'write' || end?.kind !== 'succeed') return [];
  const callee = byName.get(call.callee) as Procedure;
  const [read] = callee.body;
  const [stored, ...more] = write.body;
  const exit = quickExit(callee);
  if (!exit || read.kind !== 'let' || read.value?.kind !== 'item' || read.reads?.keys.length !== 1)
    return [];
  if (stored.kind !== 'assign' || more.length > 0) return [];
  const [key] = removal.cell?.keys ?? [];
  const refills = sameCell(write.cell, removal.cell) && removal.cell?.keys.length === 1;
  if (!refills || ![stored.value, ...call.args].every(isPlain)) return [];
  const cell = local('next');
  const names = new Map(
    callee.parameters.map((own, i): [Expression, Expression] => [own, call.args[i]]),
  );
  const renamed = (value: Expression): Expression => replace(value, (part) => names.get(part));
  names.set(read.local, cell);
  const results = new Map(
    call.results.map((own, i): [Expression, Expression] => [own, renamed(exit.results[i])]),
  );
  const given = (value: Expression): Expression => replace(value, (part) => results.get(part));
  // The call would have found the removed constraint's own cell empty.
  const isOther = op('!==', renamed(read.reads.keys[0]), key);
  return [
    { kind: 'let', local: cell, value: renamed(read.value) },
    ...when(and(renamed(exit.test), isOther, op('===', given(stored.value), write.old)), [
      mapExpressions(end, given),
    ]),
  ];
}

export function skipRewrites(procedures: readonly Procedure[]): Procedure[] {
  const byName = new Map<Expression, Procedure>(procedures.map((each) => [each.name, each]));
  const within = (block: Block): Block =>
    block.flatMap((statement, i) => [
      ...shortcut(block.slice(i, i + 4), byName),
      mapBlocks(statement, within),
    ]);
  return procedures.map((procedure) => ({ ...procedure, body: within(procedure.body) }));
}
