import { GraphFileError } from '../error.js';
import { fold } from '../names.js';
import { isNumeric } from '../numbers.js';
import { namedEnds } from './end-names.js';
import type { Top } from './header.js';

/** Refuses the tables that people keep beside edge lists, which would otherwise pass for them. */
export function refuseOtherTables(top: Top): void {
  const kind = otherKind(top);
  if (!kind) return;
  throw new GraphFileError(
    `the table looks like ${kind}, not a list of edges; ` +
      'if it is one, name the columns of the ends with `source` and `target`',
    (top.header ?? top.data[0]).line.place(),
  );
}

function otherKind({ header, data }: Top): string | undefined {
  const rows = data.map(({ cells }) => cells);
  if (header) {
    if (namedEnds(header.cells)?.certain) return undefined;
    if (labelsBothAxes(header.cells, rows)) return 'an adjacency matrix';
    const [first, second = ''] = header.cells.map(fold);
    const listsNodes = /^(id|node|nodeid)$/.test(first) && /^(label|name)$/.test(second);
    return listsNodes && !namedEnds(header.cells) ? 'a list of nodes' : undefined;
  }
  if (rows.length === 0) return undefined;
  if (labelsBothAxes(rows[0], rows.slice(1)) && rows[0][0] === '') return 'an adjacency matrix';
  const square = rows.length >= 4 && rows.every((cells) => cells.length === rows.length);
  const hollow = rows.every((cells, i) => Number(cells[i]) === 0);
  const wide = rows[0].length >= 20 && rows[0].every(isNumeric);
  if ((square && hollow) || wide) return 'an adjacency matrix';
  // In an edge list, only the columns after the ends may be left out.
  const widths = new Set(rows.map(({ length }) => length));
  const ragged =
    widths.size > 3 ||
    (widths.size === 3 && rows.some((cells) => cells.slice(2).some((cell) => /^\D+$/.test(cell))));
  return ragged ? 'adjacency lists or prose, with rows of many lengths' : undefined;
}

function labelsBothAxes(names: readonly string[], rows: readonly (readonly string[])[]): boolean {
  if (rows.length < 2 || rows[0].length < 3) return false;
  const offset = names.length - rows[0].length + 1;
  return offset >= 0 && rows.every((cells, i) => cells[0] === names[i + offset]);
}
