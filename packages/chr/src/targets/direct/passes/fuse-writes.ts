// Removing a constraint and adding one with the same key becomes one write of their cell.
import type { Block, Procedure, Removal, Statement } from '../../../ir/ir.js';
import { isSimple, mapBlocks, sameCell } from '../../../ir/walk.js';

const isWrite = (s: Statement): boolean => s.kind === 'update' && s.change === 'write';

function onlyComputes(statement: Statement): boolean {
  if (statement.kind === 'if') return [...statement.yes, ...statement.no].every(onlyComputes);
  if (statement.kind === 'assign')
    return statement.target.kind === 'local' && isSimple(statement.value);
  return statement.kind === 'let';
}

/**
 * Delays each removal until something could notice it, and each write past what only computes. Beside
 * finding the writes, this lets a rule's arithmetic throw before there is anything to take back.
 */
function fuse(block: Block, delayed: readonly Removal[], merges: boolean): Block {
  const code: Statement[] = [];
  let waiting = delayed;
  const flush = (due: (removal: Removal) => boolean = () => true): void => {
    code.push(...waiting.filter(due));
    waiting = waiting.filter((removal) => !due(removal));
  };
  for (const statement of block) {
    if (statement.kind === 'update' && statement.change === 'remove')
      waiting = [...waiting, statement];
    else if (onlyComputes(statement))
      code.splice(code.findLastIndex((s) => !isWrite(s)) + 1, 0, statement);
    else if (statement.kind === 'update' && statement.change === 'add') {
      const { cell, constraint, args } = statement;
      const inSameStore = (removal: Removal): boolean => removal.cell?.store === cell?.store;
      const old = merges ? waiting.find((removal) => sameCell(removal.cell, cell)) : undefined;
      if (old) waiting = waiting.filter((other) => other !== old);
      else flush((other) => !cell || inSameStore(other));
      code.push(
        old?.overwrite ? { kind: 'update', ...old.overwrite(constraint, args) } : statement,
      );
    } else if (statement.kind === 'if') {
      code.push(mapBlocks(statement, (branch) => fuse(branch, waiting, merges)));
      waiting = [];
    } else {
      flush();
      code.push(mapBlocks(statement, (inner) => fuse(inner, [], merges)));
    }
  }
  flush();
  return code;
}

/** @param merges whether to make the writes, or only to delay the removals */
export function fuseWrites(procedure: Procedure, merges: boolean): Procedure {
  return { ...procedure, body: fuse(procedure.body, [], merges) };
}
