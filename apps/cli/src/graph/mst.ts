import type { Groups } from '@equiv/graph-files';
import type { Detail } from '@equiv/graph-files/parts';
import { clusters } from '@equiv/spanning-tree';
import { UserError } from '../io/errors.js';
import { printJson } from '../io/output.js';
import type { GraphFlags } from './flags.js';
import { load } from './load.js';
import { type Output, outputOf, printSummary, writeResult } from './output.js';
import type { Kept } from './reducers.js';
import { counted, describeGraph, describeWeights, note } from './summary.js';

export interface MstFlags extends GraphFlags {
  readonly max?: boolean;
  readonly clusters?: number;
  readonly keepColumns?: boolean;
}

export async function mst(files: string[], flags: MstFlags): Promise<void> {
  const lists = flags.keepColumns || (flags.clusters !== undefined && !flags.json);
  const output = await outputOf(flags.output ?? (lists ? '-' : undefined), files, flags);
  const loaded = await load(
    files,
    flags,
    flags.max ? 'maximum' : 'minimum',
    detailFor(output, flags),
  );
  const { graph, kept: forest } = loaded;
  const { weight } = forest;
  const treeEdges = forest.sources.length;
  const components = graph.nodeCount - treeEdges;
  const grouping =
    flags.clusters === undefined ? undefined : cut(forest, flags.clusters, flags.max);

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
      clusterCount: grouping?.count,
      clusters:
        labels &&
        Object.fromEntries(Array.from(labels, (label, node) => [graph.nodeKey(node), label])),
    });
    return;
  }
  const kind = `${flags.max ? 'maximum' : 'minimum'} spanning ${components > 1 ? 'forest' : 'tree'}`;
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

/** How much of each edge the output needs. */
function detailFor(output: Output | undefined, flags: MstFlags): Detail {
  if (!output) return 'none';
  if (output.format !== 'csv') return 'attributes';
  if (flags.clusters === undefined)
    return flags.keepColumns ? 'rows' : output.path === '-' ? 'keys' : 'none';
  if (!flags.keepColumns) return 'none';
  throw new UserError('--keep-columns is for a table of edges, and --clusters writes one of nodes');
}

function cut(
  forest: Kept,
  wanted: number,
  maximum: boolean | undefined,
): Groups & { labels: Int32Array; count: number } {
  const labels = clusters(forest, { count: wanted, maximum });
  const count = labels.reduce((most, label) => Math.max(most, label + 1), 0);
  if (count !== wanted) {
    const cause = counted(count, count > wanted ? 'component' : 'node');
    note(`the graph has ${cause}, so it makes ${counted(count, 'cluster')}, not ${wanted}`);
  }
  return { name: 'cluster', labels, count };
}
