import { attributeTypes, type Selection } from './selection.js';

/** Text that a spreadsheet would run. Leading apostrophes count, so that names stay distinct. */
const FORMULA = /^'*\s*[=+\-@]/;
const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/;
const NEEDS_QUOTES = /[",;|\t\r\n]|^[#%\s]|\s$/;

function cell(value: string | number | boolean | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = FORMULA.test(value) && !NUMBER.test(value) ? `'${value}` : value;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function* edgeTable(graph: Selection): Generator<string> {
  yield graph.weighted ? 'source,target,weight' : 'source,target';
  for (let position = 0; position < graph.edgeCount; position++) {
    const { source, target, weight } = graph.edge(position);
    const ends = `${cell(graph.nodeKey(source))},${cell(graph.nodeKey(target))}`;
    yield graph.weighted ? `${ends},${cell(weight)}` : ends;
  }
}

export function* nodeTable(graph: Selection): Generator<string> {
  const names = [...attributeTypes(graph).keys()];
  yield ['node', ...names].map(cell).join(',');
  for (let node = 0; node < graph.nodeCount; node++) {
    const attributes = graph.nodeAttributes(node);
    const values = names.map((name) => (Object.hasOwn(attributes, name) ? attributes[name] : ''));
    yield [graph.nodeKey(node), ...values].map(cell).join(',');
  }
}
