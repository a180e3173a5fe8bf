import { once } from 'node:events';
import { clusters, ForestBuilder } from '@equiv/spanning-tree';
import { printJson } from '../io/output.js';
import {
  type Grouping,
  groupTable,
  note,
  outputOf,
  scanFile,
  writeGroups,
  writeOutput,
} from './files.js';
import type { GraphFlags } from './flags.js';
import { counted, describeGraph, describeWeights } from './summary.js';

export interface MstFlags extends GraphFlags {
  readonly max?: boolean;
  readonly clusters?: number;
}

export async function mst(file: string, flags: MstFlags): Promise<void> {
  const output = outputOf(flags);
  const builder = new ForestBuilder({ maximum: flags.max });
  const graph = await scanFile(file, flags, (batch) => builder.add(batch));
  const forest = builder.forest();
  const { sources, targets, components, weight } = forest;
  const tree = { ...graph, sources, targets, weights: forest.weights };

  let grouping: (Grouping & { count: number }) | undefined;
  if (flags.clusters !== undefined) {
    const labels = clusters(forest, { count: flags.clusters, maximum: flags.max });
    const count = labels.reduce((most, label) => Math.max(most, label + 1), 0);
    grouping = { name: 'cluster', labels, count };
    if (count !== flags.clusters) {
      const cause = counted(count, count > flags.clusters ? 'component' : 'node');
      note(
        `the graph has ${cause}, so it makes ${counted(count, 'cluster')}, not ${flags.clusters}`,
      );
    }
  }
  if (output) await (grouping ? writeGroups(output, tree, grouping) : writeOutput(output, tree));
  const listed = output ? undefined : grouping;

  if (flags.json) {
    note(describeWeights(graph));
    printJson({
      nodes: graph.nodeCount,
      edges: graph.edgeCount,
      components,
      treeEdges: sources.length,
      // JSON has no infinity.
      weight: Number.isFinite(weight) ? weight : String(weight),
      weightName: graph.weight.name ?? null,
      missingWeights: graph.weight.missing,
      format: graph.format,
      clusterCount: grouping?.count,
      clusters:
        listed &&
        Object.fromEntries(
          Array.from(listed.labels, (label, node) => [graph.nodeKey(node), label]),
        ),
    });
    return;
  }

  const kind = `${flags.max ? 'maximum' : 'minimum'} spanning ${components > 1 ? 'forest' : 'tree'}`;
  const summary = [
    describeGraph(graph, components),
    describeWeights(graph),
    `${kind}: ${counted(sources.length, 'edge')}, total weight ${weight}`,
    ...(grouping ? [counted(grouping.count, 'cluster')] : []),
    ...(output ? [`written to ${output.path}`] : []),
  ].join('\n');
  if (!listed) {
    console.log(summary);
    return;
  }
  // The table has standard output to itself, so that it can be piped.
  console.error(summary);
  for (const piece of groupTable(graph, listed)) {
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
  }
}
