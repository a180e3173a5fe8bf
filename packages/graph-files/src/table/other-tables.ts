import { GraphFileError } from '../error.js';
import { fold } from '../names.js';
import { isMissing, isNumeric } from '../numbers.js';
import { namedEnds } from './end-names.js';
import type { Top } from './header.js';
import { WHITE_SPACE } from './row-splitter.js';

/** Refuses the tables that people keep beside edge lists, which would otherwise pass for them. */
export function refuseOtherTables(top: Top, delimiter: string): void {
  const kind = otherKind(top, delimiter);
  if (!kind) return;
  throw new GraphFileError(
    `the table looks like ${kind}, not a list of edges; ` +
      'if it is one, name the columns of the ends with `source` and `target`',
    (top.header ?? top.data[0]).line.place(),
  );
}

function otherKind({ header, data }: Top, delimiter: string): string | undefined {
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
  // A row may lack its weight, and delimited cells may be empty. Other rows have one length.
  const widths = new Set(rows.map(({ length }) => length).filter((length) => length > 1)).size;
  const spaced = delimiter === WHITE_SPACE;
  if (widths > (spaced ? 2 : 4)) return 'adjacency lists or prose, with rows of many lengths';
  const hasWord = rows.some(
    ([, , third = '']) => /^\D+$/.test(third) && !isNumeric(third) && !isMissing(third),
  );
  return spaced && widths > 1 && hasWord ? 'prose, or names with spaces and no quotes' : undefined;
}

function labelsBothAxes(names: readonly string[], rows: readonly (readonly string[])[]): boolean {
  if (rows.length < 2 || rows[0].length < 3) return false;
  const offset = names.length - rows[0].length + 1;
  const isValue = (cell: string): boolean => isNumeric(cell) || isMissing(cell);
  // Of a large matrix, only the first rows are at hand.
  const square = rows.length === names.length - offset || rows.length >= 50;
  return (
    offset >= 0 &&
    square &&
    rows[0].slice(1).every(isValue) &&
    rows.every((cells, i) => cells[0] === names[i + offset])
  );
}
