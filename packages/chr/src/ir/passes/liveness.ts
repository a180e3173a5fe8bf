import type { Block, Call, Label, Local } from '../ir.js';
import { eachLocal, eachStatement, leaves } from '../walk.js';

type Live = ReadonlySet<Local>;

/** For each call in a block, the locals whose values are used after it. */
export function liveAfterCalls(body: Block): Map<Call, Live> {
  const calls = new Map<Call, Live>();
  const exits = { break: new Map<Label, Live>(), continue: new Map<Label, Live>() };

  function before(block: Block, after: Live): Set<Local> {
    let live = new Set(leaves(block) ? [] : after);
    for (const statement of block.toReversed()) {
      switch (statement.kind) {
        case 'return':
        case 'succeed':
        case 'throw':
          live = new Set();
          break;
        case 'break':
        case 'continue':
          live = new Set(exits[statement.kind].get(statement.label));
          break;
        case 'let':
          live.delete(statement.local);
          break;
        case 'assign':
          if (statement.target.kind === 'local') {
            live.delete(statement.target);
            eachLocal({ kind: 'do', value: statement.value }, (used) => live.add(used));
            continue;
          }
          break;
        case 'call':
          for (const result of statement.results) live.delete(result);
          if (statement.attempt) live.delete(statement.attempt.outcome);
          calls.set(statement, new Set(live));
          break;
        case 'if': {
          const yes = before(statement.yes, live);
          if (statement.no.length > 0) live = before(statement.no, live);
          for (const used of yes) live.add(used);
          break;
        }
        case 'loop': {
          // Whatever the loop uses and does not declare may be needed by its next turn.
          const turn = new Set(live);
          const declared: Local[] = [];
          eachStatement([statement], (inner) => {
            eachLocal(inner, (used) => turn.add(used));
            if (inner.kind === 'let') declared.push(inner.local);
            if (inner.kind === 'call') declared.push(...inner.results);
            if (inner.kind === 'try' && inner.error) declared.push(inner.error);
          });
          for (const own of declared) turn.delete(own);
          exits.break.set(statement.label, live);
          exits.continue.set(statement.label, turn);
          before(statement.body, turn);
          live = new Set(turn);
          break;
        }
        case 'block':
          exits.break.set(statement.label, live);
          live = before(statement.body, live);
          break;
        case 'try':
        case 'update':
          live = before(statement.body, live);
          break;
        default:
      }
      eachLocal(statement, (used) => live.add(used));
    }
    return live;
  }
  before(body, new Set());
  return calls;
}
