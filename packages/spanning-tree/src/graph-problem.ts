import type { AbstractGraph, Attributes } from 'graphology-types';
import { arrayProblem, type EdgeArrays, type Problem } from './edge-arrays.js';
import type { GraphOptions } from './options.js';
import { show } from './show.js';
import { attribute, edgeWeigher } from './weights.js';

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
  checkAttribute(caller, graph, options);
  const weigh = edgeWeigher(caller, options);
  const nodes = graph.nodes();
  // Faster than a Map for keys such as "17", and as fast for others.
  const indexOf: Record<string, number> = Object.create(null);
  for (let node = 0; node < nodes.length; node++) indexOf[nodes[node]] = node;

  const edges = new Array<string>(graph.size);
  const sources = new Uint32Array(graph.size);
  const targets = new Uint32Array(graph.size);
  const weights = new Float64Array(graph.size);
  let index = 0;
  graph.forEachEdge((edge, attributes, source, target, atSource, atTarget, undirected) => {
    weights[index] = weigh(edge, attributes, source, target, atSource, atTarget, undirected);
    sources[index] = indexOf[source];
    targets[index] = indexOf[target];
    edges[index++] = edge;
  });
  return {
    nodeCount: nodes.length,
    maximum: options.maximum ?? false,
    sources,
    targets,
    weights,
    keys: { nodes, edges },
  };
}

/** Refuses a name of weights that no edge has, which `skipInvalid` would let pass. */
function checkAttribute<N extends Attributes, E extends Attributes>(
  caller: string,
  graph: AbstractGraph<N, E>,
  { getEdgeWeight: name, defaultWeight }: GraphOptions<N, E>,
): void {
  if (typeof name !== 'string' || name === 'weight' || defaultWeight !== undefined) return;
  if (graph.size === 0 || graph.someEdge((_, values) => attribute(values, name) != null)) return;
  const present = Object.keys(graph.getEdgeAttributes(graph.findEdge(() => true))).slice(0, 10);
  const hint = present.length > 0 ? `; the first edge has ${present.map(show).join(', ')}` : '';
  throw new TypeError(`${caller}: no edge has the attribute ${show(name)}${hint}`);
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
