import { isObject, type List, type Lists, listsOf, member } from '../json-items.js';

/** The lists of a Gephi Lite workspace, which keeps attributes apart from its graph, by key. */
export function gephiLiteLists(document: unknown): Lists | undefined {
  const dataset = isObject(document) ? document.graphDataset : undefined;
  if (!isObject(dataset) || !isObject(dataset.fullGraph)) return undefined;
  const lists = listsOf(dataset.fullGraph, ['graphDataset', 'fullGraph']);
  return (
    lists && {
      holders: [dataset.fullGraph],
      nodes: withAttributes(lists.nodes, [
        dataset.layout,
        dataset.nodeRenderingData,
        dataset.nodeData,
      ]),
      edges: withAttributes(lists.edges, [dataset.edgeRenderingData, dataset.edgeData]),
    }
  );
}

/** Gives each item what the tables hold under its key. Later tables win. */
function withAttributes({ items, path }: List, tables: readonly unknown[]): List {
  const present = tables.filter(isObject);
  const join = (item: unknown): unknown => {
    if (!isObject(item)) return item;
    const parts = [item.attributes, ...present.map((table) => member(table, String(item.key)))];
    const attributes = Object.fromEntries(parts.filter(isObject).flatMap(Object.entries));
    return { ...item, attributes };
  };
  return { items: items.map(join), path };
}
