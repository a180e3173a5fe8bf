import { withWeight } from '../attributes.js';
import { quote } from '../error.js';
import { attributeTypes, flat, type Selection } from './selection.js';

/** Text that a spreadsheet would run. Leading apostrophes count, so that names stay distinct. */
const FORMULA = /^'*\s*[=+\-@]/;
const NUMBER = /^(-|-?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?)$/i;
const NEEDS_QUOTES = /[",;|\t\r\n]|^[#%`\s]|\s$/;

/** A line of CSV. With `guard`, text that a spreadsheet would run gets an apostrophe before it. */
export function csvRow(values: readonly unknown[], guard: boolean): string {
  const cell = (raw: unknown): string => {
    const value = flat(raw);
    if (typeof value !== 'string') return Object.is(value, -0) ? '-0' : String(value ?? '');
    const text = guard && FORMULA.test(value) && !NUMBER.test(value) ? `'${value}` : value;
    return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return values.map(cell).join(',');
}

function edgeCells(graph: Selection, position: number): unknown[] {
  const { source, target, weight } = graph.edge(position);
  const ends = [graph.nodeKey(source), graph.nodeKey(target)];
  return graph.weighted ? [...ends, weight] : ends;
}

function edgeHeader(graph: Selection): string[] {
  return graph.weighted ? ['source', 'target', 'weight'] : ['source', 'target'];
}

export function* edgeTable(graph: Selection, guard: boolean): Generator<string> {
  yield edgeHeader(graph).join(',');
  for (let position = 0; position < graph.edgeCount; position++) {
    yield csvRow(edgeCells(graph, position), guard);
  }
}

/** The edges with their ids, the labels of their ends, and their attributes. */
export function* attributeTable(graph: Selection, guard: boolean): Generator<string> {
  const entriesOf = (position: number): Map<string, unknown> => {
    const { source, target, weight } = graph.edge(position);
    const { key, attributes } = graph.details(position);
    const own = withWeight(attributes, weight).slice(Number(graph.weighted));
    const isTaken = (name: string): boolean =>
      /^(source|target)$/.test(name) || (name === 'id' && key !== undefined);
    return new Map([
      ['id', key],
      ['source_label', graph.nodeValues(source).label],
      ['target_label', graph.nodeValues(target).label],
      ...own.map(([name, value]) => [isTaken(name) ? `original_${name}` : name, value] as const),
    ]);
  };
  const names = [...attributeTypes(graph.edgeCount, entriesOf).keys()];
  yield csvRow([...edgeHeader(graph), ...names], guard);
  for (let position = 0; position < graph.edgeCount; position++) {
    const values = entriesOf(position);
    yield csvRow([...edgeCells(graph, position), ...names.map((name) => values.get(name))], guard);
  }
}

/** Whether CSV would give a name back otherwise: its cells are trimmed, and are not empty. */
export function isFragile(name: string): boolean {
  return /^$|^ | $|[^ -\ufefe\uff00-\u{10ffff}]|\p{Cs}/u.test(name);
}

/** The edges with their ids, and then a row for each lone node, whose target is written `""`. */
export function* graphTable(graph: Selection): Generator<string> {
  const { nodeCount, edgeCount } = graph;
  for (let node = 0; node < nodeCount; node++) {
    if (!isFragile(graph.nodeKey(node))) continue;
    throw new RangeError(
      `writeGraph: CSV cannot keep the name ${quote(graph.nodeKey(node))} as it is; JSON can`,
    );
  }
  let keyed = false;
  for (let position = 0; position < edgeCount && !keyed; position++) {
    keyed = graph.details(position).key !== undefined;
  }
  const header = [...edgeHeader(graph), ...(keyed ? ['id'] : [])];
  yield header.join(',');
  const joined = new Uint8Array(nodeCount);
  for (let position = 0; position < edgeCount; position++) {
    const { source, target } = graph.edge(position);
    joined[source] = joined[target] = 1;
    const cells = edgeCells(graph, position);
    yield csvRow(keyed ? [...cells, graph.details(position).key] : cells, false);
  }
  const padding = ','.repeat(header.length - 2);
  for (let node = 0; node < nodeCount; node++) {
    if (!joined[node]) yield `${csvRow([graph.nodeKey(node)], false)},""${padding}`;
  }
}

export function* nodeTable(graph: Selection, guard: boolean): Generator<string> {
  const entriesOf = (node: number): [string, unknown][] => Object.entries(graph.nodeValues(node));
  const names = [...attributeTypes(graph.nodeCount, entriesOf).keys()];
  yield csvRow(['node', ...names], guard);
  for (let node = 0; node < graph.nodeCount; node++) {
    const attributes = graph.nodeValues(node);
    const values = names.map((name) => (Object.hasOwn(attributes, name) ? attributes[name] : ''));
    yield csvRow([graph.nodeKey(node), ...values], guard);
  }
}
