import { UnionFind } from '@equiv/union-find';
import { type Subset, toBuckets } from './buckets.js';
import type { Problem } from './edge-arrays.js';
import { sortPositions, workspace } from './sort.js';

/** A forest's edges in the order taken, and their total weight. */
export interface Chosen {
  readonly edges: Uint32Array;
  readonly weight: number;
}

/** A forest as it grows. With `n` nodes, the first `n - trees.setCount` of its `edges` are in use. */
export interface Forest {
  readonly trees: UnionFind;
  readonly edges: Uint32Array;
  /** The total weight, and the rounding error of the additions that gave it. */
  readonly sum: Float64Array;
}

/**
 * The trees of a graph with no nodes, which never change. While one `UnionFind` lives, V8 keeps the
 * code that it optimized for the class; otherwise every full collection between calls discards it.
 */
const NO_TREES = new UnionFind();

/** How many edges a loop takes in one call. Short calls let V8 optimize it whole, and early. */
export const BLOCK = 4096;

export function emptyForest({ nodeCount, weights }: Problem): Forest {
  return {
    trees: nodeCount === 0 ? NO_TREES : new UnionFind(nodeCount),
    edges: new Uint32Array(Math.max(0, Math.min(nodeCount - 1, weights.length))),
    sum: new Float64Array(2),
  };
}

export function chosen({ trees, edges, sum: [total, error] }: Forest): Chosen {
  const count = trees.size - trees.setCount;
  return {
    edges: count === edges.length ? edges : edges.slice(0, count),
    weight: Number.isFinite(total) ? total + error : total,
  };
}

/** A step of a compensated sum (Knuth's two-sum), which carries each addition's rounding error along. */
function add(sum: Float64Array, value: number): void {
  const total = sum[0];
  const next = total + value;
  const part = next - total;
  sum[1] += total - (next - part) + (value - part);
  sum[0] = next;
}

/** Takes, in order, those of the edges that have this weight and join two trees. */
export function takeTied(forest: Forest, edges: Subset, problem: Problem, weight: number): void {
  const { trees, edges: taken, sum } = forest;
  const { sources, targets, weights } = problem;
  const { length } = edges ?? weights;
  for (let from = 0; from < length && trees.setCount > 1; from += BLOCK) {
    const to = Math.min(length, from + BLOCK);
    takeBlock(trees, taken, sum, edges, from, to, sources, targets, weights, weight);
  }
}

function takeBlock(
  trees: UnionFind,
  taken: Uint32Array,
  sum: Float64Array,
  edges: Subset,
  from: number,
  to: number,
  sources: Uint32Array,
  targets: Uint32Array,
  weights: Float64Array,
  weight: number,
): void {
  let count = trees.size - trees.setCount;
  for (let i = from; i < to; i++) {
    const edge = edges ? edges[i] : i;
    if (weights[edge] !== weight || !trees.union(sources[edge], targets[edge])) continue;
    taken[count++] = edge;
    add(sum, weight);
  }
}

/** Takes, in order of `sign * weight`, those of the edges that join two trees. */
export function takeByWeight(forest: Forest, subset: Subset, problem: Problem, sign: number): void {
  const { edges, ends } = toBuckets(subset, problem.weights, sign);
  const largest = ends.reduce((most, end, i) => Math.max(most, end - (ends[i - 1] ?? 0)), 0);
  const room = workspace(largest);
  const [allKeys, nodes] = [new Float64Array(largest), new Int32Array(2 * largest)];
  let start = 0;
  for (const end of ends) {
    if (forest.trees.setCount === 1) return;
    const [bucket, keys] = [edges.subarray(start, end), allKeys.subarray(0, end - start)];
    fetch(bucket, problem.sources, problem.targets, problem.weights, sign, keys, nodes);
    sortPositions(keys, room);
    takeBucket(forest.trees, forest.edges, forest.sum, bucket, keys, nodes, room.pairs, sign);
    start = end;
  }
}

/** Copies a bucket's edges. In a loop this tight, the processor waits for many of them at once. */
function fetch(
  bucket: Uint32Array,
  sources: Uint32Array,
  targets: Uint32Array,
  weights: Float64Array,
  sign: number,
  keys: Float64Array,
  nodes: Int32Array,
): void {
  for (let i = 0; i < bucket.length; i++) {
    const edge = bucket[i];
    keys[i] = sign * weights[edge];
    nodes[2 * i] = sources[edge];
    nodes[2 * i + 1] = targets[edge];
  }
}

function takeBucket(
  trees: UnionFind,
  edges: Uint32Array,
  sum: Float64Array,
  bucket: Uint32Array,
  keys: Float64Array,
  nodes: Int32Array,
  pairs: Int32Array,
  sign: number,
): void {
  let count = trees.size - trees.setCount;
  for (let rank = 0; rank < keys.length; rank++) {
    const position = pairs[2 * rank + 1];
    if (!trees.union(nodes[2 * position], nodes[2 * position + 1])) continue;
    edges[count++] = bucket[position];
    add(sum, sign * keys[position]);
  }
}
