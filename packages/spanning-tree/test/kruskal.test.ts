import fc from 'fast-check';
import Graph from 'graphology';
import { expect, test } from 'vitest';
import { kruskal } from '../src/index.js';
import {
  allEdges,
  anyWeight,
  everyForest,
  fromTriples,
  graphs,
  naiveForest,
  paint,
  randomGraph,
  seeded,
  smallWeight,
} from './model.js';

const triangle = { nodeCount: 3, sources: [0, 1, 2], targets: [1, 2, 0], weights: [3, 1, 2] };

test('finds the best of all spanning forests that meet the constraints', () => {
  const picks = fc.uniqueArray(fc.nat(8), { maxLength: 3 });
  fc.assert(
    fc.property(graphs(smallWeight, 6, 9), fc.boolean(), picks, picks, (graph, maximum, a, b) => {
      const edges = allEdges(graph);
      const required = a.filter((edge) => edge in edges);
      const forbidden = b.filter((edge) => edge in edges);
      const run = () => kruskal(graph, { maximum, required, forbidden });
      const allowed = edges.filter((edge) => !forbidden.includes(edge));
      const forests = everyForest(graph, allowed).filter((forest) =>
        required.every((edge) => forest.includes(edge)),
      );
      if (forests.length === 0) {
        expect(run).toThrow(/^kruskal: required edge \d (is also forbidden|closes a cycle)/);
        return;
      }
      const totals = forests.map((forest) => forest.reduce((sum, e) => sum + graph.weights[e], 0));
      const found = run();
      expect(forests).toContainEqual([...found.edges].sort());
      expect(found.weight).toBe(maximum ? Math.max(...totals) : Math.min(...totals));
      expect(found.components).toBe(new Set(paint(graph, allowed).colours).size);
    }),
    seeded,
  );
});

test('orders any floats exactly, and ties by edge order', () => {
  fc.assert(
    fc.property(graphs(anyWeight, 60, 200), fc.boolean(), (graph, maximum) => {
      expect([...kruskal(graph, { maximum }).edges]).toEqual(naiveForest(graph, maximum));
    }),
    seeded,
  );
});

test.each([
  ['uniform', (r) => r - 0.5],
  ['equal', () => 7],
  ['few', (r) => [0, -0, -Infinity, Infinity, 2][Math.floor(r * 5)]],
  ['spread over every scale', (r, i) => (i % 2 ? 1 : -1) * 2 ** Math.floor(2000 * r - 1000)],
  ['huge', (r) => (r - 0.5) * 1.7e308 * 2],
  ['tiny', (r) => Math.floor(r * 99) * 5e-324],
  ['ascending', (_, i) => i],
  ['skewed', (r) => Math.exp(1400 * r - 700)],
  ['nearly equal', (r) => 1 + Math.floor(r * 1e6) * 2 ** -52],
  ['nearly equal, in runs', (r, i) => -1 - (i % 50) - r * 1e-9],
])('agrees with one stable sort on %s weights', (_, weigh) => {
  for (const [nodes, edges] of [
    [40, 20000],
    [1500, 20000],
    [3000, 4000],
  ]) {
    const graph = randomGraph(nodes, nodes, edges, weigh);
    for (const maximum of [false, true]) {
      expect([...kruskal(graph, { maximum }).edges]).toEqual(naiveForest(graph, maximum));
    }
  }
});

test('leaves out forbidden and invalid edges at every size', () => {
  for (const size of [30, 3000, 30000]) {
    const graph = randomGraph(size, size / 10, size, (r, i) => (i % 3 ? r - 0.5 : NaN));
    const forbidden = allEdges(graph).filter((edge) => edge % 3 === 1);
    const allowed = allEdges(graph).filter((edge) => edge % 3 === 2);
    allowed.sort((a, b) => graph.weights[a] - graph.weights[b]);
    const { edges } = kruskal(graph, { forbidden, skipInvalid: true });
    expect([...edges]).toEqual(paint(graph, allowed).used);
  }
});

test('a result has a buffer of its own, which may be transferred', () => {
  for (const size of [3, 100, 5000]) {
    const { edges } = kruskal(randomGraph(size, size, 20 * size, (r) => r));
    expect(edges.buffer.byteLength).toBe(edges.byteLength);
  }
});

test('goes on through every round when the light edges all lie in one corner', () => {
  const graph = randomGraph(1, 200, 20000, (r) => r);
  graph.weights = graph.weights.map((r, e) => r + Math.max(graph.sources[e], graph.targets[e]));
  expect([...kruskal(graph).edges]).toEqual(naiveForest(graph));
});

test('takes any kind of array and leaves it as it was', () => {
  for (const Type of [Int32Array, Uint32Array, Uint8Array, Float32Array, Float64Array]) {
    const view = (values) => Type.from([9, ...values]).subarray(1);
    const { sources, targets, weights } = triangle;
    const graph = {
      nodeCount: 3,
      sources: view(sources),
      targets: view(targets),
      weights: view(weights),
    };
    const before = structuredClone(graph);
    expect(kruskal(graph, { forbidden: [1] })).toEqual({
      edges: Uint32Array.of(2, 0),
      weight: 5,
      components: 1,
    });
    expect(graph).toEqual(before);
  }
});

test('without weights each is 1, and an empty graph has no components', () => {
  expect(kruskal({ ...triangle, weights: undefined }).weight).toBe(2);
  expect(kruskal(fromTriples(0, []))).toEqual({
    edges: new Uint32Array(),
    weight: 0,
    components: 0,
  });
});

test('sums without losing small weights, and keeps infinity', () => {
  const path = (...weights) =>
    fromTriples(
      weights.length + 1,
      weights.map((w, i) => [i, i + 1, w]),
    );
  expect(kruskal(path(-1e100, 1, 1e100)).weight).toBe(1);
  expect(kruskal(path(1, Infinity, 2)).weight).toBe(Infinity);
});

test.each([[[3, NaN, 2]], [[3, '1', 2]], [[3, 1n, 2]], [Float64Array.of(3, NaN, 2)]])(
  'names or skips the invalid weight in %o',
  (weights) => {
    expect(() => kruskal({ ...triangle, weights })).toThrow(/^kruskal: the weight of edge 1 is/);
    expect([...kruskal({ ...triangle, weights }, { skipInvalid: true }).edges]).toEqual([2, 0]);
    expect(() => kruskal({ ...triangle, weights }, { skipInvalid: true, required: [1] })).toThrow(
      'required edge 1 has no valid weight',
    );
  },
);

test.each([
  [null, {}, 'expected { nodeCount'],
  [new Graph(), {}, 'for a graphology graph, call spanningForest'],
  [{ ...triangle, nodeCount: 2 ** 30 }, {}, 'nodeCount must be'],
  [{ ...triangle, nodeCount: 2 }, {}, 'the source of edge 2 is 2'],
  [{ ...triangle, targets: Int32Array.of(1, -1, 0) }, {}, 'the target of edge 1 is -1'],
  [{ ...triangle, targets: [1, 0.5, 0] }, {}, 'the target of edge 1 is 0.5'],
  [{ ...triangle, targets: undefined }, {}, 'targets must be an array'],
  [{ ...triangle, weights: [1] }, {}, 'there are 3 sources but 1 weights'],
  [triangle, { forbidden: [3] }, 'forbidden edge 3 is not in the graph'],
  [triangle, { required: 1 }, 'required must be a list of edges'],
])('refuses bad argument %#', (graph, options, message) => {
  expect(() => kruskal(graph, options)).toThrow(`kruskal: ${message}`);
});
