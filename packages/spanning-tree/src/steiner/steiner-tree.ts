import { doubles, ints } from '@equiv/union-find/kernel';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { tailOf } from '../adjacency.js';
import { GrowingForest } from '../growing-forest.js';
import type { EdgeArrays } from '../input/edges.js';
import {
  type Constraints,
  checkAll,
  type GraphOptions,
  type WeightOptions,
} from '../input/options.js';
import {
  type AnyOptions,
  listOf,
  nodeIndexes,
  nodesError,
  type Problem,
  readProblem,
  showEdge,
} from '../input/problem.js';
import { type Tree, treeOf } from '../results.js';
import { regionsOf } from './regions.js';

/**
 * A light tree that joins some nodes of a graphology graph, through others where that helps. It
 * weighs at most twice as much as the lightest, and all its leaves are terminals. Direction is ignored.
 *
 * @throws RangeError for a negative weight, with the member `edge`; or for terminals that no path
 * joins, with the member `nodes`.
 */
export function steinerTree<N extends Attributes, E extends Attributes>(
  graph: AbstractGraph<N, E>,
  terminals: Iterable<string | number>,
  options?: Omit<GraphOptions<N, E>, 'maximum'> & Pick<Constraints<string>, 'forbidden'>,
): Tree<string[]>;
/** A light tree that joins some nodes of a graph held in arrays, as indexes of edges. */
export function steinerTree(
  graph: EdgeArrays,
  terminals: Iterable<number>,
  options?: Omit<WeightOptions, 'maximum'> & Pick<Constraints<number>, 'forbidden'>,
): Tree<Uint32Array>;
export function steinerTree(
  graph: AbstractGraph | EdgeArrays,
  terminals: Iterable<string | number>,
  options: AnyOptions = {},
): Tree<string[] | Uint32Array> {
  checkAll('steinerTree', options, options?.maximum ? ['required', 'maximum'] : ['required']);
  const problem = { ...readProblem('steinerTree', graph, options), sign: 1 };
  const nodes = nodeIndexes(
    problem,
    'terminal',
    listOf('steinerTree', 'terminals', 'nodes', terminals),
  );
  checkSigns(problem);
  return treeOf(problem, prune(problem, spanWithin(problem, nodesOnPaths(problem, nodes)), nodes));
}

function checkSigns(problem: Problem): void {
  const { weights, keys } = problem;
  for (let edge = 0; edge < weights.length; edge++) {
    if (!(weights[edge] < 0)) continue;
    const message = `steinerTree: the weight of edge ${showEdge(problem, edge)} is ${weights[edge]}, but none may be negative`;
    throw Object.assign(new RangeError(message), { edge: keys ? keys.edges[edge] : edge });
  }
}

/**
 * Mehlhorn's method. An edge between two terminals' regions stands for the path through it from one
 * to the other, and Kruskal's algorithm chooses among those paths.
 * @returns for each node, 1 if a chosen path has it
 */
function nodesOnPaths(problem: Problem, terminals: readonly number[]): Int32Array {
  const { owners, distances, ways } = regionsOf(problem, terminals);
  const { length } = problem.weights;
  const sources = ints(length);
  const targets = ints(length);
  const weights = doubles(length);
  const crossing = ints(length);
  let count = 0;
  for (let edge = 0; edge < length; edge++) {
    const source = problem.sources[edge];
    const target = problem.targets[edge];
    if (owners[source] === owners[target] || Number.isNaN(problem.weights[edge])) continue;
    sources[count] = owners[source];
    targets[count] = owners[target];
    weights[count] = distances[source] + problem.weights[edge] + distances[target];
    crossing[count++] = edge;
  }
  const paths = new GrowingForest({
    ...problem,
    nodeCount: terminals.length,
    sources,
    targets,
    weights: weights.subarray(0, count),
  }).complete();
  if (!paths.done) {
    const apart = terminals.filter((_, position) => !paths.trees.connected(0, position));
    throw nodesError(
      problem,
      [terminals[0], ...apart],
      (first, others) => `no path joins terminal ${first} to ${others}`,
    );
  }

  const used = ints(problem.nodeCount);
  for (const terminal of terminals) used[terminal] = 1;
  for (let end = 0; end < 2 * paths.count; end++) {
    const arc = 2 * crossing[paths.edges[end >> 1]] + (end & 1);
    for (let node = tailOf(problem, arc); !used[node]; node = tailOf(problem, ways[node]))
      used[node] = 1;
  }
  return used;
}

/** The minimum tree of the used nodes. It is no heavier than the paths, and often lighter. */
function spanWithin(problem: Problem, used: Int32Array): Int32Array {
  const { sources, targets } = problem;
  const weights = doubles(sources.length);
  for (let edge = 0; edge < weights.length; edge++) {
    weights[edge] = used[sources[edge]] & used[targets[edge]] ? problem.weights[edge] : Number.NaN;
  }
  const { edges, count } = new GrowingForest({ ...problem, weights }).complete();
  return edges.subarray(0, count);
}

/** Cuts off leaves that are no terminals, until there are none. */
function prune(problem: Problem, edges: Int32Array, terminals: readonly number[]): Int32Array {
  const degrees = ints(problem.nodeCount);
  // For each node, the exclusive or of the arcs into it: at a leaf, its one arc.
  const arcs = ints(problem.nodeCount);
  const count = (arc: number, step: number): void => {
    const head = tailOf(problem, arc ^ 1);
    degrees[head] += step;
    arcs[head] ^= arc;
  };
  for (const edge of edges) {
    count(2 * edge, 1);
    count(2 * edge + 1, 1);
  }
  for (const terminal of terminals) degrees[terminal] += 2;
  for (let node = 0; node < degrees.length; node++) {
    for (let leaf = node; degrees[leaf] === 1; ) {
      const arc = arcs[leaf];
      count(arc, -1);
      count(arc ^ 1, -1);
      leaf = tailOf(problem, arc);
    }
  }
  return edges.filter(
    (edge) => degrees[problem.sources[edge]] > 0 && degrees[problem.targets[edge]] > 0,
  );
}
