import { quote } from '../error.js';
import { checkOptions, type OptionNames } from '../generated/check-options.js';
import type { WritableGraph } from '../graph.js';
import { attributeTable, csvRow, edgeTable, graphTable, nodeTable } from './csv.js';
import { gexfLines } from './gexf.js';
import { jsonLines } from './json.js';
import { type Selection, select } from './selection.js';

/** A format that can be written. `json` is graphology's. */
export type OutputFormat = 'csv' | 'json' | 'gexf';

/** What to write of a graph. */
export interface WriteOptions {
  /** The indexes of the edges to write, in order. @defaultValue all of them */
  readonly edges?: ArrayLike<number> | undefined;
  /**
   * What CSV lists: `edges` with their weights; `attributes`, the same with their ids and attributes;
   * `nodes` with their attributes; or `graph`, the edges and the lone nodes, never escaped, so that
   * they read back exactly.
   *
   * @defaultValue 'edges'
   */
  readonly table?: 'edges' | 'attributes' | 'nodes' | 'graph' | undefined;
  /** Whether text that a spreadsheet would run gets an apostrophe before it in CSV. @defaultValue true */
  readonly escape?: boolean | undefined;
}

const OPTIONS: OptionNames<WriteOptions> = { edges: [], table: [], escape: ['escapeFormulae'] };
const TABLES = {
  edges: edgeTable,
  attributes: attributeTable,
  nodes: nodeTable,
  graph: graphTable,
};

const PIECE_LENGTH = 1 << 16;

/**
 * Writes an undirected graph, as pieces of text to be joined or streamed.
 *
 * @throws RangeError for an edge or a node out of range, a weight of NaN, and, while the pieces
 * are read, for a name that the format cannot hold.
 */
export function writeGraph(
  graph: WritableGraph,
  format: OutputFormat,
  options: WriteOptions = {},
): Iterable<string> {
  checkOptions('writeGraph', options, OPTIONS);
  const { edges, table = 'edges' } = options;
  if (!Object.hasOwn(TABLES, table)) {
    throw new RangeError(
      `writeGraph: table must be edges, attributes, nodes or graph, not ${quote(table)}`,
    );
  }
  const writers: Record<OutputFormat, (selection: Selection) => Iterable<string>> = {
    csv: (selection) => TABLES[table](selection, options.escape !== false),
    json: jsonLines,
    gexf: gexfLines,
  };
  if (!Object.hasOwn(writers, format)) {
    throw new RangeError(`writeGraph: format must be csv, json or gexf, not ${quote(format)}`);
  }
  return inPieces(writers[format](select('writeGraph', graph, edges)));
}

/** Writes rows of cells as CSV, in pieces of text, as `writeGraph` writes its tables. */
export function writeTable(
  rows: Iterable<readonly unknown[]>,
  options: Pick<WriteOptions, 'escape'> = {},
): Iterable<string> {
  checkOptions('writeTable', options, { escape: OPTIONS.escape });
  function* lines(): Generator<string> {
    for (const row of rows) yield csvRow(row, options.escape !== false);
  }
  return inPieces(lines());
}

function* inPieces(lines: Iterable<string>): Generator<string> {
  let piece = '';
  for (const line of lines) {
    piece += `${line}\n`;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  if (piece !== '') yield piece;
}
