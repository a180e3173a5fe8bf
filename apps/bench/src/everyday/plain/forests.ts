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

/** Prim's algorithm over all pairs of points in the plane. */
export function plainPoints(points: number[][]): { sources: number[]; weight: number } {
  const best = points.map(() => Infinity);
  const sources = points.map(() => 0);
  const outside = points.map((_, i) => i);
  let weight = 0;
  for (let latest = outside.pop() as number; outside.length > 0; outside.pop()) {
    const [x, y] = points[latest];
    let nearest = 0;
    for (let i = 0; i < outside.length; i++) {
      const point = outside[i];
      const square = (x - points[point][0]) ** 2 + (y - points[point][1]) ** 2;
      if (square < best[point]) {
        best[point] = square;
        sources[point] = latest;
      }
      if (best[point] < best[outside[nearest]]) nearest = i;
    }
    latest = outside[nearest];
    weight += Math.sqrt(best[latest]);
    outside[nearest] = outside[outside.length - 1];
  }
  return { sources, weight };
}

/** The weight of the best arborescence from node 0, by contracting all cycles round after round. */
export function plainArborescence({ nodeCount, sources, targets, weights }: PlainArrays): number {
  let arcs = weights.map((weight, i) => ({ from: sources[i], to: targets[i], weight }));
  for (let count = nodeCount, root = 0, total = 0; ; ) {
    const best = new Array<(typeof arcs)[0]>(count);
    for (const arc of arcs) {
      if (arc.to !== root && arc.from !== arc.to && !(best[arc.to]?.weight <= arc.weight))
        best[arc.to] = arc;
    }
    const group = new Array<number>(count).fill(-1);
    const seen = new Array<number>(count).fill(-1);
    let groups = 0;
    for (let start = 0; start < count; start++) {
      total += best[start]?.weight ?? 0;
      let node = start;
      for (; node !== root && seen[node] < 0; node = best[node].from) seen[node] = start;
      if (seen[node] !== start) continue;
      for (; group[node] < 0; node = best[node].from) group[node] = groups;
      groups++;
    }
    if (groups === 0) return total;
    for (let node = 0; node < count; node++) if (group[node] < 0) group[node] = groups++;
    arcs = arcs
      .filter(({ from, to }) => to !== root && group[from] !== group[to])
      .map(({ from, to, weight }) => ({
        from: group[from],
        to: group[to],
        weight: weight - best[to].weight,
      }));
    count = groups;
    root = group[root];
  }
}

/** Joins the terminal that is nearest to the tree so far, again and again, with one shared search. */
export function plainSteiner(graph: PlainArrays, terminals: number[]): number[] {
  const { nodeCount, sources, targets, weights } = graph;
  const around = Array.from({ length: nodeCount }, (): number[] => []);
  sources.forEach((source, edge) => {
    around[source].push(edge);
    around[targets[edge]].push(edge);
  });
  const distance = around.map(() => Infinity);
  const way = around.map(() => -1);
  const tree: number[] = [];
  const pending = [terminals[0]];
  distance[terminals[0]] = 0;
  for (const left = new Set(terminals.slice(1)); left.size > 0; ) {
    for (const node of pending) {
      for (const edge of around[node]) {
        const other = sources[edge] + targets[edge] - node;
        if (distance[node] + weights[edge] >= distance[other]) continue;
        distance[other] = distance[node] + weights[edge];
        way[other] = edge;
        pending.push(other);
      }
    }
    pending.length = 0;
    let node = [...left].reduce((a, b) => (distance[b] < distance[a] ? b : a));
    left.delete(node);
    for (; distance[node] > 0; node = sources[way[node]] + targets[way[node]] - node) {
      distance[node] = 0;
      pending.push(node);
      tree.push(way[node]);
    }
  }
  return tree;
}
