import { extname } from 'node:path';
import {
  type EdgeBatch,
  type GraphFile,
  GraphFileError,
  type GraphNodes,
  type GraphSummary,
  type OutputFormat,
  type ReadOptions,
  readGraph,
  scanGraph,
  type WritableGraph,
  writeGraph,
} from '@equiv/graph-files';
import { UserError } from '../io/errors.js';
import { displayName } from '../io/input.js';
import { writeFiles } from '../io/output.js';
import { type GraphFlags, withFlags } from './flags.js';
import { readWithProgress } from './progress.js';

export function note(text: string): void {
  console.error(`note: ${text}`);
}

/** Streams a file's edges to `onEdges`. */
export function scanFile(
  file: string,
  flags: GraphFlags,
  onEdges: (batch: EdgeBatch) => void,
): Promise<GraphSummary> {
  return report(file, scanGraph(readWithProgress(file), onEdges, readOptions(file, flags)));
}

/** Reads a file whole. */
export function readFile(file: string, flags: GraphFlags): Promise<GraphFile> {
  return report(file, readGraph(readWithProgress(file), readOptions(file, flags)));
}

function readOptions(fileName: string, flags: GraphFlags): ReadOptions {
  return { ...flags, fileName, weight: flags.unweighted ? null : flags.weight };
}

async function report<T extends GraphSummary>(file: string, reading: Promise<T>): Promise<T> {
  try {
    const graph = await reading;
    for (const text of graph.notes) note(withFlags(text));
    return graph;
  } catch (error) {
    if (!(error instanceof GraphFileError)) throw error;
    const { reason, line, column, lineText } = error;
    throw new UserError(withFlags(reason), { file: displayName(file), line, column, lineText });
  }
}

/** Where results go. */
export interface Output {
  readonly path: string;
  readonly format: OutputFormat;
}

/** Tells the output's format by its extension. Call it first, to refuse before a long read. */
export function outputOf({ output: path }: GraphFlags): Output | undefined {
  if (path === undefined) return undefined;
  const format = extname(path).slice(1).toLowerCase();
  if (format === 'csv' || format === 'json' || format === 'gexf') return { path, format };
  throw new UserError(`cannot tell the format of ${path}: end its name in .csv, .json or .gexf`);
}

export async function writeOutput({ path, format }: Output, graph: WritableGraph): Promise<void> {
  try {
    await writeFiles([path, writeGraph(graph, format)]);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UserError(`cannot write ${path}: ${error.message.replace(/^writeGraph: /, '')}`);
  }
}

/** The group that each node is in, and what such groups are called. */
export interface Grouping {
  readonly name: 'cluster' | 'component';
  readonly labels: Int32Array;
}

/** CSV with a row for each node: its key, its group, and its label if it has one. */
export function groupTable(nodes: GraphNodes, { name, labels }: Grouping): Iterable<string> {
  const nodeAttributes: GraphNodes['nodeAttributes'] = (node) => {
    const { label } = nodes.nodeAttributes(node);
    return label === undefined ? { [name]: labels[node] } : { [name]: labels[node], label };
  };
  return writeGraph({ ...nodes, nodeAttributes, sources: [], targets: [] }, 'csv', {
    table: 'nodes',
  });
}

/** Writes each node's group: as a table, or as an attribute in a whole graph. */
export function writeGroups(
  output: Output,
  graph: GraphNodes & WritableGraph,
  grouping: Grouping,
): Promise<void> {
  if (output.format === 'csv') return writeFiles([output.path, groupTable(graph, grouping)]);
  const { name, labels } = grouping;
  return writeOutput(output, {
    ...graph,
    nodeAttributes: (node) => ({ ...graph.nodeAttributes(node), [name]: labels[node] }),
  });
}
