import { fstatSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import {
  type GraphNodes,
  type OutputFormat,
  type WritableGraph,
  type WriteOptions,
  writeGraph,
} from '@equiv/graph-files';
import { isFragile, writeTable } from '@equiv/graph-files/parts';
import { UserError } from '../io/errors.js';
import { displayName } from '../io/input.js';
import { printPieces, writeFiles } from '../io/output.js';
import type { GraphFlags } from './flags.js';
import type { Loaded } from './load.js';
import { note } from './summary.js';

/** Where results go. */
export interface Output {
  /** `-` is standard output. */
  readonly path: string;
  readonly format: OutputFormat;
  readonly flags: GraphFlags;
}

/** Settles where and how to write. Call it first, to refuse before a long read. */
export async function outputOf(
  given: string | undefined,
  files: readonly string[],
  flags: GraphFlags,
): Promise<Output | undefined> {
  if (given === undefined) {
    if (flags.outputFormat) throw new UserError('--output-format needs -o');
    return undefined;
  }
  const path = given === '/dev/stdout' ? '-' : given;
  if (path === '-') {
    if (flags.json)
      throw new UserError('--json has standard output to itself; write the rest to a file with -o');
    return { path, format: flags.outputFormat ?? 'csv', flags };
  }
  await refuseInputs(path, [...files, ...(flags.nodes ?? [])]);
  const format = flags.outputFormat ?? extname(path).slice(1).toLowerCase();
  if (format === 'csv' || format === 'json' || format === 'gexf') return { path, format, flags };
  throw new UserError(
    `cannot tell the format of ${path}: end its name in .csv, .json or .gexf, or give --output-format`,
  );
}

/** Refuses an output that is one of the inputs, under whatever name. */
async function refuseInputs(path: string, inputs: readonly string[]): Promise<void> {
  const output = await stat(path, { bigint: true }).catch(() => undefined);
  if (!output?.isFile()) return;
  for (const file of inputs) {
    const input =
      file === '-'
        ? fstatSync(0, { bigint: true })
        : await stat(file, { bigint: true }).catch(() => undefined);
    if (input?.dev !== output.dev || input.ino !== output.ino) continue;
    throw new UserError(
      `-o ${path} would overwrite the input ${displayName(file)}; choose another name`,
    );
  }
}

async function write({ path }: Output, pieces: () => Iterable<string>): Promise<void> {
  try {
    await (path === '-' ? printPieces(pieces()) : writeFiles([path, pieces()]));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const name = path === '-' ? 'to standard output' : path;
    throw new UserError(`cannot write ${name}: ${error.message.replace(/^writeGraph: /, '')}`);
  }
}

function writeAs(
  output: Output,
  graph: WritableGraph,
  table?: WriteOptions['table'],
): Promise<void> {
  return write(output, () =>
    writeGraph(graph, output.format, { table, escape: output.flags.escape }),
  );
}

/** The nodes, and the edges that were kept. */
export function writable({ graph, kept }: Loaded): GraphNodes & WritableGraph {
  const { sources, targets, weights, details } = kept;
  return {
    ...graph,
    sources,
    targets,
    weights,
    edgeKey: (edge) => details[edge]?.key,
    edgeAttributes: (edge) => details[edge]?.attributes ?? {},
  };
}

/** Writes a forest. On standard output it is for another program, and so reads back exactly. */
export function writeForest(output: Output, forest: WritableGraph): Promise<void> {
  if (output.path !== '-' || output.format !== 'csv') return writeAs(output, forest);
  for (let node = 0; node < forest.nodeCount && !output.flags.outputFormat; node++) {
    if (!isFragile(forest.nodeKey(node))) continue;
    note(
      `CSV cannot keep the name ${JSON.stringify(forest.nodeKey(node))} as it is, so the forest is written as JSON`,
    );
    return writeAs({ ...output, format: 'json' }, forest);
  }
  return writeAs(output, forest, 'graph');
}

/** Writes the forest's edges with all their columns: as they were, if the files are tables alike. */
export function writeRows(output: Output, loaded: Loaded): Promise<void> {
  const [[, columns], ...others] = loaded.tables;
  if (!columns || others.some(([, other]) => JSON.stringify(other) !== JSON.stringify(columns))) {
    return writeAs(output, writable(loaded), 'attributes');
  }
  const { header } = columns;
  function* rows(): Generator<readonly string[]> {
    if (header) yield header;
    for (const details of loaded.kept.details) {
      const cells = details?.cells ?? [];
      yield header ? header.map((_, column) => cells[column] ?? '') : cells;
    }
  }
  return write(output, () => writeTable(rows(), { escape: output.flags.escape }));
}

/** The group that each node is in, and what such groups are called. */
export interface Grouping {
  readonly name: 'cluster' | 'component';
  readonly labels: Int32Array;
}

/** Writes each node's group: as a table, or as an attribute in a whole graph. */
export function writeGroups(
  output: Output,
  graph: GraphNodes & WritableGraph,
  { name, labels }: Grouping,
): Promise<void> {
  if (output.format !== 'csv') {
    return writeAs(output, {
      ...graph,
      nodeAttributes: (node) => ({ ...graph.nodeAttributes(node), [name]: labels[node] }),
    });
  }
  const nodeAttributes: GraphNodes['nodeAttributes'] = (node) => {
    const { label } = graph.nodeAttributes(node);
    // With --bipartite a key is `source:7`, and joining back needs its two halves.
    const [, side, id] =
      (output.flags.bipartite && /^(\w+):(.*)$/s.exec(graph.nodeKey(node))) || [];
    return {
      [name]: labels[node],
      ...(side && { side, id }),
      ...(label !== undefined && { label }),
    };
  };
  const { nodeCount, nodeKey } = graph;
  return writeAs(output, { nodeCount, nodeKey, nodeAttributes, sources: [], targets: [] }, 'nodes');
}

/** Prints a summary: to standard error if the result has standard output, so that it can be piped. */
export function printSummary(lines: readonly string[], output: Output | undefined): void {
  if (output?.path === '-') console.error(lines.join('\n'));
  else console.log([...lines, ...(output ? [`written to ${output.path}`] : [])].join('\n'));
}
