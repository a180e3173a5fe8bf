// Removing a constraint and adding one with the same key becomes one write of their cell.
import {
  type Block,
  type Call,
  type Match,
  mapBlocks,
  type Procedure,
  type Statement,
  sameValue,
} from '../ir.js';
import type { Layout } from './share-cells.js';

function hasKeyOf({ positions, keys }: Match, { args }: Call): boolean {
  return positions.every((position, i) => sameValue(keys[i], args[position]));
}

function onlyComputes(statement: Statement): boolean {
  if (statement.kind === 'if') return [...statement.yes, ...statement.no].every(onlyComputes);
  return statement.kind === 'let' || statement.kind === 'assign';
}

/**
 * Delays each removal until something could notice it. Beside finding the writes, this makes a
 * rule whose arithmetic throws leave the store as it was.
 */
function fuse(block: Block, delayed: readonly Match[], layout: Layout): Block {
  const code: Statement[] = [];
  let waiting = delayed;
  const flush = (due: (match: Match) => boolean = () => true): void => {
    for (const match of waiting.filter(due)) code.push({ kind: 'remove', match });
    waiting = waiting.filter((match) => !due(match));
  };
  for (const statement of block) {
    if (statement.kind === 'remove') waiting = [...waiting, statement.match];
    else if (onlyComputes(statement)) code.push(statement);
    else if (statement.kind === 'add') {
      const store = layout.get(statement.constraint);
      const inSameStore = (match: Match): boolean => layout.get(match.constraint) === store;
      const match =
        store?.kind === 'cells' && waiting.find((m) => inSameStore(m) && hasKeyOf(m, statement));
      if (match) waiting = waiting.filter((other) => other !== match);
      else flush((other) => store?.kind !== 'cells' || inSameStore(other));
      code.push(match ? { ...statement, kind: 'write', match } : statement);
    } else if (statement.kind === 'if') {
      code.push(mapBlocks(statement, (branch) => fuse(branch, waiting, layout)));
      waiting = [];
    } else {
      flush();
      code.push(mapBlocks(statement, (inner) => fuse(inner, [], layout)));
    }
  }
  flush();
  return code;
}

export function fuseWrites(procedure: Procedure, layout: Layout): Procedure {
  return { ...procedure, body: fuse(procedure.body, [], layout) };
}
