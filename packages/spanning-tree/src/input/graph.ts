import { doubles, ints } from '@equiv/union-find/kernel';
import type { AbstractGraph } from 'graphology-types';
import type { Edges } from './edges.js';
import { BATCH, NodeTable } from './node-table.js';
import type { GraphOptions } from './options.js';
import { show } from './show.js';
import { attribute, edgeWeigher } from './weights.js';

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
  const table = nodes.length > FEW_NODES ? new NodeTable(nodes) : undefined;

  const edges = graph.edges();
  const size = edges.length;
  const sources = ints(size);
  const targets = ints(size);
  const weights = doubles(size);
  const ends = new Array<string>(Math.min(2 * size, BATCH));
  const numberEnds = (first: number, length: number): void => {
    const indexes = table?.findAll(ends, length);
    for (let end = 0, at = first; end < length; end += 2, at++) {
      sources[at] = indexes ? indexes[end] : nodes.indexOf(ends[end]);
      targets[at] = indexes ? indexes[end + 1] : nodes.indexOf(ends[end + 1]);
    }
  };
  let count = 0;
  graph.forEachEdge((edge, attributes, source, target, atSource, atTarget, undirected) => {
    const at = count++;
    weights[at] = weigh(edge, attributes, source, target, atSource, atTarget, undirected);
    const end = (2 * at) & (BATCH - 1);
    ends[end] = source;
    ends[end + 1] = target;
    if (end + 2 === BATCH || at + 1 === size) numberEnds(at - (end >> 1), end + 2);
  });
  return { nodeCount: nodes.length, sources, targets, weights, keys: { nodes, edges } };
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
