import type { UnionFind } from '@equiv/union-find';
import { type Subset, sampleKeys } from './buckets.js';
import type { Problem } from './edge-arrays.js';
import {
  BLOCK,
  type Chosen,
  chosen,
  emptyForest,
  takeByWeight,
  takeTied,
} from './growing-forest.js';

/** The least share of the undecided edges that each round sorts, before the last sorts them all. */
const SHARES = [1 / 64, 1 / 16, 1 / 4];
/** How many edges a round sorts for each tree there is: enough to join most of a random graph. */
const EDGES_PER_TREE = 1.5;
/** The most that a round sorts. In a grid, this share of the edges joins most of the nodes. */
const MAX_SHARE = 0.6;
const SAMPLE_SIZE = 1024;
const PROBES = 256;

/**
 * Kruskal's algorithm, sorting as little as it can. A round sorts and takes only the lightest
 * edges, and then drops every other edge that now lies within a tree. The result is exactly that
 * of one stable sort of all the edges whose weight is not NaN.
 *
 * The `required` edges, which hold no cycle, are taken first.
 */
export function filterKruskal(problem: Problem, required: Iterable<number> = []): Chosen {
  const { sources, targets, weights, maximum } = problem;
  const sign = maximum ? -1 : 1;
  const forest = emptyForest(problem);
  const { trees } = forest;
  for (const edge of required) takeTied(forest, Uint32Array.of(edge), problem, weights[edge]);

  let undecided: Subset;
  let roots: Uint32Array = new Uint32Array();
  for (const share of SHARES) {
    const length: number = (undecided ?? weights).length;
    if (trees.setCount <= 1 || length === 0) break;
    const wanted = Math.max(share * length, EDGES_PER_TREE * trees.setCount);
    const quota = Math.min(wanted, MAX_SHARE * length);
    const sample = sampleKeys(undecided, weights, sign, Math.min(length, SAMPLE_SIZE));
    // Where most edges tie for the lightest, taking them costs no sorting, however many they are.
    const flat = sample[0] === sample[sample.length >> 1];
    const pivot = flat ? sample[0] : sample[Math.floor((quota / length) * sample.length)];
    if ((wanted >= 0.9 * length && !flat) || Number.isNaN(pivot)) break;

    // Edges that tie with the pivot are sorted with the lighter ones, unless they are many.
    const tied = sample.lastIndexOf(pivot) - sample.indexOf(pivot) > sample.length / 64;
    const [edges, bound]: [Subset, number] = [undecided, tied ? below(pivot) : pivot];
    const lighter = select(length, (from, to, list, count) =>
      upTo(edges, weights, sign, bound, from, to, list, count),
    );
    takeByWeight(forest, lighter, problem, sign);
    if (tied) takeTied(forest, edges, problem, sign * pivot);
    if (trees.setCount === 1) break;
    // The list of lighter edges has served, and its memory is no longer fresh.
    if (roots.length < trees.size) {
      const spare = new Uint32Array(lighter.buffer);
      roots = spare.length < trees.size ? new Uint32Array(trees.size) : spare;
    }
    for (let from = 0; from < trees.size; from += BLOCK) findRoots(trees, roots, from);
    undecided = select(length, (from, to, list, count) =>
      crossing(edges, sources, targets, roots, from, to, list, count),
    );
  }
  if (trees.setCount > 1) takeByWeight(forest, undecided, problem, sign);
  return chosen(forest);
}

/** Writes those of the edges at `from..to` that are wanted to `list` from `count` on, and returns the new count. */
type Sieve = (from: number, to: number, list: Uint32Array, count: number) => number;

/** Lists some of `length` edges. Fresh memory is dear, so a few probes tell how much to take. */
function select(length: number, sieve: Sieve): Uint32Array {
  let list = new Uint32Array(Math.min(length, BLOCK));
  if (length > BLOCK) {
    let found = 0;
    for (let probe = 0; probe < PROBES; probe++) {
      const from = Math.floor((probe / PROBES) * length);
      found = sieve(from, from + BLOCK / PROBES, list, found);
    }
    list = new Uint32Array(Math.min(length, Math.ceil((found / BLOCK + 1 / 50) * length) + BLOCK));
  }
  let count = 0;
  for (let from = 0; from < length; from += BLOCK) {
    const to = Math.min(length, from + BLOCK);
    if (count + to - from > list.length) {
      const larger = new Uint32Array(Math.min(length, 2 * list.length));
      larger.set(list);
      list = larger;
    }
    count = sieve(from, to, list, count);
  }
  return list.subarray(0, count);
}

/** A sieve for the edges whose signed weight is at most `bound`. */
function upTo(
  edges: Subset,
  weights: Float64Array,
  sign: number,
  bound: number,
  from: number,
  to: number,
  list: Uint32Array,
  start: number,
): number {
  let count = start;
  for (let i = from; i < to; i++) {
    const edge = edges ? edges[i] : i;
    // Writing every edge and counting only some spares an unpredictable branch.
    list[count] = edge;
    count += +(sign * weights[edge] <= bound);
  }
  return count;
}

function findRoots(trees: UnionFind, roots: Uint32Array, from: number): void {
  const to = Math.min(trees.size, from + BLOCK);
  for (let node = from; node < to; node++) roots[node] = trees.find(node);
}

/** A sieve for the edges whose ends have different roots. */
function crossing(
  edges: Subset,
  sources: Uint32Array,
  targets: Uint32Array,
  roots: Uint32Array,
  from: number,
  to: number,
  list: Uint32Array,
  start: number,
): number {
  let count = start;
  for (let i = from; i < to; i++) {
    const edge = edges ? edges[i] : i;
    const difference = roots[sources[edge]] ^ roots[targets[edge]];
    list[count] = edge;
    count += (0 - difference) >>> 31;
  }
  return count;
}

/** The float just below a number. */
function below(value: number): number {
  if (value === 0) return -Number.MIN_VALUE;
  if (value === -Infinity) return Number.NaN;
  const float = Float64Array.of(value);
  new BigInt64Array(float.buffer)[0] += value > 0 ? -1n : 1n;
  return float[0];
}
