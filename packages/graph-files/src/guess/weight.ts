import { type Place, quote, quoteAll, refusal } from '../error.js';
import { fold, words } from '../names.js';
import { isNumeric } from '../numbers.js';
import type { ReadOptions } from '../options.js';
import { weightRemedies } from '../remedies.js';

/** A column or an attribute of edges, with some of its values. */
export interface Measured {
  /** It is empty in a table with no header. */
  readonly name: string;
  /** What the option `weight` would call it. */
  readonly label: string;
  readonly values: readonly string[];
}

// These match the end of a name, whose words have spaces between.
const QUANTITY =
  /\b(k?m|miles|dist(ance)?|len(gth)?|cost|price|count|score|amount|minutes|hours|duration|flow|capacity)$/;
const ID = /\b([fiu]?id|(edge|su|osm|object)id|key|index|idx|code|zip|no|nr|row|ref)( \d)?$|^id /;
const DATE = /\b(year|date|timestamp|ts|since|created|updated)( at)?$/;
const LABEL = /\b(label|name|number|type|kind|class|group|category|interaction|layer|line|route)$/;

const DAY_OR_EPOCH = /^((19|20)\d\d[01]\d[0-3]\d|([6-9]|1\d)\d{8}(\d{3})?(\.\d+)?)$/;
const WITH_UNIT =
  /^[$€£~<>]\s?\d[\d.,]*$|^\d[\d.,]*\s?(?!st|nd|rd|th)([a-zµ°%$€£/]{1,7}|[A-Z]{3})\.?$/;

/** A sign that numbers measure nothing. If it is `sure`, a measurement beside them is the weight. */
type Doubt = readonly [mayBe: string, sure: boolean, test: (it: Measured) => boolean];

const DOUBTS: readonly Doubt[] = [
  ['an id', true, (it) => isCalled(it, ID) && areWhole(it)],
  ['a date', true, (it) => isCalled(it, DATE) || areAll(it, DAY_OR_EPOCH)],
  ['a year', false, (it) => areAll(it, /^(1[89]|20)\d\d(\.0)?$/)],
  ['an id', false, (it) => it.values.some((value) => /^0\d+$/.test(value)) || countsRows(it)],
  ['a label', false, (it) => isCalled(it, LABEL) && areWhole(it)],
  ['text', true, (it) => shareOfNumbers(it) < 0.5],
];

function isCalled({ name }: Measured, ending: RegExp): boolean {
  return ending.test(words(name).join(' '));
}

function areAll({ values }: Measured, form: RegExp): boolean {
  return values.every((value) => form.test(value));
}

function areWhole({ values }: Measured): boolean {
  return !values.some((value) => /[.,]\d*[1-9]/.test(value));
}

function countsRows({ name, values }: Measured): boolean {
  const first = Number(values[0]);
  return (
    name !== '' && values.length > 4 && values.every((value, i) => Number(value) === first + i)
  );
}

function shareOfNumbers({ values }: Measured): number {
  return values.filter((value) => isNumeric(value) || WITH_UNIT.test(value)).length / values.length;
}

/** Those that are named as quantities or hold numbers, if among cells such as `100 km` and `tbd`. */
export function measurements<Column extends Measured>(columns: readonly Column[]): Column[] {
  const filled = columns.filter(({ values }) => values.length > 0);
  return filled.filter((column) => isCalled(column, QUANTITY) || shareOfNumbers(column) >= 0.25);
}

/**
 * The edges' one measurement, where nothing is called weight. With none, they have no weights.
 *
 * @throws GraphFileError if they have several, or one that may be an id or a date.
 */
export function guessWeight<Column extends Measured>(
  columns: readonly Column[],
  options: ReadOptions,
  place?: Place,
): Column | undefined {
  const isKey = ({ name }: Column): boolean => /^(id|key|index|unnamed0)$/.test(fold(name));
  const all = measurements(columns).filter((column) => !isKey(column));
  const doubtOf = (column: Column): Doubt | undefined =>
    isCalled(column, QUANTITY) ? undefined : DOUBTS.find(([, , test]) => test(column));
  const rivals = all.filter((column) => !doubtOf(column)?.[1]);
  if (all.length === 0 || (rivals.length === 1 && !doubtOf(rivals[0]))) return rivals[0];
  const labels = all.map(({ label }) => label);
  const reason =
    all.length > 1
      ? `nothing is called weight, and it may be any of ${quoteAll(labels)}`
      : `the only numbers are in ${all[0].name ? quote(labels[0]) : `column ${labels[0]}`}, and may be ${doubtOf(all[0])?.[0]} rather than a weight`;
  throw refusal(reason, place, ...weightRemedies(labels, options));
}
