import { GraphFileError } from '../error.js';
import { fold } from '../names.js';
import { isMissing, isNumeric } from '../numbers.js';
import type { Candidate } from './candidates.js';
import { namedEnds } from './end-names.js';
import type { Table } from './ends.js';
import type { Top } from './header.js';
import { type Column, common, isNumbers, nodeCount } from './profile.js';
import { WHITE_SPACE } from './row-splitter.js';

const MATRIX = 'a matrix';
const COORDINATES = [
  [/^(x|xcoord(inate)?|posx|xpos|easting)$/, /^(y|ycoord(inate)?|posy|ypos|northing)$/],
  [/^lat(itude)?$/, /^(lon|lng|long|longitude)$/],
];

/** Refuses the tables that people keep beside edge lists, which would otherwise pass for them. */
export function refuseOtherTables(top: Top, delimiter: string): void {
  const kind = otherKind(top, delimiter);
  if (!kind) return;
  const asMatrix = kind === MATRIX ? 'read it as one with `format: "matrix"`, or ' : '';
  throw new GraphFileError(
    `the table looks like ${kind}, not a list of edges; ${asMatrix}` +
      'if it lists edges, name the columns of the ends with `source` and `target`',
    (top.header ?? top.data[0]).line.place(),
  );
}

function otherKind({ header, data }: Top, delimiter: string): string | undefined {
  const rows = data.map(({ cells }) => cells);
  if (header) {
    if (namedEnds(header.cells)?.certain) return undefined;
    if (labelsBothAxes(header.cells, rows)) return MATRIX;
    const [first, second = ''] = header.cells.map(fold);
    const listsNodes = /^(id|node|nodeid)$/.test(first) && /^(label|name)$/.test(second);
    return listsNodes && !namedEnds(header.cells) ? 'a list of nodes' : undefined;
  }
  if (rows.length === 0) return undefined;
  if (labelsBothAxes(rows[0], rows.slice(1)) && rows[0][0] === '') return MATRIX;
  const square = rows.length >= 4 && rows.every((cells) => cells.length === rows.length);
  const hollow = rows.every((cells, i) => Number(cells[i]) === 0);
  const wide = rows[0].length >= 20 && rows[0].every(isNumeric);
  if ((square && hollow) || wide) return MATRIX;
  // A row may lack its weight, and delimited cells may be empty. Other rows have one length.
  const widths = new Set(rows.map(({ length }) => length).filter((length) => length > 1)).size;
  const spaced = delimiter === WHITE_SPACE;
  if (widths > (spaced ? 2 : 4)) return 'adjacency lists or prose, with rows of many lengths';
  const hasWord = rows.some(
    ([, , third = '']) => /^\D+$/.test(third) && !isNumeric(third) && !isMissing(third),
  );
  return spaced && widths > 1 && hasWord ? 'prose, or names with spaces and no quotes' : undefined;
}

/** Whether the best pair of ends is no better than a table of points would give. */
export function isPoints(best: Candidate, usable: readonly Column[], table: Table): boolean {
  const { pair, named, overlaps } = best;
  if (named?.certain) return false;
  if (pair.every(({ kind }) => kind === 'measure')) {
    // Ids such as arXiv's 0704.0001 are long, and recur.
    const long = pair[0].values.every(({ length }) => length >= 7);
    return !(long && usable.length <= 3 && common(pair) >= 0.1 * nodeCount(pair));
  }
  const measured = usable.filter(({ kind }) => kind === 'measure').length >= 2;
  if (!named && !overlaps && measured && pair[1].kind === 'measure') return true;
  return table.hasHeader ? hasCoordinates(best, usable, table, measured) : isNumberedPoints(table);
}

/** Whether the ends would be coordinates, or else one id for each row and something about it. */
function hasCoordinates(
  { pair, named, overlaps }: Candidate,
  usable: readonly Column[],
  { columns }: Table,
  measured: boolean,
): boolean {
  const numbers = usable.filter(isNumbers);
  const axes = COORDINATES.map((names) =>
    names.map((name) => numbers.find((column) => name.test(fold(column.name)))),
  ).find((found) => found.every(Boolean));
  if (axes && pair.some((column) => axes.includes(column))) {
    return !overlaps || columns.every(({ name }) => fold(name) !== 'weight');
  }
  const [id, other] = pair;
  if (named || overlaps || id.distinct.size < id.values.length) return false;
  const isTrait = id.values.length > 5 && 4 * other.distinct.size <= id.values.length;
  const features = numbers.length >= 3 && (isTrait || (id.kind === 'text' && isNumbers(other)));
  return axes !== undefined || features || (measured && isTrait && other.index > id.index + 2);
}

/** Whether rows are `number x y`, as in TSPLIB: the second column has numbers that no row has. */
function isNumberedPoints({ columns, isWhole }: Table): boolean {
  const [first, ...axes] = columns;
  if (axes.length !== 2 || !first.countsRows || !axes.every(isNumbers)) return false;
  const [x, y] = axes.map(({ values }) => Math.max(...values.map(Number)));
  return (
    axes[0].kind === 'measure' || (isWhole && x > first.cells.length + 2 && x < 3 * y && y < 3 * x)
  );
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
