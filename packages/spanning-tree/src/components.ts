import { UnionFind } from '@equiv/union-find';
import type { AbstractGraph } from 'graphology-types';
import { attributeName, setGroups } from './assign.js';
import type { EdgeArrays } from './edge-arrays.js';
import { anyProblem, checkGraph, isGraph } from './graph-problem.js';
import type { Constraints } from './options.js';
import { checkAll } from './options.js';
import { withoutForbidden } from './solve.js';

/** The type of `components`. Direction and weights are ignored, and a `forbidden` edge joins nothing. */
export interface ComponentsFunction {
  /** The connected components as lists of node keys, all in the graph's node order. */
  (graph: AbstractGraph, options?: Pick<Constraints<string>, 'forbidden'>): string[][];
  /** The connected components as a label for each node, numbered from 0 by first appearance. */
  (graph: EdgeArrays, options?: Pick<Constraints<number>, 'forbidden'>): Int32Array;

  /** Sets an attribute of every node to the number of its component, and returns the components. */
  assign(
    graph: AbstractGraph,
    options?: Pick<Constraints<string>, 'forbidden'> & {
      /** The attribute to set. @defaultValue 'component' */
      readonly nodeComponentAttribute?: string | undefined;
    },
  ): string[][];
}

/** Sets as lists of keys, or with no keys as labels. */
export function groupsOf(
  sets: UnionFind,
  keys: readonly string[] | undefined,
): string[][] | Int32Array {
  return keys ? sets.sets().map((set) => set.map((node) => keys[node])) : sets.labels();
}

type Options = Constraints<string | number> & { readonly nodeComponentAttribute?: string };

function find(
  caller: string,
  graph: AbstractGraph | EdgeArrays,
  options: Options = {},
): string[][] | Int32Array {
  checkAll(caller, options, ['required']);
  const unweighted =
    isGraph(graph) || typeof graph !== 'object' ? graph : { ...graph, weights: undefined };
  const problem = anyProblem(caller, unweighted as typeof graph, { getEdgeWeight: null });
  const { nodeCount, sources, targets, weights, keys } = withoutForbidden(caller, problem, options);
  const sets = new UnionFind(nodeCount);
  const allowed = (_: number, edge: number): boolean => !Number.isNaN(weights[edge]);
  if (weights === problem.weights) sets.unionPairs(sources, targets);
  else sets.unionPairs(sources.filter(allowed), targets.filter(allowed));
  return groupsOf(sets, keys?.nodes);
}

function assign(graph: AbstractGraph, options: Options = {}): string[][] {
  const caller = 'components.assign';
  checkGraph(caller, graph);
  const attribute = attributeName(
    caller,
    'nodeComponentAttribute',
    options.nodeComponentAttribute ?? 'component',
  );
  return setGroups(graph, attribute, find(caller, graph, options) as string[][]);
}

/** The connected components: of a graphology graph as lists of keys, or marked by `.assign`; of arrays as labels. */
export const components: ComponentsFunction = Object.assign(
  (graph: AbstractGraph | EdgeArrays, options?: Options) => find('components', graph, options),
  { assign },
) as ComponentsFunction;
