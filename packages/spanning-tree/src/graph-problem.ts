import type { AbstractGraph, Attributes, EdgeMapper } from 'graphology-types';
import {
  arrayProblem,
  type EdgeArrays,
  oddWeight,
  type Problem,
  show,
  type WeightOptions,
} from './edge-arrays.js';

/** Where a graphology graph's weights come from, and how they are treated. */
export interface GraphOptions<N extends Attributes = Attributes, E extends Attributes = Attributes>
  extends WeightOptions {
  /**
   * The name of an edge attribute, a function of the edge, or `null` for weights of 1.
   * A weight that is `undefined` or `null` is 1.
   *
   * @defaultValue 'weight'
   */
  readonly getEdgeWeight?:
    | (keyof E & string)
    | EdgeMapper<number | null | undefined, N, E>
    | null
    | undefined;
}

/** Recognises a graph by its shape, as graphology's own packages do, so any copy of it will do. */
export function isGraph(value: unknown): boolean {
  const graph = value as Partial<AbstractGraph> | null | undefined;
  return (
    typeof graph?.addUndirectedEdgeWithKey === 'function' &&
    typeof graph.dropNode === 'function' &&
    typeof graph.multi === 'boolean'
  );
}

export function checkGraph(caller: string, graph: unknown): void {
  if (isGraph(graph)) return;
  throw new TypeError(`${caller}: the given graph is not a valid graphology instance`);
}

export function graphProblem<N extends Attributes, E extends Attributes>(
  caller: string,
  graph: AbstractGraph<N, E>,
  options: GraphOptions<N, E>,
): Required<Problem> {
  checkGraph(caller, graph);
  const getWeight = weightGetter(caller, options);
  const nodes = graph.nodes();
  // Faster than a Map for keys such as "17", and as fast for others.
  const indexOf: Record<string, number> = Object.create(null);
  for (let node = 0; node < nodes.length; node++) indexOf[nodes[node]] = node;

  const edges = new Array<string>(graph.size);
  const sources = new Uint32Array(graph.size);
  const targets = new Uint32Array(graph.size);
  const weights = new Float64Array(graph.size);
  let index = 0;
  let missing = 0;
  graph.forEachEdge((edge, attributes, source, target, atSource, atTarget, undirected) => {
    const weight = getWeight(edge, attributes, source, target, atSource, atTarget, undirected);
    const proper = typeof weight === 'number' && !Number.isNaN(weight);
    weights[index] = proper ? weight : oddWeight(caller, edge, weight, options);
    if (weight === undefined || weight === null) missing++;
    sources[index] = indexOf[source];
    targets[index] = indexOf[target];
    edges[index++] = edge;
  });
  const { getEdgeWeight: name } = options;
  if (typeof name === 'string' && name !== 'weight' && missing > 0 && missing === index) {
    const present = Object.keys(graph.getEdgeAttributes(edges[0])).slice(0, 10).map(show);
    const hint = present.length > 0 ? `; the first edge has ${present.join(', ')}` : '';
    throw new TypeError(`${caller}: no edge has the attribute ${show(name)}${hint}`);
  }
  return { nodeCount: nodes.length, sources, targets, weights, keys: { nodes, edges } };
}

function weightGetter<N extends Attributes, E extends Attributes>(
  caller: string,
  { getEdgeWeight: getter = 'weight' }: GraphOptions<N, E>,
): EdgeMapper<unknown, N, E> {
  if (getter === null) return () => 1;
  if (typeof getter === 'function') return getter;
  if (typeof getter !== 'string') {
    throw new TypeError(
      `${caller}: getEdgeWeight must be a name, a function or null, not ${show(getter)}`,
    );
  }
  return getter in Object.prototype
    ? (_, attributes) => (Object.hasOwn(attributes, getter) ? attributes[getter] : undefined)
    : (_, attributes) => attributes[getter];
}

/** Reads a graph in either form. */
export function anyProblem(
  caller: string,
  graph: AbstractGraph | EdgeArrays,
  options: GraphOptions,
): Problem {
  if (isGraph(graph)) return graphProblem(caller, graph as AbstractGraph, options);
  if (typeof graph === 'object' && graph !== null && 'nodeCount' in graph) {
    return arrayProblem(caller, graph, options);
  }
  throw new TypeError(
    `${caller}: expected a graphology instance or { nodeCount, sources, targets, weights }`,
  );
}
