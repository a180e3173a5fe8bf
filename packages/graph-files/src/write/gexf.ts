import { quote } from '../error.js';
import type { Attributes } from '../graph.js';
import { attributeTypes, type Selection } from './selection.js';

const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** A value in quotes, as an XML attribute's. */
function quoted(value: Attributes[string]): string {
  if (typeof value !== 'string') return `"${String(value).replace('Infinity', 'INF')}"`;
  if (NOT_IN_XML.test(value)) {
    throw new RangeError(`writeGraph: ${quote(value)} has a character that XML cannot hold`);
  }
  return `"${value.replace(/[&<>"\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`)}"`;
}

/** GEXF 1.2, which Gephi, networkx and graphology all read. */
export function* gexfLines(graph: Selection): Generator<string> {
  const types = attributeTypes(graph);
  const positioned = ['x', 'y'].every((name) => /integer|number/.test(types.get(name) ?? ''));
  for (const name of positioned ? ['label', 'x', 'y'] : ['label']) types.delete(name);
  const ids = new Map([...types.keys()].map((name, id) => [name, id]));

  yield '<?xml version="1.0" encoding="UTF-8"?>';
  yield '<gexf version="1.2" xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz">';
  yield '  <graph defaultedgetype="undirected">';
  if (types.size > 0) {
    yield '    <attributes class="node">';
    for (const [name, type] of types) {
      const declared = type === 'number' ? 'double' : type;
      yield `      <attribute id="${ids.get(name)}" title=${quoted(name)} type="${declared}"/>`;
    }
    yield '    </attributes>';
  }
  yield '    <nodes>';
  for (let node = 0; node < graph.nodeCount; node++) {
    yield `      ${nodeElement(graph.nodeKey(node), graph.nodeAttributes(node), ids, positioned)}`;
  }
  yield '    </nodes>';
  yield '    <edges>';
  for (let position = 0; position < graph.edgeCount; position++) {
    const { source, target, weight } = graph.edge(position);
    const ends = `source=${quoted(graph.nodeKey(source))} target=${quoted(graph.nodeKey(target))}`;
    yield `      <edge id="${position}" ${ends}${weight === undefined ? '' : ` weight=${quoted(weight)}`}/>`;
  }
  yield '    </edges>';
  yield '  </graph>';
  yield '</gexf>';
}

function nodeElement(
  key: string,
  attributes: Attributes,
  ids: ReadonlyMap<string, number>,
  positioned: boolean,
): string {
  const { label = key, x, y } = attributes;
  const values = Object.entries(attributes)
    .filter(([name]) => ids.has(name))
    .map(([name, value]) => `<attvalue for="${ids.get(name)}" value=${quoted(value)}/>`);
  let content = values.length > 0 ? `<attvalues>${values.join('')}</attvalues>` : '';
  if (positioned && x !== undefined && y !== undefined) {
    content += `<viz:position x=${quoted(x)} y=${quoted(y)} z="0"/>`;
  }
  const start = `<node id=${quoted(key)} label=${quoted(label)}`;
  return content === '' ? `${start}/>` : `${start}>${content}</node>`;
}
