import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { dendrogram, kruskal, spanningForest } from '../../src/index.js';
import { fromTriples, randomGraph, toGraphology } from '../model.js';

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
  expect(ours).toEqual(ask('networkx', graphs));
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
  expect(ours).toEqual(ask('scipy', graphs));
});
