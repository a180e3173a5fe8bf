import { clusters } from '@equiv/spanning-tree';
import { GROUP_COLORS } from '../../ui/theme.js';
import type { DrawnNode } from './drawing.js';
import type { Spanned } from './jobs.js';

/** Single-linkage clusters, of which the largest have a number and a colour. */
export interface Colouring {
  /** Each node's cluster. */
  readonly labels: Int32Array;
  readonly count: number;
  /** The largest, each with its best-connected node. */
  readonly groups: readonly {
    readonly label: number;
    readonly size: number;
    readonly hub: DrawnNode;
  }[];
}

/** Cuts the forest into `count` clusters, or as near to that as it can be cut. */
export function colour({ forest, maximum, drawing }: Spanned, count: number): Colouring {
  const labels = clusters(forest, { count, maximum });
  const sizes: number[] = [];
  for (const label of labels) sizes[label] = (sizes[label] ?? 0) + 1;
  const hubs = new Map<number, DrawnNode>();
  for (const node of drawing.nodes) {
    const label = labels[node.node];
    if (node.degree > (hubs.get(label)?.degree ?? -1)) hubs.set(label, node);
  }
  const groups = [...hubs]
    .map(([label, hub]) => ({ label, hub, size: sizes[label] }))
    .sort((a, b) => b.size - a.size)
    .slice(0, GROUP_COLORS);
  return { labels, count: sizes.length, groups };
}
