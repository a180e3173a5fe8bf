import type { GraphNodes, WritableGraph } from '../graph.js';

/** The nodes of a graph and the edges to be written, checked. */
export interface Selection extends GraphNodes {
  readonly edgeCount: number;
  readonly weighted: boolean;
  /** The edge at a position among those to be written. */
  edge(position: number): { source: number; target: number; weight: number | undefined };
}

export function select(graph: WritableGraph, edges: ArrayLike<number> | undefined): Selection {
  if (typeof graph?.nodeKey !== 'function' || !graph.sources || !graph.targets) {
    throw new TypeError('writeGraph: expected { nodeCount, nodeKey, sources, targets }');
  }
  const { nodeCount, sources, targets, weights } = graph;
  const selection: Selection = {
    nodeCount,
    nodeKey: (node) => graph.nodeKey(node),
    nodeAttributes: (node) => graph.nodeAttributes?.(node) ?? {},
    edgeCount: (edges ?? sources).length,
    weighted: weights !== undefined,
    edge(position) {
      const edge = edges ? edges[position] : position;
      return { source: sources[edge], target: targets[edge], weight: weights?.[edge] };
    },
  };
  const isNode = (node: number): boolean => Number.isInteger(node) && node >= 0 && node < nodeCount;
  for (let position = 0; position < selection.edgeCount; position++) {
    const { source, target, weight } = selection.edge(position);
    const edge = edges ? edges[position] : position;
    if (!isNode(source) || !isNode(target)) {
      throw new RangeError(
        `writeGraph: there is no edge ${edge} between two of the ${nodeCount} nodes`,
      );
    }
    if (Number.isNaN(weight)) throw new RangeError(`writeGraph: the weight of edge ${edge} is NaN`);
  }
  return selection;
}

/** The names of all node attributes, each with a type that fits: integer, number, boolean or string. */
export function attributeTypes({ nodeCount, nodeAttributes }: GraphNodes): Map<string, string> {
  const types = new Map<string, string>();
  for (let node = 0; node < nodeCount; node++) {
    for (const [name, value] of Object.entries(nodeAttributes(node))) {
      const type =
        Number.isInteger(value) && Math.abs(value as number) < 2 ** 31 ? 'integer' : typeof value;
      const earlier = types.get(name) ?? type;
      const bothNumeric = [earlier, type].every((each) => each === 'integer' || each === 'number');
      types.set(name, earlier === type ? type : bothNumeric ? 'number' : 'string');
    }
  }
  return types;
}
