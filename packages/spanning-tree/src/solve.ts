import { UnionFind } from '@equiv/union-find';
import { isIndex, type Problem } from './edge-arrays.js';
import { filterKruskal } from './filter-kruskal.js';
import type { Chosen } from './growing-forest.js';
import type { Constraints, WeightOptions } from './options.js';
import { show } from './show.js';

/** The edges of the best forest: the required ones, then the others from best to worst. */
export function solve(
  caller: string,
  problem: Problem,
  options: WeightOptions & Constraints<string | number>,
): Chosen {
  const required = edgeIndexes(caller, problem, 'required', options.required);
  const forbidden = edgeIndexes(caller, problem, 'forbidden', options.forbidden);
  const weights = skipping(problem.weights, forbidden);

  const joined = new UnionFind(required.size > 0 ? problem.nodeCount : 0);
  for (const edge of required) {
    const refusal = (why: string): RangeError =>
      new RangeError(`${caller}: required edge ${show(problem.keys?.edges[edge] ?? edge)} ${why}`);
    if (forbidden.has(edge)) throw refusal('is also forbidden');
    if (Number.isNaN(weights[edge])) throw refusal('has no valid weight');
    if (!joined.union(problem.sources[edge], problem.targets[edge]))
      throw refusal('closes a cycle of required edges');
  }
  return filterKruskal({ ...problem, weights }, required);
}

/** A problem in which the `forbidden` edges are skipped, for the functions that can require none. */
export function withoutForbidden(
  caller: string,
  problem: Problem,
  { forbidden }: Constraints<string | number>,
): Problem {
  const edges = edgeIndexes(caller, problem, 'forbidden', forbidden);
  return { ...problem, weights: skipping(problem.weights, edges) };
}

function skipping(weights: Float64Array, edges: ReadonlySet<number>): Float64Array {
  const copy = edges.size > 0 ? weights.slice() : weights;
  for (const edge of edges) copy[edge] = Number.NaN;
  return copy;
}

export function edgeIndexes(
  caller: string,
  { keys, sources }: Problem,
  role: string,
  edges: Iterable<string | number> = [],
): Set<number> {
  if (typeof edges !== 'object' || typeof edges?.[Symbol.iterator] !== 'function') {
    throw new TypeError(`${caller}: ${role} must be a list of edges, not ${show(edges)}`);
  }
  const given = [...edges];
  const indexOfKey = new Map<string, number>();
  if (keys && given.length > 0) {
    for (const edge of given) indexOfKey.set(String(edge), -1);
    keys.edges.forEach((key, index) => {
      if (indexOfKey.has(key)) indexOfKey.set(key, index);
    });
  }
  return new Set(
    given.map((edge) => {
      const index = keys ? indexOfKey.get(String(edge)) : edge;
      if (isIndex(index, sources.length)) return index;
      throw new RangeError(`${caller}: ${role} edge ${show(edge)} is not in the graph`);
    }),
  );
}
