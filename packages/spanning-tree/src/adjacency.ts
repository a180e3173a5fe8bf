import { ints } from '@equiv/union-find/kernel';
import type { Edges } from './input/edges.js';

/**
 * The arcs into each node. Arc `2 * edge` leads from the edge's source to its target, and arc
 * `2 * edge + 1` leads back.
 */
export interface Adjacency {
  /** Those into `node` are at `starts[node]..starts[node + 1]`, in the graph's edge order. */
  readonly starts: Int32Array;
  readonly arcs: Int32Array;
}

/** Whether all edges lead back, or for each edge 1 if it does. */
export type Back = boolean | Int32Array;

/** Lists the arcs of the edges that are not left out. */
export function arcsInto({ nodeCount, sources, targets, weights }: Edges, back: Back): Adjacency {
  const all = back === true;
  const some = typeof back === 'boolean' ? undefined : back;
  const starts = ints(nodeCount + 1);
  for (let edge = 0; edge < weights.length; edge++) {
    if (Number.isNaN(weights[edge])) continue;
    starts[targets[edge]]++;
    if (all || some?.[edge]) starts[sources[edge]]++;
  }
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
  const arcs = ints(starts[nodeCount]);
  for (let edge = weights.length - 1; edge >= 0; edge--) {
    if (Number.isNaN(weights[edge])) continue;
    arcs[--starts[targets[edge]]] = 2 * edge;
    if (all || some?.[edge]) arcs[--starts[sources[edge]]] = 2 * edge + 1;
  }
  return { starts, arcs };
}

/** The node that an arc leaves. The one that it enters is the tail of `arc ^ 1`. */
export function tailOf({ sources, targets }: Edges, arc: number): number {
  return (arc & 1 ? targets : sources)[arc >> 1];
}
