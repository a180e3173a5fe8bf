import { GraphFileError } from '../error.js';
import { Line } from '../lines/line.js';
import { isMissing, isNumeric } from '../numbers.js';
import type { ReadOptions } from '../options.js';
import { RowSplitter } from './row-splitter.js';

/** One of the rows at the top of a table, from which its layout is told. */
export interface Row {
  /** Without the empty cells at its end. A comment's cells are without its mark. */
  readonly cells: readonly string[];
  readonly line: Line;
  readonly commented: boolean;
  readonly afterBlank: boolean;
}

const [HASH, PERCENT, BACKTICK] = [35, 37, 96];

/** Whether a line starts as a comment does. */
export function isMarked(line: Line, code = line.firstCode()): boolean {
  return code === HASH || code === PERCENT || (code === BACKTICK && /^```\w*\s*$/.test(`${line}`));
}

/** The cells of one line on its own, without the empty ones at its end. */
export function cellsOf(text: string, delimiter: string): readonly string[] {
  return (
    sampleRows([new Line(text, 0, text.length, 1)], delimiter, { comments: false })[0]?.cells ?? []
  );
}

/** Splits lines into rows. One that cannot be split counts as a single cell. */
export function sampleRows(
  lines: readonly Line[],
  delimiter: string,
  { comments = true, quotes }: Pick<ReadOptions, 'comments' | 'quotes'>,
): Row[] {
  const splitter = new RowSplitter(delimiter, quotes);
  const rows: Row[] = [];
  let afterBlank = false;
  let first = lines[0];
  const add = (all: readonly string[], commented: boolean): void => {
    const cells = all.slice(0, all.findLastIndex((cell) => cell !== '') + 1);
    if (cells.length > 0) rows.push({ cells, line: first, commented, afterBlank });
    afterBlank = cells.length === 0;
  };
  for (const line of lines) {
    if (!splitter.isOpen) first = line;
    if (comments && !splitter.isOpen && isMarked(line)) {
      add(cellsOf(line.toString().replace(/^\s*(```\w*|[#%]+ *)/, ''), delimiter), true);
      continue;
    }
    try {
      if (splitter.push(line)) add(splitter.cells.all(), false);
    } catch (error) {
      if (!(error instanceof GraphFileError)) throw error;
      add([first.toString()], false);
    }
  }
  if (splitter.isOpen) add([first.toString()], false);
  return rows;
}

/** The values that rows have in a column. */
export function valuesOf(rows: readonly Row[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? '').filter((cell) => !isMissing(cell));
}

/** Whether there are values, and all are numbers but for a stray few. */
export function mostlyNumeric(values: readonly string[]): boolean {
  return values.length > 0 && values.filter(isNumeric).length >= 0.9 * values.length;
}

/** Whether a column counts the rows from 0 or 1. */
export function isRowNumber(rows: readonly Row[], column: number): boolean {
  return [0, 1].some((first) => rows.every(({ cells }, i) => cells[column] === String(first + i)));
}

/** The most common number of cells, and how many rows have it. Later rows win a tie. */
export function usualWidth(rows: readonly Row[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  let usual = { width: 0, count: 0 };
  for (const { cells } of rows) {
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (count >= usual.count) usual = { width: cells.length, count };
  }
  return usual;
}
