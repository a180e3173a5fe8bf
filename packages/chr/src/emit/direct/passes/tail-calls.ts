// Tail calls that go round in a cycle become jumps within one loop.
import type { Constraint } from '../../../program.js';
import { type Block, mapBlocks, type Procedure, type Statement, statementsOf } from '../ir.js';
import { cycles } from './cycles.js';

/** The procedures that become one function, because they jump to each other. */
export type Unit = readonly Procedure[];

/** Replaces by a jump each call of a `target` whose results are at once returned as they are. */
function jumpTo(block: Block, isTarget: (callee: Constraint) => boolean): Block {
  const code = block.map(
    (statement): Statement => mapBlocks(statement, (inner) => jumpTo(inner, isTarget)),
  );
  const [call, last] = [code.at(-2), code.at(-1)];
  if (call?.kind !== 'call' || last?.kind !== 'return' || !isTarget(call.constraint)) return code;
  const { constraint, args, results } = call;
  // A caller that returns nothing can ignore what it is handed.
  const passedOn =
    last.values.length === 0 ||
    (last.values.length === results.length && results.every((r, i) => r === last.values[i]));
  return passedOn ? [...code.slice(0, -2), { kind: 'jump', constraint, args }] : code;
}

export function loopTailCalls(procedures: readonly Procedure[]): Unit[] {
  const tailCallees = new Map(
    procedures.map(({ constraint, body }) => [
      constraint,
      [...statementsOf(jumpTo(body, () => true))].flatMap((s) =>
        s.kind === 'jump' ? [s.constraint] : [],
      ),
    ]),
  );
  const loops = cycles([...tailCallees.keys()], (constraint) => tailCallees.get(constraint) ?? []);
  const units = new Map<Constraint, Procedure[]>();
  for (const procedure of procedures) {
    const loop = loops.get(procedure.constraint) ?? [];
    const leader = loop[0] ?? procedure.constraint;
    const body = jumpTo(procedure.body, (callee) => loop.includes(callee));
    units.set(leader, [...(units.get(leader) ?? []), { ...procedure, body }]);
  }
  return [...units.values()];
}
