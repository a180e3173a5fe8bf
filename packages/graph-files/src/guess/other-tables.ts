import { type Remedy, remedy } from '../error.js';
import { WHITE_SPACE } from '../lines/row-splitter.js';
import { fold, words } from '../names.js';
import { isMissing, isNumeric } from '../numbers.js';
import { MATRIX_READINGS } from '../remedies.js';
import type { Candidate } from './clues.js';
import { namedEnds } from './end-names.js';
import {
  type Column,
  common,
  isNumbers,
  nodeCount,
  readingOf,
  refuseColumns,
  type Table,
} from './profile.js';

const COORDINATES = [
  [/^(x|xcoord(inate)?|posx|xpos|easting)$/, /^(y|ycoord(inate)?|posy|ypos|northing)$/],
  [/^lat(itude)?$/, /^(lon|lng|long|longitude)$/],
];

/** A kind of table that people keep beside edge lists, and that would pass for one. */
interface OtherTable {
  readonly name: string;
  readonly test: (table: Table) => boolean;
  readonly remedies: (table: Table) => readonly Remedy[];
}

const OTHER_TABLES: readonly OtherTable[] = [
  { name: 'a matrix, perhaps a two-mode one', test: isMatrix, remedies: () => MATRIX_READINGS },
  {
    name: 'a list of nodes',
    test: ({ header = [] }) =>
      /^(id|node|nodeid) (label|name)$/.test(header.slice(0, 2).map(fold).join(' ')) &&
      !namedEnds(header),
    remedies: () => [],
  },
  {
    name: 'adjacency lists, prose, or names with spaces and no quotes',
    test: (table) =>
      table.delimiter === WHITE_SPACE &&
      !table.header &&
      widthsOf(table) > 1 &&
      table.columns[2].values.some(
        (value) => /^\D+$/.test(value) && !isNumeric(value) && !/^nan$/i.test(value),
      ),
    remedies: () => [remedy({ format: 'adjlist' }, 'each row is a node and its neighbours')],
  },
  {
    name: 'adjacency lists',
    test: (table) =>
      listsNeighbours(table) ||
      (!table.header && widthsOf(table) > (table.delimiter === WHITE_SPACE ? 2 : 4)),
    remedies: ({ header }) => [
      remedy(
        { format: 'adjlist', ...(header && { header: true }) },
        'each row is a node and its neighbours',
      ),
    ],
  },
];

/** Refuses a table that is no list of edges, unless its names or the options say that it is. */
export function refuseOtherTables(table: Table): void {
  const { columns, header = [], options } = table;
  if (
    (options.source ?? options.target) !== undefined ||
    columns.length < 2 ||
    namedEnds(header)?.certain
  )
    return;
  const other = OTHER_TABLES.find(({ test }) => test(table));
  if (!other) return;
  const remedies = [...other.remedies(table), readingOf([columns[0], columns[1]])];
  throw refuseColumns(`the table looks like ${other.name}, not a list of edges`, table, remedies);
}

/** How many lengths the rows have, lone cells aside. */
function widthsOf({ data }: Table): number {
  return new Set(data.map(({ cells }) => cells.length).filter((length) => length > 1)).size;
}

/** Whether all but a column of labels are numbers: very many, or mostly 0 and 1, or under a blank corner. */
function isMatrix({ header, columns, data }: Table): boolean {
  const [labels, ...others] = columns;
  const rows = data.map(({ cells }) => cells.slice(1));
  const cells = rows.flat().filter((cell) => !isMissing(cell));
  if (rows.length < 2 || rows[0].length < 2 || cells.length === 0 || !cells.every(isNumeric))
    return false;
  const isLabelled = labels.distinct.size === rows.length;
  const isBinary = cells.every((cell) => /^[01](\.0+)?$/.test(cell));
  if (!header && !isLabelled)
    return others.length >= 19 || (isBinary && labels.distinct.size <= 2 && others.length >= 3);
  const hasCorner = header ? header[0] === '' || rows[0].length === header.length : false;
  const isSparse = cells.filter((cell) => Number(cell) === 0).length >= 0.3 * cells.length;
  if (!isLabelled || (labels.isIndex && namedEnds(header ?? []))) return false;
  if (others.length >= 19 && (hasCorner || !header)) return true;
  if (isBinary || (isSparse && others.length >= 3))
    return header !== undefined || others.length >= 3;
  return hasCorner && labels.kind === 'text';
}

/** Whether each row starts with a node of its own, and its third cells are nodes too rather than weights. */
function listsNeighbours(table: Table): boolean {
  const {
    header,
    data,
    columns: [first, second, third],
  } = table;
  if (!third || first.distinct.size < data.length || third.values.length === 0) return false;
  const isNode = (value: string): boolean =>
    first.distinct.has(value) || first.distinct.has(`${value}:`) || second.distinct.has(value);
  if (third.values.filter(isNode).length < (table.isWhole ? 0.75 : 0.3) * third.values.length)
    return false;
  const stemOf = ({ name }: Column): string => words(name).slice(0, -1).join(' ');
  if (header)
    return (
      /\D1$/.test(second.name) &&
      /\D2$/.test(third.name) &&
      stemOf(second) === stemOf(third) &&
      first.kind === second.kind &&
      second.values.filter(isNode).length > 0 &&
      common([first, second]) > 0.7 * second.distinct.size &&
      (third.values.length < second.values.length || /\D3$/.test(header[3] ?? ''))
    );
  if (new Set(data.map(({ cells }) => cells.length)).size > 1 || first.values[0].endsWith(':'))
    return true;
  if (first.kind === 'text') return common([first, second]) > 0 && common([first, third]) > 0;
  const rowOf = new Map(data.map(({ cells }) => [cells[0], cells]));
  return (
    data.length > 2 &&
    data.every(({ cells: [node, ...others] }) =>
      others.every(
        (other) => other !== node && (rowOf.get(other)?.includes(node, 1) ?? !table.isWhole),
      ),
    )
  );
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
  return table.header ? hasCoordinates(best, usable, table, measured) : isNumberedPoints(table);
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
