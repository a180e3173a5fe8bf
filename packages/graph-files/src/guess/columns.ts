import { type Choices, GraphFileError, type Place, quote, type Remedy, remedy } from '../error.js';
import { isMissing } from '../numbers.js';
import type { ReadOptions } from '../options.js';
import { areRowNumbers, mostlyNumeric, type Row } from './sample.js';

/** What the sampled values of a column are. A `measure` is a number that need not be whole. */
export type Kind = 'empty' | 'text' | 'integer' | 'measure' | 'date';

/** A column, as the rows at the top of its table show it. */
export interface Column {
  readonly index: number;
  /** What the header calls it, if anything. */
  readonly name: string;
  /** What an option would call it: its name, or if it has none of its own, its number from 1. */
  readonly label: string;
  /** Its cell in each row, which is empty where the value is missing. */
  readonly cells: readonly string[];
  readonly values: readonly string[];
  readonly distinct: ReadonlySet<string>;
  readonly kind: Kind;
  /** Whether it numbers the rows; and whether there are enough of them for that to be no chance. */
  readonly isIndex: boolean;
  readonly countsRows: boolean;
}

export type Pair = readonly [Column, Column];

/** The top of a table, and where to point when it is refused. */
export interface Table {
  readonly columns: readonly Column[];
  readonly header: readonly string[] | undefined;
  readonly data: readonly Row[];
  readonly delimiter: string;
  /** Whether the sample is the whole table. */
  readonly isWhole: boolean;
  readonly place: Place;
  readonly options: ReadOptions;
}

/** Refuses a table for the choice of its columns. */
export function refuseColumns(
  reason: string,
  { columns, place }: Table,
  remedies: readonly Remedy[],
  code?: Choices['code'],
): GraphFileError {
  return new GraphFileError(reason, place, {
    remedies,
    columnNames: columns.map(({ label }) => label),
    code,
  });
}

/** The remedy that takes two columns for the ends, with an edge that it would give. */
export function readingOf([source, target]: Pair): Remedy {
  const row = Math.max(
    0,
    source.cells.findIndex((cell, i) => cell !== '' && target.cells[i] !== ''),
  );
  const example = `joins ${quote(source.cells[row] ?? '')} to ${quote(target.cells[row] ?? '')}`;
  return remedy({ source: source.label, target: target.label }, example);
}

const DATE =
  /^((1[89]|20)\d\d[-/]\d\d?([-/]\d\d?)?|\d\d?[-/.]\d\d?[-/.](19|20)\d\d|\d\d?\/\d\d?\/\d\d|\d\d?:\d\d(:\d\d)?)([T ][\d:].*)?$/;

export function profile(
  names: readonly string[],
  rows: readonly (readonly string[])[],
  width = names.length,
): Column[] {
  const repeated = new Set(names.filter((name, index) => names.indexOf(name) !== index));
  return Array.from({ length: width }, (_, index): Column => {
    const name = names[index] ?? '';
    const cells = rows.map((row) => (isMissing(row[index] ?? '') ? '' : row[index]));
    const values = cells.filter((cell) => cell !== '');
    return {
      index,
      name,
      label: name === '' || repeated.has(name) ? String(index + 1) : name,
      cells,
      values,
      distinct: new Set(values),
      kind: kindOf(values),
      isIndex: areRowNumbers(cells),
      countsRows: rows.length > 5 && areRowNumbers(cells),
    };
  });
}

function kindOf(values: readonly string[]): Kind {
  if (values.length === 0) return 'empty';
  if (mostlyNumeric(values)) {
    return values.some((value) => /[.,]\d*[1-9]|e-\d/i.test(value)) ? 'measure' : 'integer';
  }
  return values.filter((value) => DATE.test(value)).length >= 0.9 * values.length ? 'date' : 'text';
}

export function isNumbers({ kind }: Column): boolean {
  return kind === 'integer' || kind === 'measure';
}

/** How many values two columns have in common. */
export function common([a, b]: Pair): number {
  let count = 0;
  for (const value of a.distinct) if (b.distinct.has(value)) count++;
  return count;
}

/** How many nodes two columns would make. */
export function nodeCount(pair: Pair): number {
  return pair[0].distinct.size + pair[1].distinct.size - common(pair);
}

/** How many rows have one value in both columns. */
export function loopCount([a, b]: Pair): number {
  return a.cells.filter((cell, row) => cell !== '' && cell === b.cells[row]).length;
}

/**
 * The places where a value of `ends` comes with another value of `traits` than it first did. With
 * none, `traits` only describe the nodes of `ends`, as a family or a town does.
 */
export function conflicts(
  ends: Pair,
  traits: Pair,
): [node: string, first: string, other: string][] {
  const traitOf = new Map<string, string>();
  const found: [string, string, string][] = [];
  for (const side of [0, 1]) {
    ends[side].cells.forEach((node, row) => {
      const trait = traits[side].cells[row];
      const first = traitOf.get(node) ?? trait;
      if (node === '' || trait === '') return;
      if (first !== trait) found.push([node, first, trait]);
      traitOf.set(node, first);
    });
  }
  return found;
}
