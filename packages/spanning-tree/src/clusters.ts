import { UnionFind } from '@equiv/union-find';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { type EdgeArrays, type Problem, show, type WeightOptions } from './edge-arrays.js';
import { filterKruskal } from './filter-kruskal.js';
import { anyProblem, type GraphOptions } from './graph-problem.js';

/** Where single-linkage clustering stops. */
export type Cut =
  | {
      /**
       * How many clusters to make. There are never fewer than the graph has components, nor more
       * than it has nodes.
       */
      readonly count: number;
      readonly threshold?: undefined;
    }
  | {
      /** Join nodes by every edge of at most this weight, or with `maximum` of at least it. */
      readonly threshold: number;
      readonly count?: undefined;
    };

/** Single-linkage clusters as lists of node keys, all in the graph's node order. */
export function clusters<N extends Attributes, E extends Attributes>(
  graph: AbstractGraph<N, E>,
  options: Cut & GraphOptions<N, E>,
): string[][];
/** Single-linkage clusters as a label for each node, numbered from 0 by first appearance. */
export function clusters(graph: EdgeArrays, options: Cut & WeightOptions): Int32Array;
export function clusters(
  graph: AbstractGraph | EdgeArrays,
  options: Cut & GraphOptions,
): string[][] | Int32Array {
  checkCut(options);
  const problem = anyProblem('clusters', graph, options);
  const sets = join(problem, options);
  const { keys } = problem;
  return keys ? sets.sets().map((set) => set.map((node) => keys.nodes[node])) : sets.labels();
}

function checkCut({ count, threshold }: { count?: number; threshold?: number } = {}): void {
  if ((count === undefined) === (threshold === undefined)) {
    throw new TypeError('clusters: give either count or threshold');
  }
  if (count !== undefined && !(Number.isInteger(count) && count >= 1)) {
    throw new RangeError(`clusters: count must be a positive integer, not ${show(count)}`);
  }
  if (threshold !== undefined && (typeof threshold !== 'number' || Number.isNaN(threshold))) {
    throw new TypeError(`clusters: threshold must be a number, not ${show(threshold)}`);
  }
}

function join(problem: Problem, { count, threshold, maximum }: Cut & WeightOptions): UnionFind {
  const { nodeCount, sources, targets, weights } = problem;
  const sets = new UnionFind(nodeCount);
  if (count === undefined) {
    weights.forEach((weight, edge) => {
      const near = maximum ? weight >= threshold : weight <= threshold;
      if (near) sets.union(sources[edge], targets[edge]);
    });
  } else {
    for (const edge of filterKruskal(problem, maximum).edges) {
      if (sets.setCount <= count) break;
      sets.union(sources[edge], targets[edge]);
    }
  }
  return sets;
}
