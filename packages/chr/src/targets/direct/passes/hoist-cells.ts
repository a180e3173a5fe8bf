// A procedure under which no array of cells can be replaced fetches each from the state once. The
// code is then quicker in loops, and short enough for the engine to inline.

import { declare, field, local } from '../../../ir/build.js';
import type { Expression, Local, Procedure } from '../../../ir/ir.js';
import {
  eachStatement,
  mapExpressions,
  replace,
  rewrite,
  someStatement,
} from '../../../ir/walk.js';
import { CallGraph } from '../../../passes/call-graph.js';
import { STATE } from '../support.js';

/** The name of the field of the state that an expression is. */
function fieldName(expression: Expression): string {
  return expression.kind === 'field' && expression.operands[0] === STATE ? expression.name : '';
}

function hoist(procedure: Procedure, arrays: ReadonlySet<string>): Procedure {
  const names = new Map<string, Local>();
  let uses = 0;
  const hoisted = (part: Expression): Expression | undefined => {
    const name = fieldName(part);
    if (!arrays.has(name)) return undefined;
    uses++;
    if (!names.has(name)) names.set(name, local(name));
    return names.get(name);
  };
  const body = rewrite(procedure.body, (statement) =>
    mapExpressions(statement, (value) => replace(value, hoisted)),
  );
  if (uses === names.size) return procedure;
  const fetches = [...names].map(([name, array]) => declare(array, field(STATE, name)));
  return { ...procedure, body: [...fetches, ...body] };
}

export function hoistCells(procedures: readonly Procedure[]): Procedure[] {
  const arrays = new Set<string>();
  for (const { body } of procedures) {
    eachStatement(body, (statement) => {
      if (statement.kind === 'let' && statement.reads && statement.value?.kind === 'item') {
        arrays.add(fieldName(statement.value.operands[0]));
      }
    });
  }
  arrays.delete('');
  const growing = new CallGraph(procedures).leadingTo(({ body }) =>
    someStatement(body, (s) => s.kind === 'assign' && arrays.has(fieldName(s.target))),
  );
  return procedures.map((each) => (growing.has(each.name) ? each : hoist(each, arrays)));
}
