import type { Collector } from '../collector.js';
import { counted, GraphFileError } from '../error.js';
import { MAX_COLUMNS } from '../limits.js';
import type { Line } from '../lines/line.js';
import { isNumeric, type Mark, NumberReader } from '../numbers.js';
import { chooseRoles, type Roles } from './columns.js';
import { bareSize, type DeclaredSize, sizeInComments } from './declared-size.js';
import { chooseDelimiter } from './delimiter.js';
import { splitTop } from './header.js';
import { refuseOtherTables } from './other-tables.js';
import { WHITE_SPACE } from './row-splitter.js';
import { type Row, sampleRows, valuesOf } from './sample.js';

/** How to read a table's rows, as plain data. */
export interface Layout extends Roles {
  readonly delimiter: string;
  /** The number of the first line that may hold an edge. */
  readonly firstLine: number;
  readonly header: readonly string[] | undefined;
  /** The first row of a table with no header. */
  readonly firstRow: readonly string[];
  /** The most cells that a row may have. */
  readonly width: number;
  /** Whether sources and targets are numbered separately, as in KONECT's bipartite graphs. */
  readonly twoSided: boolean;
  readonly size: DeclaredSize | undefined;
  /** The decimal mark of the weights, if the first rows show it. */
  readonly mark: Mark | undefined;
}

/** The reader of a table's numbers. Spreadsheets write semicolons where the comma is the decimal mark. */
export function numbersFor(delimiter: string, mark: Mark | undefined): NumberReader {
  return new NumberReader(mark, delimiter === ';' ? ',' : '.');
}

/** Tells a table's layout from its first lines. `isWhole` says that there are no more. */
export function inferLayout(sample: readonly Line[], isWhole: boolean, out: Collector): Layout {
  const { options } = out;
  // Excel's own way to give the delimiter.
  const hint = /^"?sep=([^"])"?\s*$/i.exec(`${sample[0] ?? ''}`)?.[1];
  const lines = hint ? sample.slice(1) : sample;
  const delimiter = options.delimiter ?? hint ?? chooseDelimiter(lines, options);
  out.format = delimiter === WHITE_SPACE ? 'edgelist' : delimiter === '\t' ? 'tsv' : 'csv';

  const rows = sampleRows(lines, delimiter, options);
  const rough = splitTop(rows, delimiter, out);
  const bare = options.header === undefined ? bareSize(rough, isWhole) : undefined;
  const top = bare?.top ?? rough;
  const { titles, header, data } = top;
  if (!header && data.length === 0) {
    throw new GraphFileError(
      'the file has no rows of data; if its comments are edges, say so with `comments: false`',
    );
  }
  if (options.source === undefined || options.target === undefined)
    refuseOtherTables(top, delimiter);
  if (titles.length > 0) {
    out.note(
      `ignored ${counted(titles.length, 'line')} above the table, from line ${titles[0].line.number} on`,
    );
  }

  const widest = data.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const width = header ? header.cells.length : widest;
  if (width > MAX_COLUMNS) {
    throw new GraphFileError(
      `the table has more than ${MAX_COLUMNS} columns`,
      (header ?? data[0]).line.place(),
    );
  }
  const roles = chooseRoles(top, width, isWhole, out);
  const numbers = numbersFor(delimiter, options.decimal);
  for (const value of valuesOf(data, roles.weight)) numbers.learn(value);

  const twoSided = options.bipartite === undefined && /^%\s*bip\b/.test(`${lines[0]}`);
  if (twoSided)
    out.note('the graph is bipartite, so its two sides are the nodes r1, r2... and c1, c2...');
  const headerEnd = header && header.line.number + header.cells.join('').split('\n').length;
  return {
    ...roles,
    delimiter,
    firstLine: headerEnd ?? firstDataLine(rows, data[0]),
    header: header?.cells,
    firstRow: header ? [] : data[0].cells,
    width,
    twoSided,
    size: bare?.size ?? sizeInComments(rows),
    mark: numbers.mark,
  };
}

/** Takes in a comment just above the data that may be an edge, so that skipping it is noted. */
function firstDataLine(rows: readonly Row[], first: Row): number {
  const above = rows[rows.indexOf(first) - 1];
  const mayBeEdge =
    above?.commented && `${above.line}`.startsWith('#') && above.cells.some(isNumeric);
  return (mayBeEdge ? above : first).line.number;
}
