import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bottleneckEdge, clusters, dendrogram } from '../src/index.js';
import {
  allEdges,
  fromTriples,
  graphs,
  naiveForest,
  paint,
  seeded,
  smallWeight,
  toGraphology,
} from './model.js';

const small = graphs(smallWeight, 9, 14);
const dense = (colours) => colours.map((colour) => [...new Set(colours)].indexOf(colour));

/** The labels that the edges as good as a threshold give. */
function within(graph, threshold, maximum) {
  const near = (e) => (maximum ? graph.weights[e] >= threshold : graph.weights[e] <= threshold);
  return dense(paint(graph, allEdges(graph).filter(near)).colours);
}

test('clusters by threshold are the components of the near edges', () => {
  fc.assert(
    fc.property(small, smallWeight, fc.boolean(), (graph, threshold, maximum) => {
      const labels = within(graph, threshold, maximum);
      expect([...clusters(graph, { threshold, maximum })]).toEqual(labels);
      const sets = [...new Set(labels)].map((label) =>
        labels.flatMap((l, node) => (l === label ? [`n${node}`] : [])),
      );
      expect(clusters(toGraphology(graph), { threshold, maximum })).toEqual(sets);
    }),
    seeded,
  );
});

test('clusters by count are the forest without its worst edges', () => {
  fc.assert(
    fc.property(small, fc.integer({ min: 1, max: 10 }), fc.boolean(), (graph, count, maximum) => {
      const kept = naiveForest(graph, maximum).slice(0, Math.max(0, graph.nodeCount - count));
      expect([...clusters(graph, { count, maximum })]).toEqual(dense(paint(graph, kept).colours));
    }),
    seeded,
  );
});

test('the dendrogram, cut at any height, gives the clusters of that threshold', () => {
  fc.assert(
    fc.property(small, smallWeight, fc.boolean(), (graph, threshold, maximum) => {
      const merges = dendrogram(graph, { maximum });
      expect(merges).toHaveLength(graph.nodeCount - 1);
      expect(dendrogram(toGraphology(graph), { maximum })).toEqual(merges);
      const members = Array.from({ length: graph.nodeCount }, (_, node) => [node]);
      const colours = members.flat();
      for (const [first, second, weight, size] of merges) {
        const merged = [...members[first].splice(0), ...members[second].splice(0)];
        members.push(merged);
        expect(first).toBeLessThan(second);
        expect(merged).toHaveLength(size);
        if (maximum ? weight < threshold : weight > threshold) continue;
        for (const node of merged) colours[node] = members.length;
      }
      expect(dense(colours)).toEqual(within(graph, threshold, maximum));
    }),
    seeded,
  );
});

test('separate components join at infinity', () => {
  expect(dendrogram(fromTriples(3, [[2, 1, 5]]))).toEqual([
    [1, 2, 5, 2],
    [0, 3, Infinity, 3],
  ]);
  expect(dendrogram(fromTriples(0, []))).toEqual([]);
});

test('the bottleneck has the first weight at which two nodes are joined', () => {
  fc.assert(
    fc.property(small, fc.nat(), fc.nat(), fc.boolean(), (graph, a, b, maximum) => {
      const [x, y] = [a % graph.nodeCount, b % graph.nodeCount];
      const first = graph.weights
        .toSorted((v, w) => (maximum ? w - v : v - w))
        .find((w) => x !== y && within(graph, w, maximum)[x] === within(graph, w, maximum)[y]);
      const edge = bottleneckEdge(graph, x, y, { maximum });
      expect(graph.weights[edge]).toBe(first);
      expect(bottleneckEdge(toGraphology(graph), `n${x}`, `n${y}`, { maximum })).toBe(
        edge === undefined ? undefined : `e${edge}`,
      );
    }),
    seeded,
  );
});

test('refuses bad arguments', () => {
  const graph = fromTriples(2, [[0, 1, 1]]);
  expect(() => clusters(graph)).toThrow('clusters: give either count or threshold');
  expect(() => clusters(graph, { count: 1, threshold: 1 })).toThrow('either count or threshold');
  expect(() => clusters(graph, { count: 0 })).toThrow('count must be a positive integer, not 0');
  expect(() => clusters(graph, { threshold: NaN })).toThrow('threshold must be a number');
  expect(() => dendrogram('graph')).toThrow('dendrogram: expected a graphology instance or');
  expect(() => bottleneckEdge(graph, 0, 2)).toThrow('bottleneckEdge: node 2 is not in the graph');
  expect(() => bottleneckEdge(toGraphology(graph), 'x', 'n0')).toThrow('node "x" is not in');
});
