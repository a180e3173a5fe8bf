import type { AbstractGraph, Attributes } from 'graphology-types';
import { attributeName, setEdges } from './assign.js';
import type { Forest } from './kruskal.js';
import type { Constraints, GraphOptions } from './options.js';
import { graphForest } from './spanning-forest.js';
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

function treeFunction(name: string, maximum: boolean): SpanningTreeFunction {
  const forestOf = <N extends Attributes, E extends Attributes>(
    caller: string,
    graph: AbstractGraph<N, E>,
    options: GraphOptions<N, E> = {},
  ): Forest<string[]> => {
    if ((options.maximum ?? maximum) !== maximum) {
      const other = maximum ? 'minimumSpanningTree' : 'maximumSpanningTree';
      throw new TypeError(`${caller}: for maximum: ${options.maximum}, call ${other}`);
    }
    return graphForest(caller, graph, { ...options, maximum });
  };
  const copy = (graph: AbstractGraph, options?: TreeOptions): AbstractGraph =>
    subgraph(graph, new Set(forestOf(name, graph, options).edges));

  const assign: SpanningTreeFunction['assign'] = (graph, options = {}) => {
    const { edgeTreeAttribute = 'inTree' } = options;
    const attribute = attributeName(`${name}.assign`, 'edgeTreeAttribute', edgeTreeAttribute);
    const forest = forestOf(`${name}.assign`, graph, options);
    const inForest = new Set(forest.edges);
    setEdges(graph, attribute, (edge) => inForest.has(edge));
    return forest;
  };

  return Object.assign(copy, { assign }) as SpanningTreeFunction;
}

/** The lightest spanning forest of a graphology graph: as a new graph, or marked by `.assign`. */
export const minimumSpanningTree: SpanningTreeFunction = treeFunction('minimumSpanningTree', false);

/** The heaviest spanning forest of a graphology graph: as a new graph, or marked by `.assign`. */
export const maximumSpanningTree: SpanningTreeFunction = treeFunction('maximumSpanningTree', true);
