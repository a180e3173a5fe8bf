import { entriesOf, isScalar, makeWay, NO_ATTRIBUTES, record } from '../attributes.js';
import type { Attributes, EdgeDetails, Traits, Values, WritableGraph } from '../graph.js';

/** The group that each node is in, and what such groups are called. */
export interface Groups {
  readonly name: string;
  readonly labels: ArrayLike<number>;
}

/** The nodes of a graph and the edges to be written, checked. */
export interface Selection {
  readonly nodeCount: number;
  readonly edgeCount: number;
  readonly weighted: boolean;
  readonly type: 'directed' | 'undirected' | 'mixed';
  readonly traits: Traits;
  readonly groups: Groups | undefined;
  /** The table's header, if the edges are rows of one. */
  readonly header: readonly string[] | undefined;
  nodeKey(node: number): string;
  /** What a node is called besides its key. GML from igraph and JSON from d3 have `name` for `label`. */
  label(node: number): unknown;
  /** All of a node's attributes, and its group. */
  nodeValues(node: number): Values;
  /** The edge at a position among those to be written. */
  edge(position: number): { source: number; target: number; weight: number | undefined };
  isDirected(position: number): boolean;
  cells(position: number): readonly string[] | undefined;
  /** Its id and attributes. If ids repeat, they are no keys but the attribute `original_key`. */
  details(position: number): EdgeDetails;
  hasParallelEdges(): boolean;
}

export function select(
  caller: string,
  graph: WritableGraph,
  edges?: ArrayLike<number>,
  groups?: Groups,
): Selection {
  if (typeof graph?.nodeKey !== 'function' || !graph.sources || !graph.targets) {
    throw new TypeError(`${caller}: expected { nodeCount, nodeKey, sources, targets }`);
  }
  const {
    nodeCount,
    sources,
    targets,
    traits = { directed: undefined, attributes: NO_ATTRIBUTES, drawn: [] },
  } = graph;
  const weights = graph.weight && graph.weight.name === undefined ? undefined : graph.weights;
  const edgeCount = (edges ?? sources).length;
  const indexOf = (position: number): number => (edges ? edges[position] : position);
  const isNode = (node: number): boolean => Number.isInteger(node) && node >= 0 && node < nodeCount;
  const isDirected = (position: number): boolean =>
    (graph.isDirected ? graph.isDirected(indexOf(position)) : traits.directed) ?? false;
  let arcs = 0;
  for (let position = 0; position < edgeCount; position++) {
    const edge = indexOf(position);
    if (!isNode(sources[edge]) || !isNode(targets[edge])) {
      throw new RangeError(
        `${caller}: there is no edge ${edge} between two of the ${nodeCount} nodes`,
      );
    }
    if (Number.isNaN(weights?.[edge]))
      throw new RangeError(`${caller}: the weight of edge ${edge} is NaN`);
    if (isDirected(position)) arcs++;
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
    type:
      arcs > 0 && arcs < edgeCount
        ? 'mixed'
        : (edgeCount > 0 ? arcs > 0 : traits.directed)
          ? 'directed'
          : 'undirected',
    traits,
    groups,
    header: graph.columns?.header,
    isDirected,
    cells: (position) => graph.edgeCells?.(indexOf(position)),
    nodeKey: (node) => graph.nodeKey(node),
    label(node) {
      const { label, name } = graph.nodeAttributes?.(node) ?? NO_ATTRIBUTES;
      return label ?? name;
    },
    nodeValues(node) {
      const scalars = graph.nodeAttributes?.(node) ?? NO_ATTRIBUTES;
      const nested = entriesOf(graph.nestedAttributes?.(node) ?? NO_ATTRIBUTES);
      const others = nested.filter(([name]) => !Object.hasOwn(scalars, name));
      const own = others.length > 0 ? record(others, scalars) : scalars;
      return groups
        ? record([...makeWay(Object.entries(own), groups.name), [groups.name, groups.labels[node]]])
        : own;
    },
    edge(position) {
      const edge = indexOf(position);
      return {
        source: sources[edge],
        target: targets[edge],
        weight: graph.hasWeight?.(edge) === false ? undefined : weights?.[edge],
      };
    },
    details(position) {
      const key = graph.edgeKey?.(indexOf(position));
      const attributes = graph.edgeAttributes?.(indexOf(position)) ?? NO_ATTRIBUTES;
      if (key !== undefined) distinct ??= keysDiffer();
      if (key === undefined || distinct) return { key, attributes };
      return { key: undefined, attributes: { original_key: key, ...attributes } };
    },
    hasParallelEdges() {
      const pairs = new Float64Array(edgeCount);
      for (let position = 0; position < edgeCount; position++) {
        const source = sources[indexOf(position)];
        const target = targets[indexOf(position)];
        pairs[position] = isDirected(position)
          ? -1 - (source * nodeCount + target)
          : Math.min(source, target) * nodeCount + Math.max(source, target);
      }
      pairs.sort();
      for (let i = 1; i < edgeCount; i++) if (pairs[i] === pairs[i - 1]) return true;
      return false;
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
  entriesAt: (item: number) => Iterable<readonly [string, unknown]>,
): Map<string, string> {
  const types = new Map<string, string>();
  for (let item = 0; item < count; item++) {
    for (const [name, raw] of entriesAt(item)) {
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
