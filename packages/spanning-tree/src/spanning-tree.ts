import { ints } from '@equiv/union-find/kernel';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { attributeName, setEdges } from './assign.js';
import type { GrowingForest } from './growing-forest.js';
import { checkGraph } from './input/graph.js';
import type { Constraints, GraphOptions } from './input/options.js';
import type { AnyOptions } from './input/problem.js';
import { describe, type Forest, solve } from './kruskal.js';
import { subgraph } from './subgraph.js';

/** The options of `minimumSpanningTree` and `maximumSpanningTree`. */
export type TreeOptions<
  N extends Attributes = Attributes,
  E extends Attributes = Attributes,
> = Omit<GraphOptions<N, E>, 'maximum'> & Constraints<string>;

/** The type of `minimumSpanningTree` and `maximumSpanningTree`. */
export interface SpanningTreeFunction {
  /**
   * A new graph of the same class, with every node and the forest's edges. Keys, directions and
   * edge order are kept, and attributes are copied shallowly.
   */
  <N extends Attributes, E extends Attributes, Graph>(
    graph: Graph & AbstractGraph<N, E>,
    options?: TreeOptions<N, E>,
  ): Graph;

  /** Sets an attribute of every edge to whether it is in the forest, and returns the forest. */
  assign<N extends Attributes, E extends Attributes>(
    graph: AbstractGraph<N, E>,
    options?: TreeOptions<N, E> & {
      /** The attribute to set. @defaultValue 'inTree' */
      readonly edgeTreeAttribute?: string | undefined;
    },
  ): Forest<string[]>;
}

/** For each edge of the graph, 1 if it is in the forest. */
function flagsOf({ problem, edges, count }: GrowingForest): Int32Array {
  const flags = ints(problem.weights.length);
  for (let i = 0; i < count; i++) flags[edges[i]] = 1;
  return flags;
}

function treeFunction(name: string, maximum: boolean): SpanningTreeFunction {
  const forestOf = (caller: string, graph: AbstractGraph, options?: AnyOptions): GrowingForest => {
    checkGraph(caller, graph);
    if ((options?.maximum ?? maximum) === maximum)
      return solve(caller, graph, { ...options, maximum });
    const other = maximum ? 'minimumSpanningTree' : 'maximumSpanningTree';
    throw new TypeError(`${caller}: for maximum: ${options?.maximum}, call ${other}`);
  };
  const copy = (graph: AbstractGraph, options?: TreeOptions): AbstractGraph =>
    subgraph(graph, flagsOf(forestOf(name, graph, options)));

  const caller = `${name}.assign`;
  const assign = (
    graph: AbstractGraph,
    options?: TreeOptions & { edgeTreeAttribute?: string },
  ): Forest<unknown> => {
    const given = options?.edgeTreeAttribute ?? 'inTree';
    const attribute = attributeName(caller, graph, 'edgeTreeAttribute', given);
    const forest = forestOf(caller, graph, options);
    setEdges(graph, attribute, flagsOf(forest));
    return describe(forest);
  };

  return Object.assign(copy, { assign }) as SpanningTreeFunction;
}

/** The lightest spanning forest of a graphology graph: as a new graph, or marked by `.assign`. */
export const minimumSpanningTree: SpanningTreeFunction = treeFunction('minimumSpanningTree', false);

/** The heaviest spanning forest of a graphology graph: as a new graph, or marked by `.assign`. */
export const maximumSpanningTree: SpanningTreeFunction = treeFunction('maximumSpanningTree', true);
