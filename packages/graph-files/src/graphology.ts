import { nestedOf, scalarsOf, withWeight } from './attributes.js';
import { quote } from './error.js';
import { checkOptions, type OptionNames } from './generated/check-options.js';
import type { GraphFile, Values, WritableGraph } from './graph.js';
import { select } from './write/selection.js';

/** What `toGraphology` uses of a graphology graph. */
interface GraphologyTarget {
  addNode(key: string, attributes: object): unknown;
  addUndirectedEdge(source: string, target: string, attributes: object): unknown;
  addUndirectedEdgeWithKey(
    key: string,
    source: string,
    target: string,
    attributes: object,
  ): unknown;
}

/** What `fromGraphology` uses of a graphology graph. */
export interface GraphologySource {
  forEachNode(visit: (key: string, attributes: object) => void): void;
  forEachEdge(
    visit: (key: string, attributes: object, source: string, target: string) => void,
  ): void;
}

/** How `fromGraphology` finds weights. */
export interface FromGraphologyOptions {
  /** The attribute that holds the weights, or `null` for none. @defaultValue 'weight' */
  readonly getEdgeWeight?: string | null | undefined;
}

const FROM_OPTIONS: OptionNames<FromGraphologyOptions> = {
  getEdgeWeight: ['weight', 'weightAttribute'],
};

/**
 * Makes an undirected graphology graph with a file's nodes, edges, ids and attributes. The weights,
 * if the file has any, are the attribute `weight`. It is a multigraph if edges are parallel.
 *
 * @param Graph graphology's class, or a class that extends it and allows undirected edges
 * @param file what `readGraph` returned
 */
export function toGraphology<
  Class extends new (options: {
    type: 'undirected';
    multi: boolean;
  }) => object,
>(Graph: Class, file: WritableGraph & Partial<Pick<GraphFile, 'weight'>>): InstanceType<Class> {
  if (typeof Graph !== 'function') {
    throw new TypeError("toGraphology: the first argument must be graphology's class Graph");
  }
  const selection = select('toGraphology', file, undefined);
  const weighted = !file.weight || file.weight.name !== undefined;
  const multi = selection.hasParallelEdges();
  const graph = new Graph({ type: 'undirected', multi }) as InstanceType<Class> & GraphologyTarget;
  const keys = Array.from({ length: file.nodeCount }, (_, node) => file.nodeKey(node));
  for (const [node, key] of keys.entries()) graph.addNode(key, { ...selection.nodeValues(node) });
  if (keys.some((key) => key in Object.prototype)) detachNeighbourTables(graph);
  for (let position = 0; position < selection.edgeCount; position++) {
    const { source, target, weight } = selection.edge(position);
    const { key, attributes } = selection.details(position);
    const values = Object.fromEntries(withWeight(attributes, weighted ? weight : undefined));
    if (key === undefined) graph.addUndirectedEdge(keys[source], keys[target], values);
    else graph.addUndirectedEdgeWithKey(key, keys[source], keys[target], values);
  }
  return graph;
}

/** graphology keeps neighbours in plain objects, where `constructor` and `__proto__` are not free. */
function detachNeighbourTables(graph: object): void {
  const { _nodes: nodes } = graph as { _nodes?: Map<string, { undirected?: object }> };
  for (const { undirected } of nodes?.values() ?? []) {
    if (undirected) Object.setPrototypeOf(undirected, null);
  }
}

/**
 * Gives a graphology graph the form that `writeGraph` takes, with its keys and attributes. A weight
 * that is missing is 1. If no edge has one, the result has no weights.
 *
 * @throws TypeError for a weight that is no number, or a `getEdgeWeight` that no edge has.
 */
export function fromGraphology(
  graph: GraphologySource,
  options: FromGraphologyOptions = {},
): WritableGraph {
  checkOptions('fromGraphology', options, FROM_OPTIONS);
  if (typeof graph?.forEachEdge !== 'function') {
    throw new TypeError('fromGraphology: the given graph is not a valid graphology instance');
  }
  const { getEdgeWeight: name = 'weight' } = options;
  if (name !== null && typeof name !== 'string') {
    throw new TypeError("fromGraphology: getEdgeWeight must be an attribute's name or null");
  }
  const nodes: [string, Values][] = [];
  graph.forEachNode((key, attributes) => nodes.push([key, { ...attributes }]));
  const indexOf = new Map(nodes.map(([key], node) => [key, node]));

  const edges: [string, Values][] = [];
  const [sources, targets, weights]: number[][] = [[], [], []];
  let weighted = false;
  graph.forEachEdge((key, attributes, source, target) => {
    const values: Record<string, unknown> = { ...attributes };
    const weight =
      name !== null && Object.hasOwn(values, name) ? (values[name] ?? undefined) : undefined;
    if (weight !== undefined && (typeof weight !== 'number' || Number.isNaN(weight))) {
      throw new TypeError(
        `fromGraphology: the weight of edge ${quote(key)} is ${quote(weight)}, not a number`,
      );
    }
    if (name?.toLowerCase() === 'weight') delete values[name];
    weighted ||= weight !== undefined;
    edges.push([key, values]);
    sources.push(indexOf.get(source) ?? -1);
    targets.push(indexOf.get(target) ?? -1);
    weights.push(weight ?? 1);
  });
  if (!weighted && edges.length > 0 && name !== null && name !== 'weight') {
    throw new TypeError(`fromGraphology: no edge has the attribute ${quote(name)}`);
  }
  return {
    nodeCount: nodes.length,
    nodeKey: (node) => nodes[node][0],
    nodeAttributes: (node) => scalarsOf(nodes[node][1]),
    nestedAttributes: (node) => nestedOf(nodes[node][1]),
    sources,
    targets,
    weights: weighted ? weights : undefined,
    // The keys that graphology makes up mean nothing to another graph, and may clash with its own.
    edgeKey: (edge) => (/^geid_\d+_\d+$/.test(edges[edge][0]) ? undefined : edges[edge][0]),
    edgeAttributes: (edge) => edges[edge][1],
  };
}
