// A procedure under which no array of cells can be replaced fetches each from the state once. The
// code is then quicker in loops, and short enough for the engine to inline.

import { declare, local } from '../../../ir/build.js';
import type { Expression, Local, Procedure, Statement } from '../../../ir/ir.js';
import {
  eachStatement,
  mapExpressions,
  replace,
  rewrite,
  someStatement,
} from '../../../ir/walk.js';
import { CallGraph } from '../../../passes/call-graph.js';
import { STATE } from '../support.js';

type Field = Expression & { kind: 'field' };

/** Which fields hold arrays of cells, and which statements may put another array there. */
export interface Arrays {
  holds(part: Field): boolean;
  replaces(statement: Statement): boolean;
}

/** The fields of the state that cells are read from. */
function arraysOfState(procedures: readonly Procedure[]): Arrays {
  const names = new Set<string>();
  const ofState = (part: Expression): part is Field =>
    part.kind === 'field' && part.operands[0] === STATE;
  for (const { body } of procedures) {
    eachStatement(body, (statement) => {
      if (statement.kind !== 'let' || !statement.reads || statement.value?.kind !== 'item') return;
      const [array] = statement.value.operands;
      if (ofState(array)) names.add(array.name);
    });
  }
  const holds = (part: Expression): boolean => ofState(part) && names.has(part.name);
  return { holds, replaces: (statement) => statement.kind === 'assign' && holds(statement.target) };
}

function hoist(procedure: Procedure, arrays: Arrays): Procedure {
  const fetched: { from: Field; array: Local }[] = [];
  let uses = 0;
  const hoisted = (part: Expression): Expression | undefined => {
    if (part.kind !== 'field' || !arrays.holds(part)) return undefined;
    uses++;
    const known = fetched.find(
      ({ from }) => from.name === part.name && from.operands[0] === part.operands[0],
    );
    const array = known?.array ?? local(part.name);
    if (!known) fetched.push({ from: part, array });
    return array;
  };
  const body = rewrite(procedure.body, (statement) =>
    mapExpressions(statement, (value) => replace(value, hoisted)),
  );
  if (uses === fetched.length) return procedure;
  return {
    ...procedure,
    body: [...fetched.map(({ from, array }) => declare(array, from)), ...body],
  };
}

export function hoistCells(
  procedures: readonly Procedure[],
  arrays = arraysOfState(procedures),
): Procedure[] {
  const growing = new CallGraph(procedures).leadingTo(({ body }) =>
    someStatement(body, arrays.replaces),
  );
  return procedures.map((each) => (growing.has(each.name) ? each : hoist(each, arrays)));
}
