import { clusters } from '@equiv/spanning-tree';
import { GROUP_COLORS } from '../../ui/theme.js';
import type { Spanned } from './jobs.js';

/** Single-linkage clusters, numbered as in a download. */
export interface Clustering {
  /** Each node's cluster. */
  readonly labels: Int32Array;
  /** The nodes of each cluster, the largest cluster first. */
  readonly members: readonly (readonly number[])[];
  /** The CSS colour of each of the largest clusters. */
  readonly colors: ReadonlyMap<number, string>;
}

/** Cuts the forest into `count` clusters, or as near to that as it can be cut. */
export function cluster({ forest, maximum }: Spanned, count: number): Clustering {
  const labels = clusters(forest, { count, maximum });
  const members: number[][] = [];
  labels.forEach((label, node) => {
    members[label] ??= [];
    members[label].push(node);
  });
  members.sort((a, b) => b.length - a.length);
  const largest = members.slice(0, GROUP_COLORS);
  const colors = new Map(largest.map(([node], rank) => [labels[node], `var(--group-${rank})`]));
  return { labels, members, colors };
}
