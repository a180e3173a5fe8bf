import type { EdgeBatch, GraphSummary } from '@equiv/graph-files';
import { UnionFind } from '@equiv/union-find';
import { printJson } from '../io/output.js';
import { outputOf, readFile, scanFile, writeGroups } from './files.js';
import type { GraphFlags } from './flags.js';
import { counted, describeGraph } from './summary.js';

export async function components(file: string, flags: GraphFlags): Promise<void> {
  const output = outputOf(flags);
  const sets = new UnionFind();
  const join = ({ nodeCount, sources, targets }: EdgeBatch): void => {
    while (sets.size < nodeCount) sets.make();
    for (let i = 0; i < sources.length; i++) sets.union(sources[i], targets[i]);
  };

  // Edges and their weights are kept only to be written out again.
  const whole = output && output.format !== 'csv' ? await readFile(file, flags) : undefined;
  if (whole) join(whole);
  const graph: GraphSummary =
    whole ?? (await scanFile(file, { ...flags, unweighted: flags.weight === undefined }, join));

  let largest = 0;
  for (let node = 0; node < sets.size; node++) largest = Math.max(largest, sets.setSize(node));
  if (output) {
    const { sources = [], targets = [] } = whole ?? {};
    const weights = graph.weight.name === undefined ? undefined : whole?.weights;
    await writeGroups(
      output,
      { ...graph, sources, targets, weights },
      { name: 'component', labels: sets.labels() },
    );
  }

  if (flags.json) {
    const { nodeCount: nodes, edgeCount: edges, format } = graph;
    printJson({ nodes, edges, components: sets.setCount, largest, format });
    return;
  }
  console.log(describeGraph(graph, sets.setCount));
  console.log(`the largest has ${counted(largest, 'node')}`);
  if (output) console.log(`written to ${output.path}`);
}
