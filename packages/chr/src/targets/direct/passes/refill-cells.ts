// A rule that removes a constraint, makes some calls and adds one with the same key need not check
// that the key is free, if those calls only ever put constraints where they have removed others.

import type { Block, Expression, Procedure, Removal, Statement } from '../../../ir/ir.js';
import { mapBlocks, sameCell, someStatement } from '../../../ir/walk.js';
import { CallGraph } from '../../../passes/call-graph.js';

const addsToCell = (s: Statement): boolean =>
  s.kind === 'update' && s.change === 'add' && s.cell !== undefined;

/**
 * @param vacated the removals whose cells are sure to be empty as the block starts
 * @param filling the procedures that may fill a cell that was empty when they were called
 */
function refill(
  block: Block,
  vacated: readonly Removal[],
  filling: ReadonlySet<Expression>,
): Block {
  let empty = vacated;
  const fills = (s: Statement): boolean =>
    addsToCell(s) || (s.kind === 'call' && filling.has(s.callee));
  return block.map((statement): Statement => {
    if (statement.kind === 'update' && statement.change === 'remove') empty = [...empty, statement];
    if (statement.kind === 'update' && statement.change === 'add') {
      const { cell, constraint, args } = statement;
      const old = empty.find((removal) => sameCell(removal.cell, cell));
      if (old?.overwrite) {
        empty = empty.filter((other) => other !== old);
        return { kind: 'update', ...old.overwrite(constraint, args, true) };
      }
    }
    const known = statement.kind === 'if' ? empty : [];
    if (empty.length > 0 && someStatement([statement], fills)) empty = [];
    return mapBlocks(statement, (inner) => refill(inner, known, filling));
  });
}

export function refillCells(procedures: readonly Procedure[]): Procedure[] {
  const filling = new CallGraph(procedures).leadingTo(({ body }) =>
    someStatement(refill(body, [], new Set()), addsToCell),
  );
  return procedures.map((procedure) => ({
    ...procedure,
    body: refill(procedure.body, [], filling),
  }));
}
