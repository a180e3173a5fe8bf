import type { Attributes } from '../graph.js';
import type { Selection } from './selection.js';

/** JSON has no infinity, but every parser reads this as one. */
function literal(value: Attributes[string]): string {
  if (value === Infinity || value === -Infinity) return value > 0 ? '1e999' : '-1e999';
  return JSON.stringify(value);
}

function attributesMember(entries: readonly [string, Attributes[string]][]): string {
  const members = entries.map(([name, value]) => `${literal(name)}: ${literal(value)}`);
  return members.length > 0 ? `, "attributes": { ${members.join(', ')} }` : '';
}

function hasParallelEdges(graph: Selection): boolean {
  const pairs = new Float64Array(graph.edgeCount).map((_, position) => {
    const { source, target } = graph.edge(position);
    return Math.min(source, target) * graph.nodeCount + Math.max(source, target);
  });
  return pairs.sort().some((pair, i) => pair === pairs[i + 1]);
}

/** graphology's serialization, an item a line. */
export function* jsonLines(graph: Selection): Generator<string> {
  const { nodeCount, edgeCount } = graph;
  yield '{';
  yield `  "options": { "type": "undirected", "multi": ${hasParallelEdges(graph)}, "allowSelfLoops": true },`;
  yield '  "attributes": {},';
  yield '  "nodes": [';
  for (let node = 0; node < nodeCount; node++) {
    const attributes = attributesMember(Object.entries(graph.nodeAttributes(node)));
    yield `    { "key": ${literal(graph.nodeKey(node))}${attributes} }${node + 1 < nodeCount ? ',' : ''}`;
  }
  yield '  ],';
  yield '  "edges": [';
  for (let position = 0; position < edgeCount; position++) {
    const { source, target, weight } = graph.edge(position);
    const ends = `"source": ${literal(graph.nodeKey(source))}, "target": ${literal(graph.nodeKey(target))}`;
    const attributes = attributesMember(weight === undefined ? [] : [['weight', weight]]);
    yield `    { ${ends}${attributes} }${position + 1 < edgeCount ? ',' : ''}`;
  }
  yield '  ]';
  yield '}';
}
