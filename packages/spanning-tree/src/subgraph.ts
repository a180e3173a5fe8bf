import type { AbstractGraph, GraphOptions } from 'graphology-types';

/** A new graph of the same class and options, with all the nodes and the edges whose flag is 1. */
export function subgraph(graph: AbstractGraph, flags: Int32Array): AbstractGraph {
  const copy = blank(graph);
  copy.replaceAttributes({ ...graph.getAttributes() });
  let inherited = false;
  graph.forEachNode((node, attributes) => {
    copy.addNode(node, { ...attributes });
    inherited ||= node in Object.prototype;
  });
  if (inherited) detachNeighbourTables(copy);
  let index = 0;
  graph.forEachEdge((edge, attributes, source, target, _atSource, _atTarget, undirected) => {
    if (flags[index++] === 0) return;
    if (undirected) copy.addUndirectedEdgeWithKey(edge, source, target, { ...attributes });
    else copy.addDirectedEdgeWithKey(edge, source, target, { ...attributes });
  });
  return copy;
}

/**
 * An empty graph of the same class and options. A subclass whose constructor wants something other
 * than options gets graphology's own copy, which is of its base class.
 */
function blank(graph: AbstractGraph): AbstractGraph {
  const { type, multi, allowSelfLoops } = graph;
  try {
    const Class = graph.constructor as new (options: GraphOptions) => AbstractGraph;
    const copy = new Class({ type, multi, allowSelfLoops });
    copy.clear();
    const alike =
      copy.type === type && copy.multi === multi && copy.allowSelfLoops === allowSelfLoops;
    return alike ? copy : graph.nullCopy();
  } catch {
    return graph.nullCopy();
  }
}

/**
 * graphology keeps each node's neighbours in plain objects, so it finds an edge to a node named
 * `constructor` where there is none, and writes to `Object.prototype` for one named `__proto__`.
 * Tables without a prototype have neither fault.
 */
function detachNeighbourTables(graph: AbstractGraph): void {
  const { _nodes: nodes } = graph as { _nodes?: Map<string, Record<string, object | undefined>> };
  for (const node of nodes?.values() ?? []) {
    for (const table of [node.in, node.out, node.undirected]) {
      if (table) Object.setPrototypeOf(table, null);
    }
  }
}
