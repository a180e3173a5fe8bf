import { spanningForest } from '@equiv/spanning-tree';
import { UndirectedGraph } from 'graphology';
import { kruskal as kruskalMst } from 'kruskal-mst';
import { compare } from '../harness.js';
import { outcome, type Workload } from './workloads.js';

/** Node keys are numbers, after `prefix`. */
export async function benchGraph(name: string, workload: Workload, prefix = ''): Promise<void> {
  const { nodeCount, sources, targets, weights } = workload;
  const graph = new UndirectedGraph<object, { weight: number }>();
  for (let node = 0; node < nodeCount; node++) graph.addNode(prefix + node);
  weights.forEach((weight, edge) => {
    graph.addEdge(prefix + sources[edge], prefix + targets[edge], { weight });
  });

  const ours = (): object => {
    const { edges, weight } = spanningForest(graph);
    return outcome(edges.length, weight);
  };
  const theirs = (): object => {
    const edges = kruskalMst(graph.mapEdges((_, { weight }, from, to) => ({ from, to, weight })));
    return outcome(
      edges.length,
      edges.reduce((sum, { weight }) => sum + weight, 0),
    );
  };
  await compare(
    `graphology, ${name}, keys like "${prefix}17": ${nodeCount} nodes, ${graph.size} edges`,
    [
      { name: 'spanningForest', run: ours },
      { name: 'kruskal-mst fed by mapEdges', run: theirs },
    ],
    { rounds: 3, warmUps: 1 },
  );
}
