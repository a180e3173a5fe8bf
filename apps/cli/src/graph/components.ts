import { UnionFind } from '@equiv/union-find';
import { UserError } from '../io/errors.js';
import { printJson } from '../io/output.js';
import type { GraphFlags } from './flags.js';
import { load } from './load.js';
import { outputOf, printSummary, writeResult } from './output.js';
import { counted, describeGraph } from './summary.js';

export interface ComponentsFlags extends GraphFlags {
  readonly table?: boolean;
}

export async function components(files: string[], flags: ComponentsFlags): Promise<void> {
  if (flags.table && flags.json)
    throw new UserError('--table and --json both want standard output; choose one');
  const output = await outputOf(flags.output ?? (flags.table ? '-' : undefined), files, flags);
  if (flags.table && output?.format !== 'csv')
    throw new UserError('--table is CSV, but the output is not');

  // Edges are kept only to be written out again, and weights are read only for a flag that is about them.
  const whole = output !== undefined && output.format !== 'csv';
  const weighs =
    (flags.weight ?? flags.minWeight ?? flags.maxWeight ?? flags.missingWeight) !== undefined;
  const loaded = await load(
    files,
    weighs ? flags : { ...flags, unweighted: true },
    whole ? 'everything' : 'connections',
    whole ? 'attributes' : 'none',
  );
  const { graph, kept } = loaded;
  const sets = new UnionFind(graph.nodeCount);
  sets.unionPairs(kept.sources, kept.targets);
  let largest = 0;
  for (let node = 0; node < sets.size; node++) largest = Math.max(largest, sets.setSize(node));

  if (output)
    await writeResult(output, loaded, { groups: { name: 'component', labels: sets.labels() } });
  if (flags.json) {
    const { nodeCount: nodes, edgeCount: edges, format } = graph;
    printJson({ nodes, edges, components: sets.setCount, largest, format });
  } else {
    printSummary(
      [describeGraph(graph, sets.setCount), `the largest has ${counted(largest, 'node')}`],
      output,
    );
  }
}
