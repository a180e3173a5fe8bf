import { record, typedText } from '../attributes.js';
import { Collector } from '../collector.js';
import { GraphFileError, quote, quoteAll } from '../error.js';
import { checkOptions, type OptionNames } from '../generated/check-options.js';
import type { Values } from '../graph.js';
import type { Input } from '../input/bytes.js';
import { plainText } from '../input/text.js';
import { byLine, type Line, type LineReader } from '../lines/line.js';
import { fold, words } from '../names.js';
import { SIDES } from '../node-names.js';
import type { NodeTable } from '../node-table.js';
import { isNumeric } from '../numbers.js';
import { RowSplitter, WHITE_SPACE } from '../table/row-splitter.js';
import { mostlyNumeric, type Row, sampleRows, usualWidth, valuesOf } from '../table/sample.js';

/** How to read a list of nodes. */
export interface NodeListOptions {
  /** The column of ids, by name or number from 1, or two as `FID+IID`. By default, the one with most of the graph's nodes. */
  readonly column?: string | number | undefined;
  /** Whether the first row names the columns. By default it is told from the file. */
  readonly header?: boolean | undefined;
  /** In a graph that was read with `bipartite`, the side whose nodes these are. */
  readonly side?: 'source' | 'target' | undefined;
  /** Whether all the other columns become attributes, and not just `label`. @defaultValue false */
  readonly attributes?: boolean | undefined;
  /** The text's encoding, if it has no byte-order mark. */
  readonly encoding?: string | undefined;
}

const OPTIONS: OptionNames<NodeListOptions> = {
  column: [],
  header: [],
  side: [],
  attributes: [],
  encoding: [],
};
const SAMPLE_ROWS = 1000;
/** A delimiter for rows with one cell, which no text holds. */
const NO_DELIMITER = '\x1f';
const ID_WORDS = /^(i?ids?|key|nodes?|vertex|names?|label|samples?|records?)$/;

type OnNode = (node: number, values: Values | undefined) => void;

/** Adds the nodes of a table to `nodes`. Returns what was assumed, and what their names start with. */
export async function readNodeList(
  input: Input,
  nodes: NodeTable,
  options: NodeListOptions,
  onNode: OnNode,
): Promise<{ prefix: string; notes: readonly string[] }> {
  checkOptions('addNodeList', options, OPTIONS);
  const out = new Collector({ encoding: options.encoding }, () => {}, 'none');
  const prefix = options.side ? SIDES[options.side === 'source' ? 0 : 1] : '';
  const sample: Line[] = [];
  let rows: LineReader | undefined;
  const start = (): LineReader => {
    const reader = listReader(sample, { nodes, prefix, options, out, onNode });
    for (const line of sample) reader.line(line);
    return reader;
  };
  const reader = byLine({
    line(line) {
      if (rows) rows.line(line);
      else if (sample.push(line.copy()) === SAMPLE_ROWS) rows = start();
    },
    end: (endsInLine) => (rows ?? start()).end(endsInLine),
  });
  for await (const text of plainText('addNodeList', input, out)) reader.write(text);
  reader.end();
  return { prefix, notes: out.finish().notes };
}

interface Context {
  readonly nodes: NodeTable;
  readonly prefix: string;
  readonly options: NodeListOptions;
  readonly out: Collector;
  readonly onNode: OnNode;
}

function isComment(line: Line): boolean {
  return /^\s*([#%]\s|"?sep=.\W*$)/.test(line.toString());
}

function listReader(sample: readonly Line[], context: Context): LineReader {
  const { nodes, prefix, options, out, onNode } = context;
  const lines = sample.filter((line) => !isComment(line));
  if (/^\s*[<{[]/.test(`${lines[0]}`))
    throw new GraphFileError('expected a table with a row for each node');
  const isKnown = (cell = ''): boolean => nodes.has(prefix + cell.normalize('NFC'));
  const [delimiter, all] = split(lines, isKnown);
  if (all.length === 0) throw new GraphFileError('the file lists no nodes');
  const { width } = usualWidth(all);
  const rows = all.slice(
    Math.max(
      0,
      all.slice(0, 5).findIndex(({ cells }) => cells.length > 1 || width === 1),
    ),
  );
  const header = (options.header ?? isHeader(rows, options, isKnown)) ? rows[0].cells : undefined;
  const data = header ? rows.slice(1) : rows;
  const columns = chooseColumns(header, data, options, isKnown);
  const label = (column: number): string => header?.[column] || String(column + 1);
  const first = header ? 'under a header' : 'with no header';
  out.note(`nodes were taken from column ${quote(columns.map(label).join('+'))}, ${first}`);

  const others = Array.from({ length: header?.length ?? 0 }, (_, index) => ({
    index,
    name: fold(label(index)) === 'label' ? 'label' : label(index),
    numeric: mostlyNumeric(valuesOf(data, index)),
  })).filter(
    ({ index, name }) => !columns.includes(index) && (options.attributes || name === 'label'),
  );
  const splitter = new RowSplitter(delimiter);
  const firstLine = data[0]?.line.number ?? Infinity;
  return {
    line(line) {
      if (line.number < firstLine || (!splitter.isOpen && isComment(line)) || !splitter.push(line))
        return;
      const { cells } = splitter;
      if (columns.some((column) => cells.isEmpty(column))) {
        if (cells.all().every((cell) => cell === '')) return;
        throw new GraphFileError('the row has no id', cells.place(columns[0]));
      }
      const values = others
        .filter(({ index }) => !cells.isEmpty(index))
        .map(
          ({ index, name, numeric }) =>
            [name, numeric ? typedText(cells.at(index)) : cells.at(index)] as const,
        );
      const key = prefix + columns.map((column) => cells.at(column)).join(':');
      onNode(nodes.intern(key), values.length > 0 ? record(values) : undefined);
    },
    end: () => splitter.end(),
  };
}

/** Splits at the character that gives most rows one width. A name may hold spaces or commas instead. */
function split(lines: readonly Line[], isKnown: (cell?: string) => boolean): [string, Row[]] {
  const by = (delimiter: string): [string, Row[]] => [
    delimiter,
    sampleRows(lines, delimiter, { comments: false }),
  ];
  const known = ([, rows]: [string, Row[]]): number =>
    rows.filter(({ cells }) => cells.some(isKnown)).length;
  const whole = by(NO_DELIMITER);
  const splits = ['\t', ';', ',', '|', WHITE_SPACE].map(by).filter(([delimiter, rows]) => {
    const wide = rows.filter(
      ({ cells, line }) => cells.length > 1 || `${line}`.includes(delimiter),
    );
    return wide.length >= 0.7 * rows.length && usualWidth(rows).width > 0;
  });
  return [...splits, whole].sort((a, b) => known(b) - known(a))[0];
}

function isHeader(
  [first, ...rest]: readonly Row[],
  { column }: NodeListOptions,
  isKnown: (cell?: string) => boolean,
): boolean {
  const { cells } = first;
  if (typeof column === 'string' && !/^[\d+]+$/.test(column)) return true;
  if (cells.some(isKnown)) return false;
  if (cells.some((cell, i) => !isNumeric(cell) && mostlyNumeric(valuesOf(rest, i)))) return true;
  const shape = (cell = ''): string =>
    cell
      .replace(/\d+/g, '0')
      .replace(/\p{Ll}+/gu, 'a')
      .replace(/\p{Lu}+/gu, 'A');
  const isAlike = (cell: string, i: number): boolean =>
    rest.some((row) => shape(row.cells[i]) === shape(cell));
  const names = (cell: string): boolean =>
    !/\d/.test(cell) && words(cell).some((word) => ID_WORDS.test(word));
  return cells.some(names) || !cells.every(isAlike);
}

function chooseColumns(
  header: readonly string[] | undefined,
  data: readonly Row[],
  { column }: NodeListOptions,
  isKnown: (cell?: string) => boolean,
): number[] {
  const width = header?.length ?? usualWidth(data).width;
  const indexOf = (name: string): number => {
    const named = header?.findIndex((cell) => fold(cell) === fold(name)) ?? -1;
    return named < 0 && /^\d+$/.test(name) && Number(name) <= width ? Number(name) - 1 : named;
  };
  if (column !== undefined) {
    const columns =
      indexOf(String(column)) >= 0
        ? [indexOf(String(column))]
        : String(column).split('+').map(indexOf);
    if (!columns.includes(-1)) return columns;
    const choices = header ? `one of these: ${quoteAll(header)}` : `a number from 1 to ${width}`;
    throw new GraphFileError(
      `there is no column ${quote(column)}; \`column\` can choose ${choices}`,
    );
  }
  const scores = Array.from({ length: width }, (_, index) => {
    const distinct = new Set(valuesOf(data, index));
    const known = [...distinct].filter(isKnown).length;
    const named = words(header?.[index] ?? '').some((word) => /^(i?id|key|node)$/.test(word));
    // Numbers may be among the graph's ids by chance, so a name counts for more than a few of them do.
    return (
      (known * (named ? 2 : 1) + (named ? 0.5 : 0)) * (distinct.size / Math.max(1, data.length))
    );
  });
  return [scores.indexOf(Math.max(...scores))];
}
