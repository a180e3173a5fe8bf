import { UnionFind } from '@equiv/union-find';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { type EdgeArrays, isIndex } from './edge-arrays.js';
import { filterKruskal } from './filter-kruskal.js';
import { anyProblem } from './graph-problem.js';
import type { Constraints, GraphOptions, WeightOptions } from './options.js';
import { checkAll } from './options.js';
import { show } from './show.js';
import { withoutForbidden } from './solve.js';

/**
 * The heaviest edge on the path between two nodes whose heaviest edge is lightest. With `maximum`,
 * the narrowest edge on the widest path. It is `undefined` if the nodes are the same or no path
 * joins them.
 */
export function bottleneckEdge<N extends Attributes, E extends Attributes>(
  graph: AbstractGraph<N, E>,
  from: string | number,
  to: string | number,
  options?: GraphOptions<N, E> & Pick<Constraints<string>, 'forbidden'>,
): string | undefined;
/** The index of the bottleneck edge between two nodes of a graph held in arrays. */
export function bottleneckEdge(
  graph: EdgeArrays,
  from: number,
  to: number,
  options?: WeightOptions & Pick<Constraints<number>, 'forbidden'>,
): number | undefined;
export function bottleneckEdge(
  graph: AbstractGraph | EdgeArrays,
  from: string | number,
  to: string | number,
  options: GraphOptions & Constraints<string | number> = {},
): string | number | undefined {
  checkAll('bottleneckEdge', options, ['required']);
  const problem = withoutForbidden(
    'bottleneckEdge',
    anyProblem('bottleneckEdge', graph, options),
    options,
  );
  const { nodeCount, sources, targets, keys } = problem;
  const [x, y] = [from, to].map((node) => {
    const index = keys ? keys.nodes.indexOf(String(node)) : node;
    if (isIndex(index, nodeCount)) return index;
    throw new RangeError(`bottleneckEdge: node ${show(node)} is not in the graph`);
  });
  if (x === y) return undefined;

  const sets = new UnionFind(nodeCount);
  for (const edge of filterKruskal(problem).edges) {
    sets.union(sources[edge], targets[edge]);
    if (sets.connected(x, y)) return keys ? keys.edges[edge] : edge;
  }
  return undefined;
}
