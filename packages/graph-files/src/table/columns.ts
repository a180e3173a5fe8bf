import type { Collector } from '../collector.js';
import { GraphFileError, quote, quoteAll } from '../error.js';
import { fold } from '../names.js';
import { isNumeric } from '../numbers.js';
import { namedEnds } from './end-names.js';
import type { Top } from './header.js';
import { isRowNumber, mostlyNumeric, valuesOf } from './sample.js';

/** Which column holds what, counted from 0. `weight` is -1 if none does. */
export interface Roles {
  readonly source: number;
  readonly target: number;
  readonly weight: number;
}

interface Column {
  readonly index: number;
  /** What the header calls it, if anything. */
  readonly name: string;
  /** Its name, or else its number from 1. */
  readonly label: string;
  readonly values: readonly string[];
  readonly numeric: boolean;
}

type Pair = readonly [Column, Column];

/** Names of columns that are about an edge, and so are not its ends. */
const ABOUT_THE_EDGE =
  /^(|unnamed0|id|edgeid|edge|index|key|label|type|kind|relation(ship)?|interaction|weight|date|time)$/;

const SETTLE_ENDS = 'name them with `source` and `target`';

/** Chooses the columns of the ends and the weight, and reports the weight to `out`. */
export function chooseRoles(top: Top, width: number, out: Collector): Roles {
  const columns = Array.from({ length: width }, (_, index): Column => {
    const name = top.header?.cells[index] ?? '';
    const values = valuesOf(top.data, index);
    return {
      index,
      name,
      label: name || String(index + 1),
      values,
      numeric: mostlyNumeric(values),
    };
  });
  const { options } = out;
  const [source, target, given] = (['source', 'target', 'weight'] as const).map((option) => {
    const value = options[option] ?? undefined;
    return value === undefined ? undefined : findColumn(columns, option, value, top);
  });
  // A column may be empty in every row that was sampled and not so further down.
  const used = columns.filter(
    ({ index, name }) => name !== '' || top.data.some(({ cells }) => cells[index]),
  );
  const ends = chooseEnds(used, { source, target, weight: given }, top, out);
  if (ends[0] === ends[1] || (given && ends.includes(given))) {
    const twice = ends[0] === ends[1] ? ends[0] : given;
    throw new GraphFileError(
      `column ${quote(twice?.label)} cannot play two parts; ` +
        'choose three different columns with `source`, `target` and `weight`',
    );
  }

  const others = columns.filter((column) => !ends.includes(column));
  const weight = options.weight === undefined ? defaultWeight(others, ends, top, out) : given;
  out.weightName = weight?.label;
  out.candidates = others.filter(({ numeric }) => numeric).map(({ label }) => label);
  return { source: ends[0].index, target: ends[1].index, weight: weight?.index ?? -1 };
}

function findColumn(columns: Column[], option: string, value: string | number, top: Top): Column {
  if (typeof value === 'string') {
    const exact = columns.filter(({ name }) => name === value);
    const matches =
      exact.length > 0 ? exact : columns.filter(({ name }) => fold(name) === fold(value));
    if (matches.length > 0) return only(matches, option, top);
  }
  const numbered = /^\d+$/.test(String(value)) ? columns[Number(value) - 1] : undefined;
  // The third column of a table without a header is the one that goes by this name.
  const implied = !top.header && option === 'weight' && fold(String(value)) === 'weight';
  const column = numbered ?? (implied ? columns[2] : undefined);
  if (column) return column;
  const choices = top.header
    ? `can choose one of these: ${quoteAll(columns.map(({ label }) => label))}`
    : `takes a number from 1 to ${columns.length}, since the table has no header`;
  throw new GraphFileError(
    `there is no column ${quote(value)}; \`${option}\` ${choices}`,
    (top.header ?? top.data[0])?.line.place(),
  );
}

function only(matches: readonly Column[], option: string, top: Top): Column {
  if (matches.length === 1) return matches[0];
  const numbers = matches.map(({ index }) => index + 1).join(' and ');
  throw new GraphFileError(
    `columns ${numbers} are each called ${quote(matches[0].name)}; choose one by its number with \`${option}\``,
    top.header?.line.place(),
  );
}

function defaultWeight(
  others: readonly Column[],
  ends: Pair,
  top: Top,
  out: Collector,
): Column | undefined {
  const named = others.filter(({ name }) => fold(name) === 'weight');
  if (named.length > 0) return only(named, 'weight', top);
  if (top.header && !top.remark) return undefined;
  const [first, second] = ends.map(({ index }) => index).sort((a, b) => a - b);
  const third = second === first + 1 && others.find(({ index }) => index === second + 1);
  if (!third || others.some(({ index, values }) => index < first && values.length > 0))
    return undefined;
  const isWords =
    third.values.length > 1 &&
    third.values.every((value) => !/\d|^nan$/i.test(value) && !isNumeric(value));
  if (isWords) out.note(`column ${third.index + 1} holds no numbers, so every edge weighs 1`);
  return isWords ? undefined : third;
}

function chooseEnds(
  columns: readonly Column[],
  given: Record<keyof Roles, Column | undefined>,
  top: Top,
  out: Collector,
): Pair {
  if (given.source && given.target) return [given.source, given.target];
  const place = (top.header ?? top.data[0])?.line.place();
  if (columns.length < 2) {
    throw new GraphFileError(
      'an edge needs two cells, and the rows have one; say what separates cells with `delimiter`',
      place,
    );
  }
  const named = top.header && namedEnds(columns.map(({ name }) => name));
  const pair: Pair | undefined = named
    ? [columns[named.source], columns[named.target]]
    : (endsAfterRowNumbers(columns, given.weight, top, out) ??
      guessEnds(
        columns.filter((column) => column !== given.weight),
        top,
        out,
      ));
  if (!pair) {
    const labels = quoteAll(columns.map(({ label }) => label));
    throw new GraphFileError(
      `it is not clear which of the columns ${labels} are the ends of edges; ${SETTLE_ENDS}`,
      place,
    );
  }
  if (given.source) return [given.source, pair[given.source === pair[1] ? 0 : 1]];
  if (given.target) return [pair[given.target === pair[0] ? 1 : 0], given.target];
  if (named?.rival) {
    const rival = named.rival.map((index) => quote(columns[index].label)).join(' and ');
    out.note(`${describe(pair)}, not ${rival}; to change that, ${SETTLE_ENDS}`);
  }
  return pair;
}

function describe([source, target]: Pair): string {
  return `the ends of edges were taken from columns ${quote(source.label)} and ${quote(target.label)}`;
}

/** Road networks come as rows of `id u v length`, which shows once the fourth is called the weight. */
function endsAfterRowNumbers(
  columns: readonly Column[],
  weight: Column | undefined,
  top: Top,
  out: Collector,
): Pair | undefined {
  if (top.header || columns.length < 4 || weight !== columns[3] || top.data.length <= 5)
    return undefined;
  const pair: Pair = [columns[1], columns[2]];
  if (!isRowNumber(top.data, columns[0].index) || !share(pair)) return undefined;
  out.note(`${describe(pair)}; to change that, ${SETTLE_ENDS}`);
  return pair;
}

/** Tells the ends by their values, where no names mark them. */
function guessEnds(columns: readonly Column[], top: Top, out: Collector): Pair | undefined {
  const unweighed = columns.filter(({ name }) => fold(name) !== 'weight');
  const plausible = columns.filter(({ name }) => !top.header || !ABOUT_THE_EDGE.test(fold(name)));
  const pool = plausible.length >= 2 ? plausible : unweighed;
  if (pool.length < 2) return undefined;
  const leading: Pair = [pool[0], pool[1]];
  // A source with only a type or a date beside it has lost its target.
  const lacksPartner = plausible.some(({ name }) => /^(source|target|from|to)$/.test(fold(name)));
  if (plausible.length < 2 && (pool.length > 2 || lacksPartner) && !share(leading))
    return undefined;

  const texts = pool.filter(({ numeric, values }) => !numeric && values.length > 0).slice(0, 20);
  const sharing = texts.flatMap((a, i) => texts.slice(i + 1).map((b): Pair => [a, b])).find(share);
  const fractional = ({ numeric, values }: Column): boolean =>
    numeric && values.some((value) => !Number.isInteger(Number(value)));
  let pair: Pair | undefined = leading;
  if (!share(leading)) {
    if (sharing) pair = sharing;
    else if (top.header && texts.length === 2) pair = [texts[0], texts[1]];
    else if (top.header && texts.length > 2) pair = undefined;
  }
  if (pair && !share(pair) && fractional(pair[0]) !== fractional(pair[1])) return undefined;

  const numbersRows =
    pool.length > 3 && top.data.length > 5 && isRowNumber(top.data, pool[0].index);
  const hadChoice = top.header ? unweighed.length > 2 : numbersRows || pair?.[1] !== pool[1];
  if (pair && hadChoice) {
    out.note(`${describe(pair)}; to change that, ${SETTLE_ENDS}`);
  }
  return pair;
}

/** Whether two columns have a value in common, as the two ends of a graph's edges mostly do. */
function share([a, b]: Pair): boolean {
  const values = new Set(a.values);
  return b.values.some((value) => values.has(value));
}
