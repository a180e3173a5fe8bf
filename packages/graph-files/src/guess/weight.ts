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

/** A sign that numbers measure nothing. */
interface Doubt {
  readonly mayBe: string;
  /** Whether the sign is strong enough that a real measurement beside them is the weight. */
  readonly yields: boolean;
  readonly test: (column: Measured) => boolean;
}

const QUANTITY =
  /^(k?m|mi(les)?|dist(ance)?|len(gth)?|cost|price|count|score|value|amount|w(eight)?)$/;
const WITH_UNIT = /^[$€£~<>]\s?\d[\d.,]*$|^\d[\d.,]*\s?([a-zµ°%$€£/]{1,7}|[A-Z]{3})\.?$/;

const isWhole = ({ values }: Measured): boolean =>
  !values.some((value) => /[.,]\d*[1-9]/.test(value));
const isCalled = (column: Measured, word: RegExp): boolean =>
  words(column.name).some((each) => word.test(each));
const areAll = (column: Measured, value: RegExp): boolean =>
  !isCalled(column, QUANTITY) && column.values.every((each) => value.test(each));

const DOUBTS: readonly Doubt[] = [
  {
    mayBe: 'an id',
    yields: true,
    test: (column) =>
      isWhole(column) &&
      /(^| )(\w?id|(edge|su|osm|object)id|key|index|idx|code|zip|no|nr|row|ref)( \d)?$|^id /.test(
        words(column.name).join(' '),
      ),
  },
  {
    mayBe: 'a date',
    yields: true,
    test: (column) =>
      /(^| )(year|date|timestamp|ts|since|created|updated)( at)?$/.test(
        words(column.name).join(' '),
      ) || areAll(column, /^((19|20)\d\d[01]\d[0-3]\d|([6-9]|1\d)\d{8}(\d{3})?(\.\d+)?)$/),
  },
  { mayBe: 'a year', yields: false, test: (column) => areAll(column, /^(1[89]|20)\d\d(\.0)?$/) },
  {
    mayBe: 'an id',
    yields: false,
    test: (column) =>
      column.values.some((value) => /^0\d+$/.test(value)) ||
      (column.name !== '' && !isCalled(column, QUANTITY) && counts(column.values)),
  },
  {
    mayBe: 'a label',
    yields: false,
    test: (column) =>
      isWhole(column) &&
      /^(label|name|number|type|kind|class|group|category|interaction|layer|line|route|month|day)$/.test(
        words(column.name).at(-1) ?? '',
      ),
  },
  {
    mayBe: 'text',
    yields: true,
    test: (column) => shareOfNumbers(column) < 0.5 && !isCalled(column, QUANTITY),
  },
];

/** Whether values number their rows. */
function counts(values: readonly string[]): boolean {
  return values.length > 4 && values.every((value, i) => Number(value) === Number(values[0]) + i);
}

function shareOfNumbers({ values }: Measured): number {
  return (
    values.filter((value) => isNumeric(value) || WITH_UNIT.test(value)).length /
    Math.max(1, values.length)
  );
}

/** Those that hold numbers, if among cells such as `100 km` and `tbd`. */
export function measurements<Column extends Measured>(columns: readonly Column[]): Column[] {
  return columns.filter(
    (column) => shareOfNumbers(column) >= (isCalled(column, QUANTITY) ? 1e-4 : 0.25),
  );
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
  const all = measurements(columns).filter(
    ({ name }) => !/^(id|key|index|unnamed0)$/.test(fold(name)),
  );
  const doubtOf = (column: Column): Doubt | undefined => DOUBTS.find(({ test }) => test(column));
  const rivals = all.filter((column) => !doubtOf(column)?.yields);
  if (all.length === 0 || (rivals.length === 1 && !doubtOf(rivals[0]))) return rivals[0];
  const labels = all.map(({ label }) => label);
  const reason =
    all.length > 1
      ? `nothing is called weight, and it may be any of ${quoteAll(labels)}`
      : `the only numbers are in ${all[0].name ? quote(labels[0]) : `column ${labels[0]}`}, and may be ${doubtOf(all[0])?.mayBe} rather than a weight`;
  throw refusal(reason, place, ...weightRemedies(labels, options));
}
