// For cells that threads share: a rule's one write takes place only if the cell still holds what the
// rule matched. Otherwise the constraint tries its rules again from the first. Its reads are atomic
// too: with plain ones, a thread could go on trying the same rules on an old value.

import { apply, js, local, op, when } from '../../../ir/build.js';
import type { Block, Local, Procedure, Statement } from '../../../ir/ir.js';
import { Obstacle } from '../../../ir/obstacle.js';
import { blocksOf, eachLocal, eachStatement, rewrite } from '../../../ir/walk.js';
import { arityOf } from '../../../passes/tail-calls.js';
import type { Rule } from '../../../program.js';
import type { DirectUnit } from '../unit.js';

/** The most writes on any path through a block. Any other change of the store counts as several. */
function writesIn(block: Block): number {
  return block.reduce((count, statement) => {
    if (statement.kind === 'update') return count + (statement.change === 'write' ? 1 : 2);
    return count + Math.max(0, ...blocksOf(statement).map(writesIn));
  }, 0);
}

function requireOneWrite(rule: Rule, { body, tentative }: Statement & { kind: 'block' }): void {
  const fault = !tentative
    ? 'it keeps its active constraint, which could not try its rules again'
    : writesIn(body) > 1 &&
      'it has to replace one constraint by another of the same key before any call, and change nothing else';
  if (fault) throw new Obstacle(rule.source, rule, `threads cannot share ${rule.name}: ${fault}`);
}

export function compareAndSwap({ options }: DirectUnit, procedure: Procedure): Procedure {
  const results = Array.from({ length: arityOf(procedure) }, () => local('Result'));
  const again: Block = [
    { kind: 'call', callee: procedure.name, args: procedure.parameters, results },
    { kind: 'succeed', results },
  ];
  const guard = (statement: Statement): Block | Statement => {
    if (statement.kind !== 'update' || statement.change !== 'write') return statement;
    const [write] = statement.body;
    if (write.kind !== 'assign' || write.target.kind !== 'item') return statement;
    const found = apply(
      js('Atomics.compareExchange'),
      ...write.target.operands,
      statement.old,
      write.value,
    );
    return when(op('!==', found, statement.old), again);
  };
  const atomic = new Set<Local>();
  const load = (statement: Statement): Statement =>
    statement.kind === 'let' && statement.value?.kind === 'item' && atomic.has(statement.local)
      ? { ...statement, value: apply(js('Atomics.load'), ...statement.value.operands) }
      : statement;
  const body = procedure.body.map((statement) => {
    if (statement.kind !== 'block' || !statement.rule) return statement;
    requireOneWrite(statement.rule, statement);
    if (options.shared?.racy?.includes(statement.rule.name)) return statement;
    eachStatement(statement.body, (inner) => eachLocal(inner, (used) => atomic.add(used)));
    return { ...statement, body: rewrite(statement.body, guard) };
  });
  return { ...procedure, body: rewrite(body, load) };
}
