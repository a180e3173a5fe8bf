// A rule that removes a constraint, makes a call and stores it again often puts back what was there.
// If one look at a cell shows that the call would return at once, and that this is so, all three are skipped.
// A store that keeps ages still has to write, but is spared the call.

import { and, local, not, op, when } from '../../../ir/build.js';
import type { Block, Expression, Expressions, Procedure, Removal, Write } from '../../../ir/ir.js';
import { mapBlocks, mapExpressions, replace, rewrite, sameCell } from '../../../ir/walk.js';

/** What a removal and a write of its cell come to, with nothing between them. */
interface Merged {
  /** How many of the removal's first statements are needed all the same. */
  readonly kept: number;
  /** If this holds, `body` does the rest. */
  readonly test: Expression;
  readonly body: Block;
}

export type Merge = (removal: Removal, write: Write) => Merged | undefined;

const unchanged: Merge = (_, { body: [stored, ...more], old }) =>
  stored.kind === 'assign' && more.length === 0 && isPlain(stored.value)
    ? { kept: 0, test: op('===', stored.value, old), body: [] }
    : undefined;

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

/** If a block is a removal, a call, a write and a return: the removal, after code that leaves early. */
function shortcut(
  [removal, call, write, end]: Block,
  byName: ReadonlyMap<Expression, Procedure>,
  merge: Merge,
): Block | undefined {
  if (removal.kind !== 'update' || removal.change !== 'remove' || call?.kind !== 'call')
    return undefined;
  if (write?.kind !== 'update' || write.change !== 'write' || end?.kind !== 'succeed')
    return undefined;
  const callee = byName.get(call.callee) as Procedure;
  const [read] = callee.body;
  const exit = quickExit(callee);
  if (!exit || read.kind !== 'let' || read.value?.kind !== 'item' || read.reads?.keys.length !== 1)
    return undefined;
  const [key] = removal.cell?.keys ?? [];
  const refills = sameCell(write.cell, removal.cell) && removal.cell?.keys.length === 1;
  const merged = refills && call.args.every(isPlain) && merge(removal, write);
  if (!merged) return undefined;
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
    ...removal.body.slice(0, merged.kept),
    ...when(
      and(renamed(exit.test), isOther, given(merged.test)),
      rewrite([...merged.body, end], (statement) => mapExpressions(statement, given)),
    ),
    { ...removal, body: removal.body.slice(merged.kept) },
  ];
}

export function skipRewrites(procedures: readonly Procedure[], merge = unchanged): Procedure[] {
  const byName = new Map<Expression, Procedure>(procedures.map((each) => [each.name, each]));
  const within = (block: Block): Block =>
    block.flatMap(
      (statement, i) =>
        shortcut(block.slice(i, i + 4), byName, merge) ?? mapBlocks(statement, within),
    );
  return procedures.map((procedure) => ({ ...procedure, body: within(procedure.body) }));
}
