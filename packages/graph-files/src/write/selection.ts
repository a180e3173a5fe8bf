import { isScalar, NO_ATTRIBUTES } from '../attributes.js';
import type { Attributes, EdgeDetails, Values, WritableGraph } from '../graph.js';

/** The nodes of a graph and the edges to be written, checked. */
export interface Selection {
  readonly nodeCount: number;
  readonly edgeCount: number;
  readonly weighted: boolean;
  nodeKey(node: number): string;
  /** All of a node's attributes. */
  nodeValues(node: number): Values;
  /** The edge at a position among those to be written. */
  edge(position: number): { source: number; target: number; weight: number | undefined };
  /** Its id and attributes. If ids repeat, they are no keys but the attribute `key`. */
  details(position: number): EdgeDetails;
  hasParallelEdges(): boolean;
}

export function select(
  caller: string,
  graph: WritableGraph,
  edges: ArrayLike<number> | undefined,
): Selection {
  if (typeof graph?.nodeKey !== 'function' || !graph.sources || !graph.targets) {
    throw new TypeError(`${caller}: expected { nodeCount, nodeKey, sources, targets }`);
  }
  const { nodeCount, sources, targets, weights } = graph;
  const edgeCount = (edges ?? sources).length;
  const indexOf = (position: number): number => (edges ? edges[position] : position);
  const isNode = (node: number): boolean => Number.isInteger(node) && node >= 0 && node < nodeCount;
  for (let position = 0; position < edgeCount; position++) {
    const edge = indexOf(position);
    if (!isNode(sources[edge]) || !isNode(targets[edge])) {
      throw new RangeError(
        `${caller}: there is no edge ${edge} between two of the ${nodeCount} nodes`,
      );
    }
    if (Number.isNaN(weights?.[edge]))
      throw new RangeError(`${caller}: the weight of edge ${edge} is NaN`);
  }

  const keysDiffer = (): boolean => {
    const keys = Array.from({ length: edgeCount }, (_, i) => graph.edgeKey?.(indexOf(i))).sort();
    return keys.every((key, i) => key === undefined || key !== keys[i + 1]);
  };
  let distinct: boolean | undefined;
  return {
    nodeCount,
    edgeCount,
    weighted: weights !== undefined,
    nodeKey: (node) => graph.nodeKey(node),
    nodeValues(node) {
      const scalars = graph.nodeAttributes?.(node) ?? NO_ATTRIBUTES;
      const nested = Object.entries(graph.nestedAttributes?.(node) ?? NO_ATTRIBUTES);
      const others = nested.filter(([name]) => !Object.hasOwn(scalars, name));
      return others.length > 0 ? { ...scalars, ...Object.fromEntries(others) } : scalars;
    },
    edge(position) {
      const edge = indexOf(position);
      return { source: sources[edge], target: targets[edge], weight: weights?.[edge] };
    },
    details(position) {
      const key = graph.edgeKey?.(indexOf(position));
      const attributes = graph.edgeAttributes?.(indexOf(position)) ?? NO_ATTRIBUTES;
      if (key !== undefined) distinct ??= keysDiffer();
      if (key === undefined || distinct) return { key, attributes };
      return { key: undefined, attributes: { key, ...attributes } };
    },
    hasParallelEdges() {
      const pairs = new Float64Array(edgeCount).map((_, position) => {
        const [source, target] = [sources[indexOf(position)], targets[indexOf(position)]];
        return Math.min(source, target) * nodeCount + Math.max(source, target);
      });
      return pairs.sort().some((pair, i) => pair === pairs[i + 1]);
    },
  };
}

/** A value for a format that has no lists or objects: those become JSON text, and `null` nothing. */
export function flat(value: unknown): Attributes[string] | undefined {
  if (isScalar(value)) return value;
  if (typeof value === 'bigint') return String(value);
  return value === null ? undefined : JSON.stringify(value);
}

/** The names of all the attributes of some items, each with a type that fits: integer, number, boolean or string. */
export function attributeTypes(
  count: number,
  entriesOf: (item: number) => Iterable<readonly [string, unknown]>,
): Map<string, string> {
  const types = new Map<string, string>();
  for (let item = 0; item < count; item++) {
    for (const [name, raw] of entriesOf(item)) {
      const value = flat(raw);
      if (value === undefined) continue;
      const type =
        Number.isInteger(value) && Math.abs(value as number) < 2 ** 31 ? 'integer' : typeof value;
      const earlier = types.get(name) ?? type;
      const bothNumeric = [earlier, type].every((each) => each === 'integer' || each === 'number');
      types.set(name, earlier === type ? type : bothNumeric ? 'number' : 'string');
    }
  }
  return types;
}
