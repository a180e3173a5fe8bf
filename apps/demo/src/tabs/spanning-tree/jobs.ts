import {
  type EdgeBatch,
  type GraphFile,
  GraphFileError,
  type OutputFormat,
  type Points,
  type Remark,
  type Remedy,
  readGraph,
  writeGraph,
} from '@equiv/graph-files';
import { type Forest, kruskal } from '@equiv/spanning-tree';
import { type Problem, toProblem } from '../../work/problem.js';
import { type Drawing, draw } from './drawing.js';
import { readOptions, type Source } from './fields.js';
import { withTree } from './points.js';
import { contents } from './sources.js';

type Request = Source & { readonly file: File | undefined };

/** A graph's spanning forest. */
export interface Spanned {
  readonly edgeCount: number;
  readonly weight: number;
  readonly components: number;
  readonly maximum: boolean;
  /** Set if the file has points, and not edges. */
  readonly points?: Points | undefined;
  /** The forest's edges, in the order in which Kruskal takes them. */
  readonly forest: EdgeBatch;
  readonly drawing: Drawing;
  /** All the edges, if they are drawn with their weights and so can be edited. */
  readonly edges: EdgeBatch | undefined;
  readonly remarks: readonly Remark[];
}

/** A spanning forest or a fault, and either way the columns and weights that there are to choose from. */
export interface Solved {
  readonly weight: Pick<GraphFile['weight'], 'name' | 'candidates'>;
  /** If the file is a table. After a fault, only the names may be known. */
  readonly columns: { names: readonly string[]; source?: string; target?: string } | undefined;
  /** The ways to read a file that was refused. */
  readonly remedies?: readonly Remedy[];
  readonly spanned?: Spanned;
  readonly problem?: Problem;
}

async function span(request: Request): Promise<[GraphFile, Forest<Uint32Array>]> {
  const file = await readGraph(await contents(request, request.file), {
    points: true,
    ...readOptions(request),
  });
  const maximum = request.goal === 'maximum';
  const graph = withTree(file, maximum);
  return [graph, kruskal(graph, { maximum })];
}

/** Reads a graph, finds its spanning forest and lays it out. */
export async function solve(request: Request): Promise<Solved> {
  try {
    const [graph, { edges, weight, components }] = await span(request);
    const forest = {
      nodeCount: graph.nodeCount,
      sources: edges.map((edge) => graph.sources[edge]),
      targets: edges.map((edge) => graph.targets[edge]),
      weights: Float64Array.from(edges, (edge) => graph.weights[edge]),
    };
    const drawing = await draw(graph, forest, edges);
    const { nodeCount, sources, targets, weights, edgeCount, remarks, columns } = graph;
    const all =
      drawing.labelled.length > 0 && !graph.points
        ? { nodeCount, sources, targets, weights }
        : undefined;
    const maximum = request.goal === 'maximum';
    return {
      weight: graph.weight,
      columns,
      spanned: {
        points: graph.points,
        edgeCount,
        weight,
        components,
        maximum,
        forest,
        drawing,
        edges: all,
        remarks,
      },
    };
  } catch (error) {
    if (!(error instanceof GraphFileError)) throw error;
    // If the fault is in the weights, the user may want another column.
    const unweighted = await span({ ...request, weighted: 'no' }).catch(() => undefined);
    const names = error.columnNames;
    return {
      columns: unweighted?.[0].columns ?? (names.length > 0 ? { names } : undefined),
      remedies: error.remedies,
      weight: unweighted?.[0].weight ?? { name: undefined, candidates: [] },
      problem: toProblem(error),
    };
  }
}

/** The spanning forest as a file. */
export async function exportTree(
  request: Request & { readonly output: OutputFormat },
): Promise<File> {
  const [graph, { edges }] = await span(request);
  const stem = request.name.replace(/(\.\w+)?(\.gz)?$/, '') || 'graph';
  return new File(
    [...writeGraph(graph, request.output, { edges, bom: true })],
    `${stem}-tree.${request.output}`,
  );
}
