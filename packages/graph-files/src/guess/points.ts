import { fold } from '../names.js';
import type { Candidate } from './clues.js';
import { type Column, common, isNumbers, nodeCount, type Table } from './columns.js';

export const COORDINATES = [
  [/^(x|xcoord(inate)?|posx|xpos|easting)$/, /^(y|ycoord(inate)?|posy|ypos|northing)$/],
  [/^lat(itude)?$/, /^(lon|lng|long|longitude)$/],
];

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
