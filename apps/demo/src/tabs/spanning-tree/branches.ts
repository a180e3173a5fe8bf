import type { EdgeBatch } from '@equiv/graph-files';

/** A forest with each tree hung from its centre. */
export interface Branches {
  /** The neighbour towards the centre, or -1 at the centre. */
  readonly towards: Int32Array;
  /** How many nodes hang from each, itself included. */
  readonly sizes: Uint32Array;
}

/** Peels the leaves off a forest, layer by layer, until only the centres are left. */
export function branchesOf({ nodeCount, sources, targets }: EdgeBatch): Branches {
  const degrees = new Uint32Array(nodeCount);
  // The exclusive or of a node's remaining neighbours, which for a leaf is its one neighbour.
  const neighbours = new Int32Array(nodeCount);
  sources.forEach((source, edge) => {
    const target = targets[edge];
    degrees[source]++;
    degrees[target]++;
    neighbours[source] ^= target;
    neighbours[target] ^= source;
  });
  const towards = new Int32Array(nodeCount).fill(-1);
  const sizes = new Uint32Array(nodeCount).fill(1);
  const leaves = [...degrees.keys()].filter((node) => degrees[node] === 1);
  for (const leaf of leaves) {
    if (degrees[leaf] === 0) continue;
    const next = neighbours[leaf];
    towards[leaf] = next;
    sizes[next] += sizes[leaf];
    neighbours[next] ^= leaf;
    if (--degrees[next] === 1) leaves.push(next);
  }
  return { towards, sizes };
}

/** At most `count` nodes, ascending: those from which most hang, so that each tree stays in one piece. */
export function mainNodes({ sizes }: Branches, count: number): number[] {
  const nodes = [...sizes.keys()];
  if (nodes.length <= count) return nodes;
  return nodes
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, count)
    .sort((a, b) => a - b);
}
