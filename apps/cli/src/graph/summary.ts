import type { GraphSummary } from '@equiv/graph-files';

/** A count with its noun, such as "1 edge" or "5,366 edges". */
export function counted(count: number, noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${count === 1 ? '' : 's'}`;
}

export function describeGraph({ nodeCount, edgeCount }: GraphSummary, components: number): string {
  return `${counted(nodeCount, 'node')}, ${counted(edgeCount, 'edge')}, ${counted(components, 'component')}`;
}

/** Says where the weights came from, and how many were missing. */
export function describeWeights({ format, weight: { name, missing } }: GraphSummary): string {
  if (name === undefined) return 'no weights: every edge weighs 1';
  const isTable = format === 'csv' || format === 'tsv' || format === 'edgelist';
  const shown = /^\d+$/.test(name) ? name : JSON.stringify(name);
  const gaps = missing === 0 ? 'none missing' : `${missing} missing and taken as 1`;
  return `weights from ${isTable ? 'column' : 'attribute'} ${shown}, ${gaps}`;
}
