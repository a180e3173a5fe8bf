import type { Columns, GraphSummary } from '@equiv/graph-files';
import type { GraphFlags } from './flags.js';

export function note(text: string): void {
  console.error(`note: ${text}`);
}

/** Says which columns were taken: once if all the files agree, and else for each choice. */
export function reportColumns(
  files: readonly (readonly [name: string, columns: Columns | undefined])[],
  { bipartite }: GraphFlags,
): void {
  const filesOf = new Map<string, string[]>();
  for (const [name, columns] of files) {
    if (!columns) continue;
    const { source, target, weight } = columns;
    const ends = `source ${shown(source)}, target ${shown(target)}${bipartite ? ' (separate ids)' : ''}`;
    const text = weight === undefined ? ends : `${ends}, weight ${shown(weight)}`;
    filesOf.set(text, [...(filesOf.get(text) ?? []), name]);
  }
  for (const [text, [first, ...others]] of filesOf) {
    const more = others.length > 0 ? ` and ${counted(others.length, 'other file')}` : '';
    console.error(
      others.length + 1 === files.length
        ? `columns: ${text}`
        : `columns of ${first}${more}: ${text}`,
    );
  }
}

function shown(name: string): string {
  return /^\d+$/.test(name) ? name : JSON.stringify(name);
}

/** A count with its noun, such as "1 edge" or "5,366 edges". */
export function counted(count: number, noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeGraph(
  { nodeCount, edgeCount, points }: GraphSummary,
  components: number,
): string {
  if (points) return counted(nodeCount, 'point');
  return `${counted(nodeCount, 'node')}, ${counted(edgeCount, 'edge')}, ${counted(components, 'component')}`;
}

/** Says where the weights came from, and how many were missing. */
export function describeWeights(
  { format, points, weight: { name, missing } }: GraphSummary,
  { missingWeight }: GraphFlags,
): string {
  if (points) {
    const from = points.columns.length > 0 ? `, from ${points.columns.map(shown).join(', ')}` : '';
    return `${points.metric === 'euclidean' ? 'straight-line distances' : 'great-circle distances in km'}${from}`;
  }
  if (name === undefined) return 'no weights: every edge weighs 1';
  const isTable = format === 'csv' || format === 'tsv' || format === 'edgelist';
  if (format === 'matrix' || format === 'adjacency') return "weights from the matrix's cells";
  const gaps =
    missing === 0
      ? 'none missing'
      : `${missing} missing and ${missingWeight === 'skip' ? 'left out' : `taken as ${missingWeight}`}`;
  return `weights from ${isTable ? 'column' : 'attribute'} ${shown(name)}, ${gaps}`;
}
