import { withWeight } from '../attributes.js';
import { quote } from '../error.js';
import { attributeTypes, flat, type Selection } from './selection.js';

const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

type Entries = [name: string, value: unknown][];

/** A value in quotes, as an XML attribute's. Gephi, networkx and graphology all read `Infinity`. */
function quoted(raw: unknown): string {
  const value = flat(raw) ?? '';
  if (typeof value !== 'string') return `"${value}"`;
  if (NOT_IN_XML.test(value)) {
    throw new RangeError(`writeGraph: ${quote(value)} has a character that XML cannot hold`);
  }
  return `"${value.replace(/[&<>"\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`)}"`;
}

/** The attributes of all nodes or of all edges: which are declared, and which GEXF has its own place for. */
class Schema {
  readonly #types: Map<string, string>;
  readonly #ids: Map<string, number>;
  /** GEXF's own values, such as `label` or `x`, that are written. */
  readonly #own = new Set<string>();

  constructor(kind: 'node' | 'edge', count: number, entriesOf: (item: number) => Entries) {
    const types = attributeTypes(count, entriesOf);
    const isNumber = (name: string): boolean => /integer|number/.test(types.get(name) ?? '');
    const positioned = ['x', 'y'].every((name) => isNumber(name) || isNumber(`viz:${name}`));
    const plain =
      kind === 'edge'
        ? ['label', ...(isNumber('weight') ? ['weight'] : [])]
        : ['label', ...(positioned ? ['x', 'y'] : [])];
    for (const name of [...plain, 'color', kind === 'node' ? 'size' : 'thickness']) {
      // Beside `viz:size`, `size` is the user's own attribute.
      if (types.delete(`viz:${name}`)) this.#own.add(name);
      else if (plain.includes(name) && types.delete(name)) this.#own.add(name);
    }
    this.#types = types;
    this.#ids = new Map([...types.keys()].map((name, id) => [name, id]));
  }

  *declarations(kind: string): Generator<string> {
    if (this.#types.size === 0) return;
    yield `    <attributes class="${kind}">`;
    for (const [name, type] of this.#types) {
      const declared = type === 'number' ? 'double' : type;
      yield `      <attribute id="${this.#ids.get(name)}" title=${quoted(name)} type="${declared}"/>`;
    }
    yield '    </attributes>';
  }

  /** An element, given how it starts. */
  element(name: string, start: string, entries: Entries, defaultLabel?: string): string {
    const values = new Map(entries);
    const own = (key: string): unknown =>
      this.#own.has(key) ? (values.get(`viz:${key}`) ?? values.get(key) ?? undefined) : undefined;
    const declared = entries
      .filter(([key, value]) => this.#ids.has(key) && flat(value) !== undefined)
      .map(([key, value]) => `<attvalue for="${this.#ids.get(key)}" value=${quoted(value)}/>`);
    let content = declared.length > 0 ? `<attvalues>${declared.join('')}</attvalues>` : '';
    const [, ...channels] =
      /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})/i.exec(String(own('color'))) ?? [];
    const [r, g, b] = channels.map((channel) => Number.parseInt(channel, 16));
    if (channels.length > 0) content += `<viz:color r="${r}" g="${g}" b="${b}"/>`;
    if (own('x') !== undefined && own('y') !== undefined) {
      content += `<viz:position x=${quoted(own('x'))} y=${quoted(own('y'))} z="0"/>`;
    }
    for (const key of ['size', 'thickness']) {
      if (own(key) !== undefined) content += `<viz:${key} value=${quoted(own(key))}/>`;
    }
    const tail = Object.entries({ label: own('label') ?? defaultLabel, weight: own('weight') })
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => ` ${key}=${quoted(value)}`);
    const open = `      <${name} ${start}${tail.join('')}`;
    return content === '' ? `${open}/>` : `${open}>${content}</${name}>`;
  }
}

/** GEXF 1.2, which Gephi, networkx and graphology all read. */
export function* gexfLines(graph: Selection): Generator<string> {
  const { nodeCount, edgeCount } = graph;
  const ofNode = (node: number): Entries => Object.entries(graph.nodeValues(node));
  const ofEdge = (position: number): Entries =>
    withWeight(graph.details(position).attributes, graph.edge(position).weight);
  const nodes = new Schema('node', nodeCount, ofNode);
  const edges = new Schema('edge', edgeCount, ofEdge);

  yield '<?xml version="1.0" encoding="UTF-8"?>';
  yield '<gexf version="1.2" xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz">';
  yield '  <graph defaultedgetype="undirected">';
  yield* nodes.declarations('node');
  yield* edges.declarations('edge');
  yield '    <nodes>';
  for (let node = 0; node < nodeCount; node++) {
    const key = graph.nodeKey(node);
    yield nodes.element('node', `id=${quoted(key)}`, ofNode(node), key);
  }
  yield '    </nodes>';
  yield '    <edges>';
  // An edge with no id gets a number above all that serve as ids.
  let spare = 0;
  for (let position = 0; position < edgeCount; position++) {
    const { key = '' } = graph.details(position);
    if (/^\d{1,15}$/.test(key)) spare = Math.max(spare, Number(key) + 1);
  }
  for (let position = 0; position < edgeCount; position++) {
    const { source, target } = graph.edge(position);
    const ends = `source=${quoted(graph.nodeKey(source))} target=${quoted(graph.nodeKey(target))}`;
    yield edges.element(
      'edge',
      `id=${quoted(graph.details(position).key ?? spare++)} ${ends}`,
      ofEdge(position),
    );
  }
  yield '    </edges>';
  yield '  </graph>';
  yield '</gexf>';
}
