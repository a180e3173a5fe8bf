import type { GraphFile } from '@equiv/graph-files';

/** A graph as its file would read if it had these weights, in its rows and attributes too. */
export function reweighed(file: GraphFile, weights: Float64Array): GraphFile {
  const { columns, edgeKey, edgeAttributes, edgeCells, isDirected } = file;
  const graph = { ...file, weights, edgeKey, edgeAttributes, edgeCells, isDirected };
  const isChanged = (edge: number): boolean =>
    weights[edge] !== file.weights[edge] && !Number.isNaN(weights[edge]);
  const name = columns?.weight ?? file.weight.name;
  if (name === undefined) {
    if (![...weights.keys()].some(isChanged)) return graph;
    // The rows have no cell for a weight, so they give way to a table that has.
    return { ...graph, weight: { ...file.weight, name: 'weight' }, edgeCells: () => undefined };
  }
  const column = columns?.names.indexOf(name) ?? -1;
  const hasDecimalComma = file.weights.some((weight, edge) => {
    const cell = edgeCells(edge)?.[column];
    return cell?.includes(',') && Number(cell.replace(',', '.')) === weight;
  });
  return {
    ...graph,
    edgeAttributes(edge) {
      const attributes = edgeAttributes(edge);
      return isChanged(edge) && name in attributes
        ? { ...attributes, [name]: weights[edge] }
        : attributes;
    },
    edgeCells(edge) {
      const cell = String(weights[edge]).replace('.', hasDecimalComma ? ',' : '.');
      const cells = edgeCells(edge);
      return isChanged(edge) ? cells?.toSpliced(column, 1, cell) : cells;
    },
  };
}
