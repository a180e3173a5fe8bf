import { UnionFind } from '@equiv/union-find';
import type { AbstractGraph, Attributes } from 'graphology-types';
import type { EdgeArrays } from './edge-arrays.js';
import { filterKruskal } from './filter-kruskal.js';
import { anyProblem } from './graph-problem.js';
import type { Constraints, GraphOptions, WeightOptions } from './options.js';
import { checkAll } from './options.js';
import { withoutForbidden } from './solve.js';

/** Two clusters, the smaller number first; the weight that joins them; and their nodes in all. */
export type Merge = [first: number, second: number, weight: number, size: number];

/**
 * The single-linkage dendrogram in the layout of SciPy's `linkage`: `n - 1` rows for `n` nodes.
 * Clusters below `n` are the nodes, in the graph's order, and row `i` makes cluster `n + i`.
 * Separate components are joined last, at `Infinity`, or with `maximum` at `-Infinity`.
 */
export function dendrogram<N extends Attributes, E extends Attributes>(
  graph: AbstractGraph<N, E>,
  options?: GraphOptions<N, E> & Pick<Constraints<string>, 'forbidden'>,
): Merge[];
/** The single-linkage dendrogram of a graph held in arrays, in the same layout. */
export function dendrogram(
  graph: EdgeArrays,
  options?: WeightOptions & Pick<Constraints<number>, 'forbidden'>,
): Merge[];
export function dendrogram(
  graph: AbstractGraph | EdgeArrays,
  options: GraphOptions & Constraints<string | number> = {},
): Merge[] {
  checkAll('dendrogram', options, ['required']);
  const problem = withoutForbidden('dendrogram', anyProblem('dendrogram', graph, options), options);
  const { nodeCount, sources, targets, weights } = problem;
  const sets = new UnionFind(nodeCount);
  const clusterOfRoot = new Uint32Array(nodeCount).map((_, node) => node);
  const merges: Merge[] = [];

  const merge = (x: number, y: number, weight: number): void => {
    const a = clusterOfRoot[sets.find(x)];
    const b = clusterOfRoot[sets.find(y)];
    if (!sets.union(x, y)) return;
    clusterOfRoot[sets.find(x)] = nodeCount + merges.length;
    merges.push([Math.min(a, b), Math.max(a, b), weight, sets.setSize(x)]);
  };

  for (const edge of filterKruskal(problem).edges) {
    merge(sources[edge], targets[edge], weights[edge]);
  }
  const apart = problem.maximum ? -Infinity : Infinity;
  for (let node = 1; sets.setCount > 1; node++) merge(0, node, apart);
  return merges;
}
