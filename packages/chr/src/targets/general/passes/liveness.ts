import type { Block, Label, Local, Statement } from '../../../ir/ir.js';
import { eachLocal, eachLocalIn, eachStatement, leaves } from '../../../ir/walk.js';

type Live = ReadonlySet<Local>;

/**
 * For some calls, the locals whose values may be used after each.
 * @param wanted those calls, and the statements that hold them. Any other is taken to need all that it mentions
 * @param own the locals to look out for
 */
export function liveAfterCalls(
  body: Block,
  wanted: { has(statement: Statement): boolean },
  own: { has(local: Local): boolean },
): Map<Statement, Local[]> {
  const calls = new Map<Statement, Local[]>();
  const exits = { break: new Map<Label, Live>(), continue: new Map<Label, Live>() };
  let live = new Set<Local>();
  const use = (local: Local): unknown => own.has(local) && live.add(local);

  function mention(statement: Statement): void {
    eachLocal(statement, use);
    if (statement.kind === 'break' || statement.kind === 'continue') {
      exits[statement.kind].get(statement.label)?.forEach(use);
    }
  }

  /** Takes `live` from the end of a statement that holds wanted calls to its start. */
  function enter(statement: Statement): void {
    if (statement.kind === 'if') {
      const after = new Set(live);
      backwards(statement.yes);
      const yes = live;
      live = after;
      backwards(statement.no);
      yes.forEach(use);
    } else if (statement.kind === 'loop') {
      // Whatever the loop uses and does not declare may be needed by its next turn.
      exits.break.set(statement.label, new Set(live));
      eachStatement([statement], mention);
      eachStatement(statement.body, forget);
      const turn = new Set(live);
      exits.continue.set(statement.label, turn);
      backwards(statement.body);
      live = new Set(turn);
    } else if ('body' in statement) {
      if (statement.kind === 'block') exits.break.set(statement.label, new Set(live));
      backwards(statement.body);
    }
  }

  function forget(statement: Statement): void {
    if (statement.kind === 'let') live.delete(statement.local);
    else if (statement.kind === 'call') for (const result of statement.results) live.delete(result);
  }

  function backwards(block: Block): void {
    if (leaves(block)) live = new Set();
    for (let i = block.length - 1; i >= 0; i--) {
      const statement = block[i];
      forget(statement);
      if (statement.kind === 'assign' && statement.target.kind === 'local') {
        live.delete(statement.target);
        eachLocalIn(statement.value, use);
      } else if (!wanted.has(statement)) eachStatement([statement], mention);
      else {
        if (statement.kind !== 'call') enter(statement);
        else {
          if (statement.attempt) live.delete(statement.attempt.outcome);
          calls.set(statement, [...live]);
        }
        eachLocal(statement, use);
      }
    }
  }

  backwards(body);
  return calls;
}
