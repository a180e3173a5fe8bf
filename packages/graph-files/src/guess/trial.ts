import { GraphFileError } from '../error.js';
import type { Line } from '../lines/line.js';
import { type Geometry, isValue, RowCutter } from '../matrix/row-cutter.js';
import { isNumeric } from '../numbers.js';

/** How many rows and columns are looked at closely. */
const CORNER = 40;

/** What came of reading the top of a file as a matrix of some geometry. */
export interface Trial {
  readonly geometry: Geometry;
  /** Whether every sampled line had its place. If not, the rest describes the rows before the fault. */
  readonly fits: boolean;
  readonly rows: number;
  readonly labels: readonly string[];
  /** The cells of the top left corner, by row and column. */
  readonly corner: readonly (readonly (string | undefined)[] | undefined)[];
}

export function attempt(geometry: Geometry, sample: readonly Line[], isWhole: boolean): Trial {
  const labels: string[] = [];
  const corner: string[][] = [];
  let [row, rows, fits] = [0, 0, true];
  const cutter = new RowCutter(geometry, {
    startRow(index, label) {
      row = index;
      if (label !== undefined) labels.push(label);
      if (row < CORNER) corner[row] = [];
    },
    values(cells, from, to, first) {
      for (let i = from, column = first; i < to; i++, column++) {
        // In a long row, a wrong guess shows at the start of a line.
        if (column >= CORNER && i > from) break;
        const cell = cells.at(i);
        // The diagonal may be crossed out.
        if (!isValue(cell) && (column !== row || cell.length > 3 || /[^*x\\/.–—-]/i.test(cell)))
          fits = false;
        if (row < CORNER && column < CORNER) corner[row][column] = cell;
      }
    },
    endRow() {
      if (fits) rows++;
    },
  });
  try {
    for (let i = 0; i < sample.length && fits; i++) cutter.line(sample[i]);
    if (isWhole && fits) cutter.end();
  } catch (error) {
    if (!(error instanceof GraphFileError)) throw error;
    fits = false;
  }
  return { geometry, fits, rows, labels, corner };
}

/** A cell's value, roughly, or NaN if it has none. */
export function valueAt({ corner }: Trial, row: number, column: number): number {
  const cell = corner[row]?.[column];
  return cell !== undefined && isNumeric(cell)
    ? Number.parseFloat(cell.replace(',', '.').replace(/inf.*/i, 'Infinity'))
    : Number.NaN;
}

/** The two cells of each pair in the corner: the one above the diagonal, and the one below. */
export function pairsOf(
  trial: Trial,
): [upper: number, lower: number, row: number, column: number][] {
  const pairs: [number, number, number, number][] = [];
  for (let column = 0; column < trial.corner.length; column++) {
    for (let row = 0; row < column; row++) {
      pairs.push([valueAt(trial, row, column), valueAt(trial, column, row), row, column]);
    }
  }
  return pairs;
}

/** The one value that the whole diagonal has, which is NaN if it is blank, or else `undefined`. */
export function diagonalOf(trial: Trial): number | undefined {
  const values = trial.corner.map((_, i) => valueAt(trial, i, i));
  const rounded = new Set(values.map((value) => Number(value.toFixed(6)) + 0));
  return rounded.size === 1 ? [...rounded][0] : undefined;
}

/** Whether the diagonal is what a distance or a similarity gives. */
export function isHollow(trial: Trial): boolean {
  return [0, 1, 100, Number.NaN].includes(diagonalOf(trial) ?? -1);
}

export function isSymmetric(trial: Trial): boolean {
  return pairsOf(trial).every(([upper, lower]) => upper === lower || Number.isNaN(upper + lower));
}
