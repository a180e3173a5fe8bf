import { UnionFind } from '@equiv/union-find';
import type { Problem } from './edge-arrays.js';
import { sortByWeight } from './sort.js';

/** The least share of the undecided edges that each round sorts, before the last sorts them all. */
const SHARES = [1 / 64, 1 / 16, 1 / 4];
/** How many edges a round sorts for each tree there is: enough to join most of a random graph. */
const EDGES_PER_TREE = 1.25;
const SAMPLE_SIZE = 1024;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * Kruskal's algorithm, sorting as little as it can. A round sorts and takes only the lightest
 * edges, and then drops every other edge that now lies within a tree. The result is exactly that
 * of one stable sort of all the edges.
 */
export class FilterKruskal {
  readonly #problem: Problem;
  /** Edges are ordered by `sign * weight`. */
  readonly #sign: number;
  readonly #trees: UnionFind;
  /** The first `#takenCount` are the forest so far, in the order taken. */
  readonly #taken: Uint32Array;
  #takenCount = 0;

  constructor(problem: Problem, maximum = false) {
    this.#problem = problem;
    this.#sign = maximum ? -1 : 1;
    this.#trees = new UnionFind(problem.nodeCount);
    this.#taken = new Uint32Array(Math.min(problem.nodeCount, problem.sources.length));
  }

  /** Adds an edge to the forest, unless it would close a cycle. */
  take(edge: number): boolean {
    const { sources, targets } = this.#problem;
    if (!this.#trees.union(sources[edge], targets[edge])) return false;
    this.#taken[this.#takenCount++] = edge;
    return true;
  }

  /** Completes the forest from the edges whose weight is not NaN, and returns all of it. */
  finish(): Uint32Array {
    let undecided = usableEdges(this.#problem.weights);
    for (const share of SHARES) {
      if (this.#trees.setCount <= 1) break;
      const quota = Math.max(share * undecided.length, EDGES_PER_TREE * this.#trees.setCount);
      if (2 * quota >= undecided.length) break;
      const pivot = this.#quantile(undecided, quota / undecided.length);
      this.#sortAndTake(this.#lighter(undecided, pivot));
      if (this.#trees.setCount > 1) undecided = this.#filter(undecided, pivot);
    }
    if (this.#trees.setCount > 1) this.#sortAndTake(undecided);
    return this.#taken.slice(0, this.#takenCount);
  }

  /** Estimates the signed weight that a share of the edges lie below. */
  #quantile(edges: Uint32Array, share: number): number {
    const { weights } = this.#problem;
    const sample = new Float64Array(Math.min(edges.length, SAMPLE_SIZE));
    for (let i = 0; i < sample.length; i++) {
      // Unlike a fixed stride, these positions keep step with no period in the input.
      const position = Math.floor(((i * GOLDEN_RATIO) % 1) * edges.length);
      sample[i] = this.#sign * weights[edges[position]];
    }
    return sample.sort()[Math.floor(share * sample.length)];
  }

  #lighter(edges: Uint32Array, pivot: number): Uint32Array {
    const { weights } = this.#problem;
    const sign = this.#sign;
    const lighter = new Uint32Array(edges.length);
    let count = 0;
    // Every edge is written and only some are counted, which spares an unpredictable branch.
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      lighter[count] = edge;
      count += Number(sign * weights[edge] < pivot);
    }
    return lighter.subarray(0, count);
  }

  #sortAndTake(edges: Uint32Array): void {
    sortByWeight(edges, this.#problem.weights, this.#sign);
    const trees = this.#trees;
    for (let i = 0; i < edges.length; i++) {
      if (this.take(edges[i]) && trees.setCount === 1) return;
    }
  }

  /**
   * Given that all edges lighter than `pivot` are decided, and so lie within trees, takes those
   * that tie with it, which are in order already. Returns the heavier ones that may still join two
   * trees, in the place of `edges`.
   */
  #filter(edges: Uint32Array, pivot: number): Uint32Array {
    const { sources, targets, weights } = this.#problem;
    const tie = this.#sign * pivot;
    const labels = this.#trees.labels();
    let count = 0;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      if (weights[edge] !== tie) {
        edges[count] = edge;
        count += Number(labels[sources[edge]] !== labels[targets[edge]]);
      } else if (this.take(edge) && this.#trees.setCount === 1) {
        break;
      }
    }
    return edges.subarray(0, count);
  }
}

function usableEdges(weights: Float64Array): Uint32Array {
  const edges = new Uint32Array(weights.length);
  let count = 0;
  for (let edge = 0; edge < weights.length; edge++) {
    if (!Number.isNaN(weights[edge])) edges[count++] = edge;
  }
  return edges.subarray(0, count);
}
