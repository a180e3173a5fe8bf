import {
  type Constraints,
  isIndex,
  type Problem,
  show,
  type WeightOptions,
} from './edge-arrays.js';
import { FilterKruskal } from './filter-kruskal.js';

/** The edges of the best forest: the required ones, then the others from best to worst. */
export function solve(
  caller: string,
  problem: Problem,
  options: WeightOptions & Constraints<string | number>,
): Uint32Array {
  const required = edgeIndexes(caller, problem, 'required', options.required);
  const forbidden = edgeIndexes(caller, problem, 'forbidden', options.forbidden);
  const weights = forbidden.size > 0 ? problem.weights.slice() : problem.weights;
  for (const edge of forbidden) weights[edge] = Number.NaN;

  const search = new FilterKruskal({ ...problem, weights }, options.maximum);
  for (const edge of required) {
    const refusal = (why: string): RangeError =>
      new RangeError(`${caller}: required edge ${show(problem.keys?.edges[edge] ?? edge)} ${why}`);
    if (forbidden.has(edge)) throw refusal('is also forbidden');
    if (Number.isNaN(weights[edge])) throw refusal('has no valid weight');
    if (!search.take(edge)) throw refusal('closes a cycle of required edges');
  }
  return search.finish();
}

function edgeIndexes(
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

/** The sum of some edges' weights, with the rounding error of each addition carried along. */
export function totalWeight(weights: Float64Array, edges: Uint32Array): number {
  let sum = 0;
  let error = 0;
  for (let i = 0; i < edges.length; i++) {
    const weight = weights[edges[i]];
    const next = sum + weight;
    error += Math.abs(sum) >= Math.abs(weight) ? sum - next + weight : weight - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + error : sum;
}
