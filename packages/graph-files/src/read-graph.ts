import { Collector, GUESSED_ENCODING, type Reader } from './collector.js';
import { detectFamily, HEAD_LENGTH } from './detect-format.js';
import { GraphFileError } from './error.js';
import type { EdgeBatch, GraphFile, GraphSummary } from './graph.js';
import type { Input } from './input/bytes.js';
import { plainText } from './input/text.js';
import { jsonReader } from './json/json-reader.js';
import { DimacsReader } from './lines/dimacs.js';
import { byLine } from './lines/line.js';
import { MatrixMarketReader } from './lines/matrix-market.js';
import { checkOptions, type ReadOptions } from './options.js';
import { TableReader } from './table/table-reader.js';
import { XmlReader } from './xml/xml-reader.js';

/**
 * Reads a graph file whole. Direction is ignored.
 *
 * @throws GraphFileError if the file is damaged, ambiguous or no graph.
 */
export async function readGraph(input: Input, options: ReadOptions = {}): Promise<GraphFile> {
  const batches: EdgeBatch[] = [];
  const keep = ({ nodeCount, sources, targets, weights }: EdgeBatch): void => {
    batches.push({
      nodeCount,
      sources: sources.slice(),
      targets: targets.slice(),
      weights: weights.slice(),
    });
  };
  const summary = await scan('readGraph', input, keep, options);
  const sources = new Uint32Array(summary.edgeCount);
  const targets = new Uint32Array(summary.edgeCount);
  const weights = new Float64Array(summary.edgeCount);
  let offset = 0;
  for (const batch of batches) {
    sources.set(batch.sources, offset);
    targets.set(batch.targets, offset);
    weights.set(batch.weights, offset);
    offset += batch.sources.length;
  }
  return { ...summary, sources, targets, weights };
}

/**
 * Reads a graph file without keeping its edges, and hands them to `onEdges` in batches. A batch's
 * arrays are reused after the call. The last batch, which may be empty, has the final node count.
 *
 * @throws GraphFileError if the file is damaged, ambiguous or no graph.
 */
export async function scanGraph(
  input: Input,
  onEdges: (batch: EdgeBatch) => void,
  options: ReadOptions = {},
): Promise<GraphSummary> {
  if (typeof onEdges !== 'function') throw new TypeError('scanGraph: onEdges must be a function');
  return scan('scanGraph', input, onEdges, options);
}

async function scan(
  caller: string,
  input: Input,
  onEdges: (batch: EdgeBatch) => void,
  options: ReadOptions,
): Promise<GraphSummary> {
  checkOptions(caller, options);
  const out = new Collector(options, onEdges);
  try {
    await readText(plainText(caller, input, out), out);
  } catch (error) {
    if (!(error instanceof GraphFileError && out.encodingIsGuess && error.line)) throw error;
    throw new GraphFileError(`${error.reason} (${GUESSED_ENCODING})`, error);
  }
  return out.finish();
}

async function readText(pieces: AsyncIterable<string>, out: Collector): Promise<void> {
  let head = '';
  let reader: Reader | undefined;
  for await (const text of pieces) {
    if (reader) {
      reader.write(text);
    } else {
      head += text;
      if (head.length >= HEAD_LENGTH) reader = startReader(head, out);
    }
  }
  (reader ?? startReader(head, out)).end();
}

function startReader(head: string, out: Collector): Reader {
  const readers = {
    table: () => byLine(new TableReader(out)),
    dimacs: () => byLine(new DimacsReader(out)),
    mtx: () => byLine(new MatrixMarketReader(out)),
    json: () => jsonReader(out),
    xml: () => new XmlReader(out),
  };
  const reader = readers[detectFamily(head, out)]();
  reader.write(head);
  return reader;
}
