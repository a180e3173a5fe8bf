import { record } from '../attributes.js';
import type { Collector } from '../collector.js';
import { counted, GraphFileError, type Place, quote, quoteAll, refusal } from '../error.js';
import type { EdgeDetails } from '../graph.js';
import { MAX_NODES } from '../limits.js';
import { plainInteger } from '../node-table.js';
import { NumberReader } from '../numbers.js';
import { weightRemedies } from '../remedies.js';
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

/** Which of the values after an edge's two nodes is its weight, or -1. A lone one is, whatever it is called. */
export function chooseValue(out: Collector, names: readonly string[]): number {
  const { weight } = out.options;
  out.candidates = names;
  if (weight === null || (weight === undefined && names.length === 0)) return -1;
  const wanted = String(weight ?? 'weight').toLowerCase();
  const index = names.findIndex(
    (name, i) =>
      [name, String(i + 3)].includes(wanted) || (wanted === 'weight' && names.length === 1),
  );
  if (index < 0) {
    const reason = weight
      ? `edges have no value ${quote(wanted)}`
      : `the weight may be any of ${quoteAll(names)}`;
    throw refusal(reason, undefined, ...weightRemedies(names, out.options));
  }
  out.weightName = names[index];
  return index;
}

/** Reads the values that follow an edge's two nodes. */
export class EdgeValues {
  readonly #out: Collector;
  readonly #names: readonly string[];
  readonly #numbers: NumberReader;
  /** Which of the values is the weight, or -1. */
  readonly #weight: number;

  constructor(
    out: Collector,
    names: readonly string[],
    numbers = new NumberReader(out.options.decimal ?? '.'),
  ) {
    this.#out = out;
    this.#names = names;
    this.#numbers = numbers;
    this.#weight = chooseValue(out, names);
  }

  /** Passes on an edge whose values start at a row's cell `first`. Those that are not its weight are attributes. */
  add(source: number, target: number, cells: Cells, first: number): void {
    const out = this.#out;
    const weight = readWeight(
      out,
      cells,
      this.#weight < 0 ? -1 : first + this.#weight,
      this.#numbers,
    );
    if (Number.isNaN(weight)) return;
    const hasOthers = out.detail !== 'none' && this.#names.length > Number(this.#weight >= 0);
    out.edge(source, target, weight, hasOthers ? this.#details(cells, first) : undefined);
  }

  #details(cells: Cells, first: number): EdgeDetails {
    const values = this.#names.map((name, i) => {
      const value = this.#numbers.read(cells.at(first + i));
      return [
        this.#names.length > 1 ? name : 'weight',
        Number.isNaN(value) ? cells.at(first + i) : value,
      ] as const;
    });
    return { key: undefined, attributes: record(values), directed: this.#out.directed };
  }
}

/**
 * The weight in a row's `column`, which may be -1 for none. It is `undefined` if missing, and NaN if
 * the edge is invalid.
 */
export function readWeight(
  out: Collector,
  cells: Cells,
  column: number,
  numbers: NumberReader,
): number | undefined {
  if (column < 0) return undefined;
  const weight =
    column < cells.count
      ? numbers.read(cells.text, cells.starts[column], cells.ends[column])
      : undefined;
  if (weight === undefined) out.firstGap ??= fixed(cells.place(column));
  else if (Number.isNaN(weight)) rejectWeight(out, cells, column, numbers);
  return weight;
}

function fixed(place: Place): () => Place {
  return () => place;
}

function rejectWeight(out: Collector, cells: Cells, column: number, numbers: NumberReader): void {
  numbers.reject(cells.at(column), () => cells.place(column), out);
}
