import type { Collector } from '../collector.js';
import { counted, GraphFileError, type Place, quote, quoteAll } from '../error.js';
import { MAX_NODES } from '../limits.js';
import { plainInteger } from '../node-table.js';
import type { NumberReader } from '../numbers.js';
import type { Cells } from './cells.js';

/** A count in a header. Nothing is ever allocated on the strength of one. */
export function readCount(cells: Cells, column: number, what: string): number {
  const text = cells.at(column);
  if (/^\d+$/.test(text)) return Number(text);
  throw new GraphFileError(
    `expected the number of ${what}, not ${quote(text)}`,
    cells.place(column),
  );
}

export function checkNodeCount(count: number, place: Place): void {
  if (count <= MAX_NODES) return;
  throw new GraphFileError(`the header claims ${count} nodes; the limit is ${MAX_NODES}`, place);
}

/** Reads a number from 1 to `count`, and returns it counted from 0. */
export function readNode(cells: Cells, column: number, count: number): number {
  if (column >= cells.count) {
    throw new GraphFileError('the line ends before its second node', cells.place(column));
  }
  const plain = plainInteger(cells.text, cells.starts[column], cells.ends[column]);
  const node = plain >= 0 || !/^\d+$/.test(cells.at(column)) ? plain : Number(cells.at(column));
  if (node >= 1 && node <= count) return node - 1;
  throw new GraphFileError(
    `the header declares nodes 1 to ${count}, and ${quote(cells.at(column))} is not one of them`,
    cells.place(column),
  );
}

/** Refuses a file with fewer entries than its header promises, and notes one with more. */
export function checkEntryCount(
  out: Collector,
  found: number,
  promised: number,
  place: Place,
): void {
  const mismatch = `the header promises ${counted(promised, 'edge')} but the file lists ${found}`;
  if (found < promised) throw new GraphFileError(`${mismatch}; it may be truncated`, place);
  if (found > promised) out.note(`${mismatch}; all were read`);
}

/**
 * Chooses the weight among the values that follow an edge's two nodes, and returns its column, or
 * -1 for none. A lone value is the weight by default, whatever it is called.
 */
export function chooseValue(out: Collector, names: readonly string[], firstColumn: number): number {
  const { weight } = out.options;
  out.candidates = names;
  if (weight === null || (weight === undefined && names.length !== 1)) return -1;
  const wanted = String(weight ?? 'weight').toLowerCase();
  const index = names.findIndex(
    (name, i) =>
      [name, String(i + 3)].includes(wanted) || (wanted === 'weight' && names.length === 1),
  );
  if (index < 0) {
    const choices = names.length > 0 ? `can choose ${quoteAll(names)}` : 'has nothing to choose';
    throw new GraphFileError(`edges have no value ${quote(wanted)}; \`weight\` ${choices}`);
  }
  out.weightName = names[index];
  return firstColumn + index;
}

/**
 * The weight in a row's `column`, which may be -1 for none. It is `undefined` if missing, and NaN if
 * the edge is to be skipped.
 */
export function readWeight(
  out: Collector,
  cells: Cells,
  column: number,
  numbers: NumberReader,
): number | undefined {
  if (column < 0 || column >= cells.count) return undefined;
  const weight = numbers.read(cells.text, cells.starts[column], cells.ends[column]);
  if (Number.isNaN(weight)) rejectWeight(out, cells, column, numbers);
  return weight;
}

/** Passes on the edge in a row, unless it is skipped. */
export function addEdge(
  out: Collector,
  source: number,
  target: number,
  cells: Cells,
  column: number,
  numbers: NumberReader,
): void {
  const weight = readWeight(out, cells, column, numbers);
  if (!Number.isNaN(weight)) out.edge(source, target, weight);
}

function rejectWeight(out: Collector, cells: Cells, column: number, numbers: NumberReader): void {
  out.reject(numbers.complaint(cells.at(column)), () => cells.place(column));
}
