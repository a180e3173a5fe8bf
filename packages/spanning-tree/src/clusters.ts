import { UnionFind } from '@equiv/union-find';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { attributeName, setGroups } from './assign.js';
import { groupsOf } from './components.js';
import type { EdgeArrays, Problem } from './edge-arrays.js';
import { filterKruskal } from './filter-kruskal.js';
import { anyProblem, checkGraph } from './graph-problem.js';
import type { Constraints, GraphOptions, WeightOptions } from './options.js';
import { checkAll } from './options.js';
import { show } from './show.js';
import { edgeIndexes, withoutForbidden } from './solve.js';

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

/** The options of `clusters` and of `clusters.assign` for a graphology graph. */
export type ClusterOptions<
  N extends Attributes = Attributes,
  E extends Attributes = Attributes,
> = Cut & GraphOptions<N, E> & Constraints<string>;

/** The type of `clusters`. */
export interface ClustersFunction {
  /** Single-linkage clusters as lists of node keys, all in the graph's node order. */
  <N extends Attributes, E extends Attributes>(
    graph: AbstractGraph<N, E>,
    options: ClusterOptions<N, E>,
  ): string[][];
  /** Single-linkage clusters as a label for each node, numbered from 0 by first appearance. */
  (graph: EdgeArrays, options: Cut & WeightOptions & Constraints<number>): Int32Array;

  /** Sets an attribute of every node to the number of its cluster, and returns the clusters. */
  assign<N extends Attributes, E extends Attributes>(
    graph: AbstractGraph<N, E>,
    options: ClusterOptions<N, E> & {
      /** The attribute to set. @defaultValue 'cluster' */
      readonly nodeClusterAttribute?: string | undefined;
    },
  ): string[][];
}

type AnyOptions = Cut & GraphOptions & Constraints<string | number>;

function find(
  caller: string,
  graph: AbstractGraph | EdgeArrays,
  options: AnyOptions,
): string[][] | Int32Array {
  checkAll(caller, options);
  checkCut(caller, options);
  const problem = anyProblem(caller, graph, options);
  return groupsOf(join(caller, problem, options), problem.keys?.nodes);
}

function assign(
  graph: AbstractGraph,
  options: AnyOptions & { nodeClusterAttribute?: string },
): string[][] {
  const caller = 'clusters.assign';
  checkGraph(caller, graph);
  const attribute = attributeName(
    caller,
    'nodeClusterAttribute',
    options?.nodeClusterAttribute ?? 'cluster',
  );
  return setGroups(graph, attribute, find(caller, graph, options) as string[][]);
}

/**
 * Single-linkage clusters: of a graphology graph as lists of keys, or marked by `.assign`; of arrays
 * as labels. The ends of a `required` edge share a cluster, and a `forbidden` edge joins nothing.
 */
export const clusters: ClustersFunction = Object.assign(
  (graph: AbstractGraph | EdgeArrays, options: AnyOptions) => find('clusters', graph, options),
  { assign },
) as ClustersFunction;

function checkCut(
  caller: string,
  { count, threshold }: { count?: number; threshold?: number } = {},
): void {
  if ((count === undefined) === (threshold === undefined)) {
    throw new TypeError(`${caller}: give either count or threshold`);
  }
  if (count !== undefined && !(Number.isInteger(count) && count >= 1)) {
    throw new RangeError(`${caller}: count must be a positive integer, not ${show(count)}`);
  }
  if (threshold !== undefined && (typeof threshold !== 'number' || Number.isNaN(threshold))) {
    throw new TypeError(`${caller}: threshold must be a number, not ${show(threshold)}`);
  }
}

function join(caller: string, problem: Problem, options: AnyOptions): UnionFind {
  const { count, threshold } = options;
  const { nodeCount, maximum, sources, targets } = problem;
  const { weights } = withoutForbidden(caller, problem, { forbidden: options.forbidden });
  const sets = new UnionFind(nodeCount);
  for (const edge of edgeIndexes(caller, problem, 'required', options.required)) {
    if (Number.isNaN(weights[edge])) {
      const shown = show(problem.keys?.edges[edge] ?? edge);
      throw new RangeError(
        `${caller}: required edge ${shown} is forbidden, or has no valid weight`,
      );
    }
    sets.union(sources[edge], targets[edge]);
  }
  if (count === undefined) {
    weights.forEach((weight, edge) => {
      const near = maximum ? weight >= threshold : weight <= threshold;
      if (near) sets.union(sources[edge], targets[edge]);
    });
  } else {
    for (const edge of filterKruskal({ ...problem, weights }).edges) {
      if (sets.setCount <= count) break;
      sets.union(sources[edge], targets[edge]);
    }
  }
  return sets;
}
