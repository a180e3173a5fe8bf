// The calling convention without the runtime. A procedure takes the state first, returns its first
// result and leaves the others in the state. Recursion moves to the heap once the stack is deep.

import {
  apply,
  assign,
  declare,
  field,
  give,
  local,
  op,
  perform,
  when,
} from '../../../ir/build.js';
import type { Block, Call, Expression, Local, Procedure } from '../../../ir/ir.js';
import { rewrite } from '../../../ir/walk.js';
import { CallGraph } from '../../../passes/call-graph.js';
import { STATE, support } from '../support.js';
import type { DirectUnit } from '../unit.js';

/** Nested activations run on JavaScript's stack up to this depth. */
const STACK_DEPTH = 400;

/** The field that holds the result after the first `count`. */
export const resultField = (count: number): string => `result${count + 1}`;

/** Turns calls and returns into JavaScript's. A result after the first `count` is left at `placeOf(count)`. */
export function expandCalls(
  body: Block,
  invoke: (call: Call) => Expression,
  placeOf = (count: number): Expression => field(STATE, resultField(count)),
): Block {
  const last = body.at(-1);
  const needless = last?.kind === 'succeed' && last.results.length === 0;
  return rewrite(needless ? body.slice(0, -1) : body, (statement): Block => {
    if (statement.kind === 'succeed') {
      const [first, ...others] = statement.results;
      return [
        ...others.map((value, i) => assign(placeOf(i + 1), value)),
        first ? give(first) : { kind: 'return' },
      ];
    }
    if (statement.kind !== 'call') return [statement];
    const { results } = statement;
    if (results.length === 0) return [perform(invoke(statement))];
    return results.map((result, i) => declare(result, i === 0 ? invoke(statement) : placeOf(i)));
  });
}

/**
 * A recursive procedure comes three times: as itself, which the engine can inline into its callers;
 * as a copy that counts the depth; and as a generator that yields its calls, for when that is great.
 */
export function plainCalls(unit: DirectUnit, procedures: readonly Procedure[]): Procedure[] {
  const recursion = new CallGraph(procedures).cycles();
  const copyOf = (callee: Expression, role: string): Local =>
    unit.once(callee, role, () => unit.name(`${(callee as Local).hint}_${role}`));
  return procedures.flatMap((procedure): Procedure[] => {
    const { name, body } = procedure;
    const parameters = [STATE, ...procedure.parameters];
    const cycle = recursion.get(name);
    const withRecursion = (invoke: (call: Call) => Expression): Block =>
      expandCalls(body, (call) =>
        cycle?.includes(call.callee) ? invoke(call) : apply(call.callee, STATE, ...call.args),
      );
    const own = {
      ...procedure,
      parameters,
      body: withRecursion(({ callee, args }) => apply(copyOf(callee, 'nested'), STATE, ...args, 1)),
    };
    if (!cycle) return [own];
    const depth = local('depth');
    const handOver = give(support('runOnHeap', apply(copyOf(name, 'deep'), ...parameters)));
    const nested = withRecursion(({ callee, args }) =>
      apply(copyOf(callee, 'nested'), STATE, ...args, op('+', depth, 1)),
    );
    const deep = withRecursion(({ callee, args }) =>
      op('yield', apply(copyOf(callee, 'deep'), STATE, ...args)),
    );
    return [
      own,
      {
        name: copyOf(name, 'nested'),
        parameters: [...parameters, depth],
        body: [...when(op('>', depth, STACK_DEPTH), [handOver]), ...nested],
      },
      { name: copyOf(name, 'deep'), parameters, body: deep, generator: true },
    ];
  });
}
