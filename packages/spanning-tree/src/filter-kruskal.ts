import { UnionFind } from '@equiv/union-find';
import { sampleKeys, toBuckets } from './buckets.js';
import type { Problem } from './edge-arrays.js';
import { sortPositions, workspace } from './sort.js';

/** The least share of the undecided edges that each round sorts, before the last sorts them all. */
const SHARES = [1 / 64, 1 / 16, 1 / 4];
/** How many edges a round sorts for each tree there is: enough to join most of a random graph. */
const EDGES_PER_TREE = 1.5;
const SAMPLE_SIZE = 1024;

/**
 * The trees of a graph with no nodes, which never change. While one `UnionFind` lives, V8 keeps the
 * code that it optimized for the class; otherwise every full collection between calls discards it.
 */
const NO_TREES = new UnionFind();

/** A forest's edges in the order taken, and their total weight. */
export interface Chosen {
  readonly edges: Uint32Array;
  readonly weight: number;
}

/** A forest as it grows. With `n` nodes, its first `n - trees.setCount` entries are in use. */
interface Forest {
  readonly trees: UnionFind;
  readonly edges: Uint32Array;
  readonly weights: Float64Array;
}

/**
 * Kruskal's algorithm, sorting as little as it can. A round sorts and takes only the lightest
 * edges, and then drops every other edge that now lies within a tree. The result is exactly that
 * of one stable sort of all the edges whose weight is not NaN.
 *
 * The `required` edges, which hold no cycle, are taken first.
 */
export function filterKruskal(
  problem: Problem,
  maximum = false,
  required: Iterable<number> = [],
): Chosen {
  const { nodeCount, sources, targets, weights } = problem;
  const sign = maximum ? -1 : 1;
  const trees = nodeCount === 0 ? NO_TREES : new UnionFind(nodeCount);
  const capacity = Math.min(nodeCount, weights.length);
  const forest = { trees, edges: new Uint32Array(capacity), weights: new Float64Array(capacity) };
  for (const edge of required) takeInOrder(forest, Uint32Array.of(edge), problem);

  let undecided = usableEdges(weights);
  for (const share of SHARES) {
    const quota = Math.max(share * undecided.length, EDGES_PER_TREE * trees.setCount);
    if (trees.setCount <= 1 || 2 * quota >= undecided.length) break;
    const sample = sampleKeys(undecided, weights, sign, Math.min(undecided.length, SAMPLE_SIZE));
    const pivot = sample[Math.floor((quota / undecided.length) * sample.length)];
    const { lighter, tied } = split(undecided, weights, sign, pivot);
    takeByWeight(forest, lighter, problem, sign);
    takeInOrder(forest, tied, problem);
    if (trees.setCount > 1) undecided = crossing(undecided, sources, targets, trees.labels());
  }
  if (trees.setCount > 1) takeByWeight(forest, undecided, problem, sign);

  const count = nodeCount - trees.setCount;
  return { edges: forest.edges.slice(0, count), weight: sum(forest.weights.subarray(0, count)) };
}

function usableEdges(weights: Float64Array): Uint32Array {
  const edges = new Uint32Array(weights.length);
  let count = 0;
  for (let edge = 0; edge < weights.length; edge++) {
    if (!Number.isNaN(weights[edge])) edges[count++] = edge;
  }
  return edges.subarray(0, count);
}

/** The edges whose signed weight is below the pivot, and those where it is the pivot. */
function split(
  edges: Uint32Array,
  weights: Float64Array,
  sign: number,
  pivot: number,
): { lighter: Uint32Array; tied: Uint32Array } {
  // The lighter edges fill this from the front, and the tied ones from the back.
  const both = new Uint32Array(edges.length);
  let lighterCount = 0;
  let tiedStart = edges.length;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const key = sign * weights[edge];
    // Writing every edge and counting only some spares an unpredictable branch.
    both[lighterCount] = edge;
    lighterCount += +(key < pivot);
    if (key === pivot) both[--tiedStart] = edge;
  }
  return { lighter: both.subarray(0, lighterCount), tied: both.subarray(tiedStart).reverse() };
}

/** Keeps, in place, the edges whose ends have different labels. */
function crossing(
  edges: Uint32Array,
  sources: Uint32Array,
  targets: Uint32Array,
  labels: Int32Array,
): Uint32Array {
  let count = 0;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    if (labels[sources[edge]] !== labels[targets[edge]]) edges[count++] = edge;
  }
  return edges.subarray(0, count);
}

function takeInOrder(
  forest: Forest,
  edges: Uint32Array,
  { sources, targets, weights }: Problem,
): void {
  const { trees } = forest;
  let count = trees.size - trees.setCount;
  for (let i = 0; i < edges.length && count < trees.size - 1; i++) {
    const edge = edges[i];
    if (!trees.union(sources[edge], targets[edge])) continue;
    forest.edges[count] = edge;
    forest.weights[count++] = weights[edge];
  }
}

function takeByWeight(forest: Forest, edges: Uint32Array, problem: Problem, sign: number): void {
  const { triples, keys, ends } = toBuckets(edges, problem, sign);
  const room = workspace(
    ends.reduce((most, end, i) => Math.max(most, end - (ends[i - 1] ?? 0)), 0),
  );
  let start = 0;
  for (const end of ends) {
    if (forest.trees.setCount === 1) return;
    const bucketKeys = keys.subarray(start, end);
    sortPositions(bucketKeys, room);
    takeBucket(forest, triples.subarray(3 * start, 3 * end), bucketKeys, room.pairs, sign);
    start = end;
  }
}

function takeBucket(
  { trees, edges, weights }: Forest,
  triples: Uint32Array,
  keys: Float64Array,
  pairs: Int32Array,
  sign: number,
): void {
  let count = trees.size - trees.setCount;
  for (let rank = 0; rank < keys.length; rank++) {
    const position = pairs[2 * rank + 1];
    if (!trees.union(triples[3 * position + 1], triples[3 * position + 2])) continue;
    edges[count] = triples[3 * position];
    weights[count++] = sign * keys[position];
  }
}

/** Neumaier's sum, which carries the rounding error of each addition along. */
function sum(values: Float64Array): number {
  let total = 0;
  let error = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const next = total + value;
    error += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + error : total;
}
