import {
  type EdgeBatch,
  type GraphFile,
  GraphFileError,
  type GraphSummary,
  type OutputFormat,
  type ReadOptions,
  type Remedy,
  readGraph,
  writeGraph,
} from '@equiv/graph-files';
import { clusters, kruskal } from '@equiv/spanning-tree';
import { spanPoints } from '@equiv/spanning-tree/points';
import { type Problem, toProblem } from '../../work/problem.js';
import { type Drawing, draw, titleOf } from './drawing.js';
import { pick } from './edges.js';
import { inWords, readOptions, type Source } from './fields.js';
import { reweighed } from './reweighed.js';
import { contents } from './sources.js';

/** A graph to read. `file` has its contents if the fields only name it. */
export type Request = Source & { readonly file: File | undefined };

/** A graph's spanning forest. */
export interface Spanned extends Pick<GraphSummary, 'edgeCount' | 'remarks' | 'points'> {
  readonly weight: number;
  readonly maximum: boolean;
  /** Each node's key, or its label where the key is only a number. */
  readonly names: readonly string[];
  /** The forest's edges, in the order in which Kruskal takes them. */
  readonly forest: EdgeBatch;
  readonly drawing: Drawing;
  /** All the edges, if they are drawn with their weights and so can be edited. */
  readonly edges: EdgeBatch | undefined;
}

/** A spanning forest or a fault, and either way the columns and weights that there are to choose from. */
export interface Solved {
  readonly weight: GraphSummary['weight'] | undefined;
  /** If the file is a table. After a fault, only the names may be known. */
  readonly columns: { names: readonly string[]; source?: string; target?: string } | undefined;
  /** The ways to read a file that was refused. */
  readonly remedies?: readonly Remedy[];
  readonly spanned?: Spanned;
  readonly problem?: Problem;
}

/** Reads a graph. A file of points is given the edges of its tree. */
async function read(request: Request, more?: ReadOptions): Promise<GraphFile> {
  const input = await contents(request, request.file);
  const file = await readGraph(input, { points: true, ...readOptions(request), ...more }).catch(
    (error) => {
      throw error instanceof RangeError ? new GraphFileError(inWords(error.message)) : error;
    },
  );
  if (!file.points) return file;
  if (request.goal === 'maximum')
    throw new GraphFileError('points have only a minimum tree here; choose that goal');
  const { coordinates, dimensions, metric } = file.points;
  const { sources, targets, weights } = spanPoints(coordinates, { dimensions, metric });
  return { ...file, sources, targets, weights, edgeCount: sources.length };
}

async function span(graph: GraphFile, maximum: boolean): Promise<Spanned> {
  const { edgeCount, remarks, points } = graph;
  const tree = kruskal(graph, { maximum });
  const forest = pick(graph, tree.edges);
  const drawing = await draw(graph, forest, tree.edges);
  const names = Array.from({ length: graph.nodeCount }, (_, node) => {
    const key = graph.nodeKey(node);
    return /^n?[\d.]+$/.test(key) ? titleOf(graph, node) : key;
  });
  const isEditable = drawing.isSmall && drawing.backdrop.sources.length > 0 && !points;
  const edges = isEditable ? pick(graph, graph.sources.keys()) : undefined;
  return {
    edgeCount,
    remarks,
    points,
    weight: tree.weight,
    maximum,
    names,
    forest,
    drawing,
    edges,
  };
}

/** Reads a graph, finds its spanning forest and lays it out. */
export async function solve(request: Request): Promise<Solved> {
  try {
    const graph = await read(request);
    const spanned = await span(graph, request.goal === 'maximum');
    return { weight: graph.weight, columns: graph.columns, spanned };
  } catch (error) {
    if (!(error instanceof GraphFileError)) throw error;
    // If the fault is in the weights, the user may want another column.
    const unweighted = await read({ ...request, weighted: 'no' }).catch(() => undefined);
    const names = error.columnNames;
    return {
      weight: unweighted?.weight,
      columns: unweighted?.columns ?? (names.length > 0 ? { names } : undefined),
      remedies: error.remedies,
      problem: toProblem(error),
    };
  }
}

/** What to download. */
export interface Export extends Request {
  readonly output: OutputFormat;
  /** How many clusters to make. With 1, none are written. */
  readonly count: number;
  /** The weights after edits. That of a removed edge is NaN. */
  readonly weights?: Float64Array | undefined;
}

/** The file that `equiv mst -o` writes, with `--clusters` or else `--keep-columns`. */
export async function exportTree({ output, count, weights, ...request }: Export): Promise<File> {
  const maximum = request.goal === 'maximum';
  // Every row of a table is kept whole only if someone asks to see it.
  const file = await read(request, output === 'csv' ? { onRow() {} } : {});
  const graph = weights ? reweighed(file, weights) : file;
  const options = { maximum, skipInvalid: true };
  const { edges } = kruskal(graph, options);
  const groups =
    count > 1 ? { name: 'cluster', labels: clusters(graph, { ...options, count }) } : undefined;
  const stem = request.name.replace(/(\.\w+)?(\.gz)?$/, '') || 'graph';
  return new File(
    [...writeGraph(graph, output, { edges, groups, table: 'rows', bom: true })],
    `${stem}-${groups ? 'clusters' : 'tree'}.${output}`,
  );
}
