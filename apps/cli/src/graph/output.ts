import { fstatSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { type Groups, type OutputFormat, type WritableGraph, writeGraph } from '@equiv/graph-files';
import { isFragile } from '@equiv/graph-files/parts';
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
  if (format === 'csv' || format === 'json' || format === 'gexf' || format === 'geojson')
    return { path, format, flags };
  throw new UserError(
    `cannot tell the format of ${path}: end its name in .csv, .json, .gexf or .geojson, or give --output-format`,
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

/** The nodes, and the edges that were kept. Rows stay as they were only if the files are tables alike. */
function writable({ graph, kept, tables }: Loaded): WritableGraph {
  const { sources, targets, weights, details } = kept;
  const areAlike = new Set(tables.map(([, columns]) => JSON.stringify(columns))).size === 1;
  return {
    ...graph,
    sources,
    targets,
    weights,
    edgeKey: (edge) => details[edge]?.key,
    edgeAttributes: (edge) => details[edge]?.attributes ?? {},
    edgeCells: (edge) => (areAlike ? details[edge]?.cells : undefined),
    isDirected: (edge) => details[edge]?.directed,
  };
}

/** Writes the edges that were kept, or the nodes' groups. A forest on standard output is for another program, and so reads back exactly. */
export async function writeResult(
  { path, format: wanted, flags }: Output,
  loaded: Loaded,
  { groups, keepColumns }: { groups?: Groups | undefined; keepColumns?: boolean | undefined },
): Promise<void> {
  const { nodeCount, nodeKey } = loaded.graph;
  const isPiped = path === '-' && !groups && !keepColumns;
  let format = wanted;
  for (
    let node = 0;
    isPiped && !flags.outputFormat && format === 'csv' && node < nodeCount;
    node++
  ) {
    if (!isFragile(nodeKey(node))) continue;
    note(
      `CSV cannot keep the name ${JSON.stringify(nodeKey(node))} as it is, so the forest is written as JSON`,
    );
    format = 'json';
  }
  try {
    const pieces = writeGraph(writable(loaded), format, {
      groups,
      table: keepColumns ? 'rows' : isPiped ? 'graph' : 'edges',
      escape: flags.escape,
      bom: path !== '-' && flags.escape !== false,
    });
    await (path === '-' ? printPieces(pieces) : writeFiles([path, pieces]));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const name = path === '-' ? 'to standard output' : path;
    throw new UserError(`cannot write ${name}: ${error.message.replace(/^writeGraph: /, '')}`);
  }
}

/** Prints a summary: to standard error if the result has standard output, so that it can be piped. */
export function printSummary(lines: readonly string[], output: Output | undefined): void {
  if (output?.path === '-') console.error(lines.join('\n'));
  else console.log([...lines, ...(output ? [`written to ${output.path}`] : [])].join('\n'));
}
