// Kruskal's algorithm and what follows from it, as a user would paste them.
import type { AbstractGraph } from 'graphology-types';
import { PlainSets } from './sets.js';

export interface PlainEdge {
  readonly key: string;
  readonly weight: number;
  readonly source: string;
  readonly target: string;
}

export interface PlainArrays {
  readonly nodeCount: number;
  readonly sources: number[];
  readonly targets: number[];
  readonly weights: number[];
}

export function sortedEdges(graph: AbstractGraph): PlainEdge[] {
  const edges = graph.mapEdges((key, { weight }, source, target) => ({
    key,
    weight,
    source,
    target,
  }));
  return edges.sort((a, b) => a.weight - b.weight);
}

export function plainForest(graph: AbstractGraph): PlainEdge[] {
  const sets = new PlainSets<string>();
  return sortedEdges(graph).filter((edge) => sets.union(edge.source, edge.target));
}

/** The sets as lists of nodes, in the graph's order. */
export function plainGroups(graph: AbstractGraph, sets: PlainSets<string>): string[][] {
  const groups = new Map<number, string[]>();
  graph.forEachNode((node) => {
    const root = sets.root(sets.id(node));
    const group = groups.get(root);
    if (group) group.push(node);
    else groups.set(root, [node]);
  });
  return [...groups.values()];
}

/** Union-find on a plain array, which is the quickest to make for a small graph. */
export class PlainParents {
  readonly parent: number[];

  constructor(size: number) {
    this.parent = new Array(size).fill(-1);
  }

  find(start: number): number {
    const { parent } = this;
    let x = start;
    while (parent[x] >= 0) {
      if (parent[parent[x]] >= 0) parent[x] = parent[parent[x]];
      x = parent[x];
    }
    return x;
  }

  union(a: number, b: number): boolean {
    const { parent } = this;
    const x = this.find(a);
    const y = this.find(b);
    if (x === y) return false;
    const root = parent[x] <= parent[y] ? x : y;
    parent[root] = parent[x] + parent[y];
    parent[x + y - root] = root;
    return true;
  }

  labels(): number[] {
    const labelOf = new Array<number>(this.parent.length);
    let count = 0;
    return this.parent.map((_, x) => {
      const root = this.find(x);
      labelOf[root] ??= count++;
      return labelOf[root];
    });
  }
}

export function sortedIndexes({ weights }: PlainArrays): number[] {
  return weights.map((_, edge) => edge).sort((a, b) => weights[a] - weights[b]);
}

export function plainKruskal(graph: PlainArrays): number[] {
  const sets = new PlainParents(graph.nodeCount);
  return sortedIndexes(graph).filter((edge) =>
    sets.union(graph.sources[edge], graph.targets[edge]),
  );
}

/** The rows of SciPy's `linkage`, for a connected graph. */
export function plainDendrogram(graph: PlainArrays): number[][] {
  const sets = new PlainParents(graph.nodeCount);
  const clusterOf = sets.parent.map((_, node) => node);
  const rows: number[][] = [];
  for (const edge of sortedIndexes(graph)) {
    const x = sets.find(graph.sources[edge]);
    const y = sets.find(graph.targets[edge]);
    if (!sets.union(x, y)) continue;
    const root = sets.find(x);
    const a = clusterOf[x];
    const b = clusterOf[y];
    clusterOf[root] = graph.nodeCount + rows.length;
    rows.push([Math.min(a, b), Math.max(a, b), graph.weights[edge], -sets.parent[root]]);
  }
  return rows;
}
