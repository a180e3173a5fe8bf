import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { arborescence, dendrogram, kruskal, spanningForest, steinerTree } from '../../src/index.js';
import { spanPoints } from '../../src/points/index.js';
import { fromTriples, randomGraph, randoms, toGraphology } from '../model.js';

function ask(peer, graphs) {
  const script = fileURLToPath(new URL('answers.py', import.meta.url));
  const input = JSON.stringify(graphs);
  return JSON.parse(execFileSync('/usr/bin/python3', [script, peer], { input, encoding: 'utf8' }));
}

test('forests weigh what those of networkx do', () => {
  const graphs = Array.from({ length: 40 }, (_, seed) =>
    randomGraph(seed, 5 + 20 * seed, 3 ** (seed % 9), (r) => Math.floor(r * 400) / 4 - 20),
  );
  const ours = graphs.map(toGraphology).map((graph) => ({
    minimum: spanningForest(graph).weight,
    maximum: spanningForest(graph, { maximum: true }).weight,
    components: spanningForest(graph).components,
  }));
  expect(ours).toEqual(ask('networkx_forests', graphs));
});

test("trees and dendrograms of complete graphs are SciPy's", () => {
  const graphs = [2, 3, 10, 50, 200].map((n) => {
    const { weights } = randomGraph(n, n, n * n, (r) => r + 1);
    const pairs = weights.map((weight, i) => [Math.floor(i / n), i % n, weight]);
    return fromTriples(
      n,
      pairs.filter(([a, b]) => a < b),
    );
  });
  const ours = graphs.map((graph) => ({
    weights: Array.from(kruskal(graph).edges, (edge) => graph.weights[edge]),
    linkage: dendrogram(graph),
  }));
  expect(ours).toEqual(ask('scipy_tree', graphs));
});

test("trees of points and places have the heights of SciPy's single linkage", () => {
  const random = randoms(3);
  const list = (count, point) => Array.from({ length: count }, point);
  const cases = [
    ...[1, 2, 3, 6, 40].flatMap((dimensions) =>
      [random, () => Math.floor(9 * random()), () => random() ** 9].map((coordinate) => ({
        metric: 'euclidean',
        points: list(2500 - 50 * dimensions, () => list(dimensions, coordinate)),
      })),
    ),
    {
      metric: 'great-circle',
      points: list(2500, () => [360 * random() - 180, 180 * random() - 90]),
    },
  ];
  ask('scipy_points', cases).forEach((heights, i) => {
    const { weights } = spanPoints(cases[i].points, { metric: cases[i].metric });
    expect(weights).toHaveLength(heights.length);
    expect(
      heights.filter((height, k) => !(Math.abs(height - weights[k]) <= 1e-10 * height)),
    ).toEqual([]);
  });
});

/** A cycle through all the nodes, and random edges beside it. No two edges join the same nodes. */
function simpleGraph(seed, nodeCount) {
  const random = randoms(seed);
  const edges = new Map();
  for (let i = 0; i < 5 * nodeCount; i++) {
    const [a, b] =
      i < nodeCount ? [i, (i + 1) % nodeCount] : [0, 1].map(() => Math.floor(nodeCount * random()));
    const key = [a, b].sort().join();
    if (a !== b && !edges.has(key)) edges.set(key, [a, b, 1 + Math.floor(1e6 * random())]);
  }
  return fromTriples(nodeCount, [...edges.values()]);
}

test('Steiner trees weigh on the whole no more than those of networkx', () => {
  const graphs = Array.from({ length: 30 }, (_, seed) => ({
    ...simpleGraph(seed, 40 + 4 * seed),
    terminals: Array.from({ length: 2 + seed }, (_, i) => 3 * i),
  }));
  const theirs = ask('networkx_steiner', graphs);
  const ratios = graphs.map((graph, i) => steinerTree(graph, graph.terminals).weight / theirs[i]);
  expect(ratios[0]).toBe(1);
  // Both are approximations, and paths that share edges may favour either.
  expect(Math.max(...ratios)).toBeLessThan(1.1);
  expect(ratios.reduce((a, b) => a + b) / ratios.length).toBeLessThanOrEqual(1);
});

test('arborescences weigh what those of networkx do', () => {
  const graphs = Array.from({ length: 25 }, (_, seed) => simpleGraph(seed, 5 + 3 * seed));
  const ours = graphs.map((graph) =>
    [{}, { maximum: true }, { root: 0 }].map((options) => arborescence(graph, options).weight),
  );
  expect(ours).toEqual(ask('networkx_arborescences', graphs));
});
