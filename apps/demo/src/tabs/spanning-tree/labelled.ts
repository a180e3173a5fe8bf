import type { EdgeBatch } from '@equiv/graph-files';

/** An edge by the numbers of its ends, with its weight. */
export type Labelled = readonly [number, number, weight: number];

/** The edges to label. Of parallel edges, that is the one that the tree takes, or else the first. */
export function labelledEdges(
  { sources, targets, weights }: EdgeBatch,
  treeEdges: Iterable<number>,
): Labelled[] {
  const labelled = new Map<string, Labelled>();
  for (const edge of [...treeEdges, ...sources.keys()]) {
    const a = Math.min(sources[edge], targets[edge]);
    const b = Math.max(sources[edge], targets[edge]);
    if (a === b || Number.isNaN(weights[edge]) || labelled.has(`${a} ${b}`)) continue;
    labelled.set(`${a} ${b}`, [a, b, weights[edge]]);
  }
  return [...labelled.values()];
}
