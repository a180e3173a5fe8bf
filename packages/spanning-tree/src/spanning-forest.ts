import type { AbstractGraph, Attributes } from 'graphology-types';
import { graphProblem } from './graph-problem.js';
import type { Forest } from './kruskal.js';
import type { Constraints, GraphOptions } from './options.js';
import { checkAll } from './options.js';
import { solve } from './solve.js';

/**
 * The minimum, or maximum, spanning forest of a graphology graph, as edge keys. Direction is
 * ignored.
 *
 * @throws TypeError for a weight that is NaN or no number.
 * @throws RangeError for constraints that cannot be met.
 */
export function spanningForest<N extends Attributes, E extends Attributes>(
  graph: AbstractGraph<N, E>,
  options: GraphOptions<N, E> & Constraints<string> = {},
): Forest<string[]> {
  return graphForest('spanningForest', graph, options);
}

export function graphForest<N extends Attributes, E extends Attributes>(
  caller: string,
  graph: AbstractGraph<N, E>,
  options: GraphOptions<N, E> & Constraints<string>,
): Forest<string[]> {
  checkAll(caller, options);
  const problem = graphProblem(caller, graph, options);
  const { edges, weight } = solve(caller, problem, options);
  return {
    edges: Array.from(edges, (edge) => problem.keys.edges[edge]),
    weight,
    components: problem.nodeCount - edges.length,
  };
}
