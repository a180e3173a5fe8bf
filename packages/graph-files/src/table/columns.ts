import type { Collector } from '../collector.js';
import { GraphFileError, quote, quoteAll } from '../error.js';
import { fold, isWeightName } from '../names.js';
import { isNumeric } from '../numbers.js';
import { namedEnds } from './end-names.js';
import { chooseEnds, labelsOf, type Table } from './ends.js';
import type { Top } from './header.js';
import { checkIdSpaces, membersOf } from './id-spaces.js';
import { type Column, isNumbers, type Pair, profile } from './profile.js';

/** Which column holds what, counted from 0. It is -1 if none does. */
export interface Roles {
  readonly source: number;
  readonly target: number;
  readonly weight: number;
  /** The columns that, with the source's and the target's, identify those nodes. */
  readonly scopes: readonly [number, number];
  /** The edge's own id. */
  readonly key: number;
  /** The columns that are the edge's attributes. */
  readonly others: readonly { index: number; name: string; numeric: boolean }[];
}

/** Chooses the columns of the ends and the weight, and reports them to `out`. */
export function chooseRoles(top: Top, width: number, isWhole: boolean, out: Collector): Roles {
  const { options } = out;
  const columns = profile(top, width);
  const place = (top.header ?? top.data[0])?.line.place();
  const table: Table = { columns, hasHeader: top.header !== undefined, isWhole, place };
  const [source, sourceScope] = findEnd(table, 'source', options.source);
  const [target, targetScope] = findEnd(table, 'target', options.target);
  const given = options.weight == null ? undefined : findColumn(table, 'weight', options.weight);

  // A column may be empty in every row that was sampled and not so further down.
  const used = columns.filter(
    ({ index, name }) => name !== '' || top.data.some(({ cells }) => cells[index]),
  );
  if (used.length < 2 && !(source && target)) {
    throw new GraphFileError(
      'an edge needs two cells, and the rows have one; say what separates cells with `delimiter`',
      place,
    );
  }
  // Taking a plain end for the weight is a mistake to point out, not to work around.
  const plain = namedEnds(columns.map(({ name }) => name));
  const isEnd = plain?.certain && [plain.source, plain.target].includes(given?.index ?? -1);
  const usable = used.filter(
    (column) => (column !== given || isEnd) && fold(column.name) !== 'weight',
  );
  let ends: Pair =
    source && target ? [source, target] : chooseEnds(usable, table, source ?? target, out);
  if (!source && !target) ends = membersOf(ends, table) ?? ends;
  if (source && !target) ends = [source, ends[source === ends[1] ? 0 : 1]];
  if (target && !source) ends = [ends[target === ends[0] ? 1 : 0], target];
  if (ends[0] === ends[1] || (given && ends.includes(given))) {
    throw new GraphFileError(
      `column ${quote((ends[0] === ends[1] ? ends[0] : given)?.label)} cannot play two parts; ` +
        'choose three different columns with `source`, `target` and `weight`',
    );
  }
  if (!sourceScope && !targetScope) checkIdSpaces(ends, table, out);

  const rest = columns.filter((column) => !ends.includes(column));
  const weight = options.weight === undefined ? defaultWeight(rest, ends, top, table, out) : given;
  const key = rest.find((column) => column !== weight && /^(edge)?id$/.test(fold(column.name)));
  const label = (end: Column, scope: Column | undefined): string =>
    scope ? `${scope.label}+${end.label}` : end.label;
  out.weightName = weight?.name || weight?.label;
  out.candidates = rest.filter(isNumbers).map(({ label }) => label);
  out.columns = {
    names: labelsOf(table),
    header: top.header?.cells,
    source: label(ends[0], sourceScope),
    target: label(ends[1], targetScope),
    weight: weight?.label,
  };
  const isImplied = (column: Column): boolean =>
    column === key || (column === weight && /^(weight)?$/i.test(column.name));
  return {
    source: ends[0].index,
    target: ends[1].index,
    weight: weight?.index ?? -1,
    scopes: [sourceScope?.index ?? -1, targetScope?.index ?? -1],
    key: key?.index ?? -1,
    others: rest
      .filter((column) => !isImplied(column))
      .map((column) => ({ index: column.index, name: column.label, numeric: isNumbers(column) })),
  };
}

/** The column that an option names for an end, and with `FID+IID` the one that it is counted within. */
function findEnd(table: Table, option: string, value: string | number | undefined): Column[] {
  if (value === undefined) return [];
  const parts = String(value).split('+');
  if (parts.length !== 2 || table.columns.some(({ name }) => fold(name) === fold(String(value)))) {
    return [findColumn(table, option, value)];
  }
  return parts.map((part) => findColumn(table, option, part)).reverse();
}

function findColumn(table: Table, option: string, value: string | number): Column {
  const { columns, hasHeader } = table;
  if (typeof value === 'string') {
    const exact = columns.filter(({ name }) => name === value);
    const matches =
      exact.length > 0 ? exact : columns.filter(({ name }) => fold(name) === fold(value));
    if (matches.length > 0) return only(matches, option, table);
  }
  const numbered = /^\d+$/.test(String(value)) ? columns[Number(value) - 1] : undefined;
  // The third column of a table without a header is the one that goes by this name.
  const implied = !hasHeader && option === 'weight' && fold(String(value)) === 'weight';
  const column = numbered ?? (implied ? columns[2] : undefined);
  if (column) return column;
  const choices = hasHeader
    ? `can choose one of these: ${quoteAll(labelsOf(table))}`
    : `takes a number from 1 to ${columns.length}, since the table has no header`;
  throw new GraphFileError(
    `there is no column ${quote(value)}; \`${option}\` ${choices}`,
    table.place,
    {
      columnNames: labelsOf(table),
    },
  );
}

function only(matches: readonly Column[], option: string, table: Table): Column {
  if (matches.length === 1) return matches[0];
  const numbers = matches.map(({ index }) => index + 1).join(' and ');
  throw new GraphFileError(
    `columns ${numbers} are each called ${quote(matches[0].name)}; choose one by its number with \`${option}\``,
    table.place,
    { columnNames: labelsOf(table) },
  );
}

function defaultWeight(
  others: readonly Column[],
  ends: Pair,
  top: Top,
  table: Table,
  out: Collector,
): Column | undefined {
  const named = others.filter(({ name }) => fold(name) === 'weight');
  if (named.length > 0) return only(named, 'weight', table);
  const misspelt = others.find((column) => isWeightName(column.name) && isNumbers(column));
  if (misspelt) {
    out.note(
      `column ${quote(misspelt.name)} was taken for the weight; to ignore it, use \`weight: null\``,
    );
    return misspelt;
  }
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
