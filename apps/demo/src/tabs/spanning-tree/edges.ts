import type { EdgeBatch } from '@equiv/graph-files';

/** Some of a graph's edges, in the order given. */
export function pick(
  { nodeCount, sources, targets, weights }: EdgeBatch,
  edges: Iterable<number>,
): EdgeBatch {
  const picked = Uint32Array.from(edges);
  return {
    nodeCount,
    sources: picked.map((edge) => sources[edge]),
    targets: picked.map((edge) => targets[edge]),
    weights: Float64Array.from(picked, (edge) => weights[edge]),
  };
}

/** An edge for each pair of neighbours. Of parallel edges, that is the tree's, or else the first. */
export function onePerPair(graph: EdgeBatch, treeEdges: Iterable<number>): EdgeBatch {
  const { sources, targets, weights } = graph;
  const byPair = new Map<string, number>();
  for (const edge of [...treeEdges, ...sources.keys()]) {
    if (sources[edge] === targets[edge] || Number.isNaN(weights[edge])) continue;
    const pair = [sources[edge], targets[edge]].sort().join();
    if (!byPair.has(pair)) byPair.set(pair, edge);
  }
  return pick(graph, byPair.values());
}
