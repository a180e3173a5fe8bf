import type { EdgeBatch } from '@equiv/graph-files';
import { trackForest } from '@equiv/spanning-tree';
import { MultiUndirectedGraph } from 'graphology';
import { onePerPair, pick } from './edges.js';
import type { Spanned } from './jobs.js';

/** A small graph and its forest after some edits. */
export interface Edited {
  readonly spanned: Spanned;
  /** By edge. That of a removed edge is NaN. */
  readonly weights: Float64Array;
  /** The edges that the latest edit put into the forest, and took out of it. */
  readonly added: readonly number[];
  readonly removed: readonly number[];
}

/** Gives an edge a new weight, or with NaN, removes it. */
export type Mend = (edge: number, weight: number) => Edited;

/** Lets a small graph be edited, while `trackForest` mends its forest. */
export function mender(start: Spanned, edges: EdgeBatch): Mend {
  const graph = new MultiUndirectedGraph();
  for (let node = 0; node < edges.nodeCount; node++) graph.addNode(node);
  for (const [edge, weight] of edges.weights.entries())
    graph.addEdgeWithKey(edge, edges.sources[edge], edges.targets[edge], { weight });
  let change: Pick<Edited, 'added' | 'removed'>;
  // A removed edge is only skipped, so that it has its old place among ties when it is put back.
  const forest = trackForest(graph, {
    maximum: start.maximum,
    skipInvalid: true,
    onChange(added, removed) {
      change = { added: added.map(Number), removed: removed.map(Number) };
    },
  });

  return (edge, weight) => {
    change = { added: [], removed: [] };
    graph.setEdgeAttribute(edge, 'weight', weight);
    const weights = Float64Array.from(graph.mapEdges((_, { weight }) => weight));
    const tree = forest.edges().map(Number);
    const spanned: Spanned = {
      ...start,
      edgeCount: weights.filter((each) => !Number.isNaN(each)).length,
      weight: forest.weight,
      forest: pick({ ...edges, weights }, tree),
      drawing: { ...start.drawing, backdrop: onePerPair({ ...edges, weights }, tree) },
    };
    return { spanned, weights, ...change };
  };
}
