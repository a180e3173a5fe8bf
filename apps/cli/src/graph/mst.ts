import type { Groups } from '@equiv/graph-files';
import type { Detail } from '@equiv/graph-files/parts';
import { clusters, components as componentsOf } from '@equiv/spanning-tree';
import { UserError } from '../io/errors.js';
import { printJson } from '../io/output.js';
import type { GraphFlags } from './flags.js';
import { type Loaded, load } from './load.js';
import { type Output, outputOf, printSummary, writeResult } from './output.js';
import type { Kept } from './reducers.js';
import { counted, describeGraph, describeWeights, note } from './summary.js';

export interface MstFlags extends GraphFlags {
  readonly max?: boolean;
  readonly clusters?: number;
  readonly threshold?: number;
  readonly keepColumns?: boolean;
  readonly terminals?: readonly string[];
  readonly root?: string | true;
}

/** A tree, and the part of the graph that it spans. */
interface Found {
  readonly loaded: Loaded;
  readonly kind: string;
  /** The components of the whole graph. */
  readonly components: number;
  readonly root?: string | undefined;
}

export async function mst(files: string[], flags: MstFlags): Promise<void> {
  const cuts = (flags.clusters ?? flags.threshold) !== undefined;
  const lists = flags.keepColumns || (cuts && !flags.json);
  const output = await outputOf(flags.output ?? (lists ? '-' : undefined), files, flags);
  const needsAll = (flags.terminals ?? flags.root) !== undefined;
  const whole = await load(
    files,
    needsAll ? { ...flags, directed: flags.root !== undefined } : { points: 'places', ...flags },
    needsAll ? 'everything' : flags.max ? 'maximum' : 'minimum',
    detailFor(output, flags, cuts),
  );
  const { graph } = whole;
  const { loaded, kind, components, root } = await findTree(whole, flags);
  const { weight, sources } = loaded.kept;
  const treeEdges = sources.length;
  const grouping = cuts ? cut(loaded.kept, flags) : undefined;

  if (output)
    await writeResult(output, loaded, { groups: grouping, keepColumns: flags.keepColumns });

  if (flags.json) {
    note(describeWeights(graph, flags));
    const labels = output ? undefined : grouping?.labels;
    printJson({
      nodes: graph.nodeCount,
      edges: graph.edgeCount,
      components,
      treeEdges,
      // JSON has no infinity.
      weight: Number.isFinite(weight) ? weight : String(weight),
      weightName: graph.weight.name ?? null,
      missingWeights: graph.weight.missing,
      format: graph.format,
      metric: graph.points?.metric,
      root,
      clusterCount: grouping?.count,
      clusters:
        labels &&
        Object.fromEntries(Array.from(labels, (label, node) => [graph.nodeKey(node), label])),
    });
    return;
  }
  printSummary(
    [
      describeGraph(graph, components),
      describeWeights(graph, flags),
      `${kind}: ${counted(treeEdges, 'edge')}, total weight ${weight}`,
      ...(grouping ? [counted(grouping.count, 'cluster')] : []),
    ],
    output,
  );
}

async function findTree(whole: Loaded, flags: MstFlags): Promise<Found> {
  const { graph, kept } = whole;
  const goal = flags.max ? 'maximum' : 'minimum';
  if (!graph.points && (flags.terminals ?? flags.root) === undefined) {
    const count = graph.nodeCount - kept.sources.length;
    return {
      loaded: whole,
      kind: `${goal} spanning ${count > 1 ? 'forest' : 'tree'}`,
      components: count,
    };
  }
  const { arborescenceOf, steinerOf, treeOfPoints } = await import('./trees.js');
  const one = Math.min(1, graph.nodeCount);
  if (graph.points) {
    if (flags.max) throw new UserError('--max is for edges, and the file has points');
    if (flags.keepColumns)
      throw new UserError('--keep-columns is for edges, and the file has points');
    return {
      loaded: { ...whole, kept: treeOfPoints(graph.points) },
      kind: 'minimum spanning tree',
      components: one,
    };
  }
  if (flags.terminals) {
    return {
      loaded: steinerOf(whole, flags.terminals),
      kind: 'Steiner tree',
      components: countOf(componentsOf(kept)),
    };
  }
  const [tree, root] = arborescenceOf(whole, flags.root ?? true, flags.max);
  return {
    loaded: { ...whole, kept: tree },
    kind: `${goal} arborescence from ${JSON.stringify(root ?? '')}`,
    components: one,
    root,
  };
}

/** How much of each edge is needed. Its direction is among its attributes. */
function detailFor(output: Output | undefined, flags: MstFlags, cuts: boolean): Detail {
  if (output && output.format !== 'csv') return 'attributes';
  if (flags.keepColumns && cuts) {
    throw new UserError('--keep-columns is for a table of edges, and clusters make one of nodes');
  }
  if (flags.keepColumns) return 'rows';
  if (flags.root !== undefined) return 'attributes';
  return output?.path === '-' && !cuts ? 'keys' : 'none';
}

function countOf(labels: Int32Array): number {
  return labels.reduce((most, label) => Math.max(most, label + 1), 0);
}

function cut(
  forest: Kept,
  { clusters: wanted, threshold = 0, max: maximum }: MstFlags,
): Groups & { labels: Int32Array; count: number } {
  const labels = clusters(
    forest,
    wanted === undefined ? { threshold, maximum } : { count: wanted, maximum },
  );
  const count = countOf(labels);
  if (wanted !== undefined && count !== wanted) {
    const cause = counted(count, count > wanted ? 'component' : 'node');
    note(`the graph has ${cause}, so it makes ${counted(count, 'cluster')}, not ${wanted}`);
  }
  return { name: 'cluster', labels, count };
}
