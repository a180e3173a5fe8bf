import { quote } from '../error.js';
import type { WritableGraph } from '../graph.js';
import { edgeTable, nodeTable } from './csv.js';
import { gexfLines } from './gexf.js';
import { jsonLines } from './json.js';
import { type Selection, select } from './selection.js';

/** A format that can be written. `json` is graphology's. */
export type OutputFormat = 'csv' | 'json' | 'gexf';

/** What to write of a graph. */
export interface WriteOptions {
  /** The indexes of the edges to write, in order. @defaultValue all of them */
  readonly edges?: ArrayLike<number> | undefined;
  /** Whether CSV lists the edges, or the nodes with their attributes. @defaultValue 'edges' */
  readonly table?: 'edges' | 'nodes' | undefined;
}

const PIECE_LENGTH = 1 << 16;

/**
 * Writes an undirected graph, as pieces of text to be joined or streamed.
 *
 * @throws RangeError for an edge or a node out of range, a weight of NaN, and, while the pieces
 * are read, for a name with a control character that XML cannot hold.
 */
export function writeGraph(
  graph: WritableGraph,
  format: OutputFormat,
  { edges, table = 'edges' }: WriteOptions = {},
): Iterable<string> {
  if (table !== 'edges' && table !== 'nodes') {
    throw new RangeError(`writeGraph: table must be edges or nodes, not ${quote(table)}`);
  }
  const writers: Record<OutputFormat, (selection: Selection) => Iterable<string>> = {
    csv: table === 'nodes' ? nodeTable : edgeTable,
    json: jsonLines,
    gexf: gexfLines,
  };
  if (!Object.hasOwn(writers, format)) {
    throw new RangeError(`writeGraph: format must be csv, json or gexf, not ${quote(format)}`);
  }
  return inPieces(writers[format](select(graph, edges)));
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
