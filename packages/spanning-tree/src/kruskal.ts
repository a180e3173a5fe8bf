import { arrayProblem, type EdgeArrays } from './edge-arrays.js';
import { isGraph } from './graph-problem.js';
import type { Constraints, WeightOptions } from './options.js';
import { checkAll } from './options.js';
import { solve } from './solve.js';

/** A spanning forest: one tree for each connected component. */
export interface Forest<EdgeList> {
  /** The required edges, then the others from best to worst, ties in the graph's edge order. */
  edges: EdgeList;
  /** The sum of the edges' weights. */
  weight: number;
  /** The number of trees, isolated nodes included. */
  components: number;
}

/**
 * The minimum, or maximum, spanning forest of a graph held in arrays, as indexes of edges.
 *
 * @throws RangeError for a node out of range, or constraints that cannot be met.
 * @throws TypeError for a weight that is NaN or no number.
 */
export function kruskal(
  graph: EdgeArrays,
  options: WeightOptions & Constraints<number> = {},
): Forest<Uint32Array> {
  checkAll('kruskal', options);
  if (isGraph(graph)) throw new TypeError('kruskal: for a graphology graph, call spanningForest');
  const problem = arrayProblem('kruskal', graph, options);
  const { edges, weight } = solve('kruskal', problem, options);
  return {
    edges,
    weight,
    components: problem.nodeCount - edges.length,
  };
}
