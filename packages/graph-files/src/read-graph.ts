import { NO_ATTRIBUTES } from './attributes.js';
import type { DetailedBatch } from './collector.js';
import type { EdgeBatch, EdgeDetails, GraphFile, GraphSummary } from './graph.js';
import type { Input } from './input/bytes.js';
import { checkReadOptions, type ReadOptions } from './options.js';
import { scan } from './scan.js';
import { closeFile, summarize } from './summary.js';

/**
 * Reads a graph file whole.
 *
 * @throws GraphFileError if the file is damaged, ambiguous or no graph.
 */
export async function readGraph(input: Input, options: ReadOptions = {}): Promise<GraphFile> {
  checkReadOptions('readGraph', options);
  const batches: EdgeBatch[] = [];
  const details: (EdgeDetails | undefined)[] = [];
  const keepsDetails = options.edgeAttributes !== false;
  let count = 0;
  const keep = (batch: DetailedBatch): void => {
    const { nodeCount, sources, targets, weights } = batch;
    batches.push({
      nodeCount,
      sources: sources.slice(),
      targets: targets.slice(),
      weights: weights.slice(),
    });
    if (keepsDetails) {
      for (let i = 0; i < batch.details.length; i++) details[count + i] = batch.details[i];
    }
    count += sources.length;
  };
  const part = await scan('readGraph', input, keep, options, keepsDetails ? 'attributes' : 'none');
  const summary = summarize(closeFile(part, options), options);

  const sources = new Uint32Array(count);
  const targets = new Uint32Array(count);
  const weights = new Float64Array(count);
  let offset = 0;
  for (const batch of batches.splice(0)) {
    sources.set(batch.sources, offset);
    targets.set(batch.targets, offset);
    weights.set(batch.weights, offset);
    offset += batch.sources.length;
  }
  const detailsOf = (caller: string, edge: number): EdgeDetails | undefined => {
    if (Number.isInteger(edge) && edge >= 0 && edge < count) return details[edge];
    throw new RangeError(`${caller}: there is no edge ${edge}`);
  };
  // Where details are kept, every directed edge has them.
  const plain = summary.traits.directed && !keepsDetails;
  const file: GraphFile = {
    ...summary,
    sources,
    targets,
    weights,
    edgeKey: (edge) => detailsOf('edgeKey', edge)?.key,
    edgeAttributes: (edge) => detailsOf('edgeAttributes', edge)?.attributes ?? NO_ATTRIBUTES,
    isDirected: (edge) => detailsOf('isDirected', edge)?.directed ?? plain,
    edgeCells: (edge) => detailsOf('edgeCells', edge)?.cells,
  };
  for (const name of ['edgeKey', 'edgeAttributes', 'isDirected', 'edgeCells']) {
    Object.defineProperty(file, name, { enumerable: false });
  }
  return file;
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
  checkReadOptions('scanGraph', options);
  const pass = ({ nodeCount, sources, targets, weights }: DetailedBatch): void =>
    onEdges({ nodeCount, sources, targets, weights });
  const part = await scan('scanGraph', input, pass, options, 'none');
  return summarize(closeFile(part, options), options);
}
