import { doubles, ints } from '@equiv/union-find/kernel';
import type { AbstractGraph } from 'graphology-types';
import { BLOCK, type Edges } from './edges.js';
import type { GraphOptions } from './options.js';
import { show } from './show.js';
import { attribute, edgeWeigher } from './weights.js';

/** How many edges' ends are looked up together. */
const BATCH = 128;
/** Searching this many nodes is quicker than making a table of them. */
const FEW_NODES = 16;

/** Recognises a graph by its shape, as graphology's own packages do, so any copy of it will do. */
export function isGraph(value: unknown): value is AbstractGraph {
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

/** Numbers a graph's nodes and edges in its own order, and checks its weights. */
export function readGraph(
  caller: string,
  graph: AbstractGraph,
  options: GraphOptions,
): Required<Edges> {
  checkAttribute(caller, graph, options);
  const weigh = edgeWeigher(caller, options);
  const nodes = graph.nodes();
  const indexOf = nodes.length > FEW_NODES ? tableOf(nodes) : undefined;

  const edges = graph.edges();
  const size = edges.length;
  const sources = ints(size);
  const targets = ints(size);
  const weights = doubles(size);
  const ends = new Array<string>(2 * Math.min(size, BATCH));
  let count = 0;
  let numbered = 0;
  graph.forEachEdge((edge, attributes, source, target, atSource, atTarget, undirected) => {
    weights[count] = weigh(edge, attributes, source, target, atSource, atTarget, undirected);
    ends[2 * (count - numbered)] = source;
    ends[2 * (count - numbered) + 1] = target;
    count++;
    if (count - numbered < BATCH && count < size) return;
    // A large graph's keys lie all over memory. In a loop this tight, which only touches them, the
    // processor waits for many at once, and the look-ups then find them in its cache.
    for (let at = numbered, end = 0; size > BLOCK && at < count; at++) {
      sources[at] = ends[end++].length + ends[end++].length;
    }
    for (let at = numbered, end = 0; at < count; at++) {
      const source = ends[end++];
      const target = ends[end++];
      sources[at] = indexOf ? indexOf[source] : nodes.indexOf(source);
      targets[at] = indexOf ? indexOf[target] : nodes.indexOf(target);
    }
    numbered = count;
  });
  return { nodeCount: nodes.length, sources, targets, weights, keys: { nodes, edges, indexOf } };
}

/** An object is faster than a Map for keys such as "17", and as fast for others. */
export function tableOf(nodes: readonly string[]): Record<string, number> {
  const indexOf: Record<string, number> = Object.create(null);
  for (let node = 0; node < nodes.length; node++) indexOf[nodes[node]] = node;
  return indexOf;
}

/** Refuses a name of weights that no edge has, which `skipInvalid` would let pass. */
function checkAttribute(caller: string, graph: AbstractGraph, options: GraphOptions): void {
  const { getEdgeWeight: name, defaultWeight } = options;
  if (typeof name !== 'string' || name === 'weight' || defaultWeight !== undefined) return;
  if (graph.size === 0 || graph.someEdge((_, values) => attribute(values, name) != null)) return;
  const present = Object.keys(graph.getEdgeAttributes(graph.findEdge(() => true))).slice(0, 10);
  const hint = present.length > 0 ? `; the first edge has ${present.map(show).join(', ')}` : '';
  throw new TypeError(`${caller}: no edge has the attribute ${show(name)}${hint}`);
}
