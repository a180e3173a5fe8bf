import { UndirectedGraph } from 'graphology';
import { expect, test } from 'vitest';
import {
  bottleneckEdge,
  clusters,
  dendrogram,
  ForestBuilder,
  kruskal,
  maximumSpanningTree,
  minimumSpanningTree,
  spanningForest,
} from '../src/index.js';

/** A triangle whose edge `ac` lacks the attribute. */
function roads(name = 'km', missing = {}) {
  const graph = new UndirectedGraph();
  graph.mergeEdgeWithKey('ab', 'a', 'b', { [name]: 40 });
  graph.mergeEdgeWithKey('bc', 'b', 'c', { [name]: 30 });
  graph.mergeEdgeWithKey('ac', 'a', 'c', missing);
  return graph;
}
const arrays = { nodeCount: 3, sources: [0, 1, 0], targets: [1, 2, 2], weights: [40, 30, null] };

test.each([
  (options) => spanningForest(roads(), { getEdgeWeight: 'km', ...options }),
  (options) => spanningForest(roads('km', { km: null }), { getEdgeWeight: 'km', ...options }),
  (options) => spanningForest(roads(), { getEdgeWeight: (_, { km }) => km, ...options }),
  (options) => minimumSpanningTree.assign(roads(), { getEdgeWeight: 'km', ...options }),
  (options) => kruskal(arrays, options),
  (options) => new ForestBuilder(options).add(arrays).forest(),
])('named weights %#: a missing one is refused, given a default, or skipped', (forest) => {
  expect(() => forest({})).toThrow(TypeError);
  expect(() => forest({})).toThrow(/edge ("ac"|2) has no weight; pass defaultWeight/);
  expect(forest({ defaultWeight: 0 }).weight).toBe(30);
  expect(forest({ defaultWeight: 5, skipInvalid: true }).weight).toBe(35);
  expect(forest({ skipInvalid: true }).weight).toBe(70);
});

test('clusters, dendrograms and bottlenecks refuse a missing weight too', () => {
  const options = { getEdgeWeight: 'km' };
  expect(() => clusters(roads(), { ...options, threshold: 35 })).toThrow('has no weight');
  expect(() => dendrogram(roads(), options)).toThrow('has no weight');
  expect(() => bottleneckEdge(roads(), 'a', 'c', options)).toThrow('has no weight');
});

test("the attribute weight keeps graphology's default", () => {
  expect(spanningForest(roads('weight')).weight).toBe(31);
  expect(spanningForest(roads('weight'), { getEdgeWeight: 'weight' }).weight).toBe(31);
  expect(spanningForest(roads('weight'), { defaultWeight: 99 }).weight).toBe(70);
});

test('a name that no edge has is refused, unless there is a default', () => {
  const options = { getEdgeWeight: 'miles' };
  expect(() => spanningForest(roads(), { ...options, skipInvalid: true })).toThrow('no edge has');
  expect(spanningForest(roads(), { ...options, defaultWeight: 2 }).weight).toBe(4);
});

test('an option is never passed over where it would change the answer', () => {
  expect(() => minimumSpanningTree(roads(), { maximum: true })).toThrow('call maximumSpanningTree');
  expect(() => maximumSpanningTree.assign(roads(), { maximum: false })).toThrow('call minimum');
  expect(() => spanningForest(roads(), { maximum: 'false' })).toThrow('must be a boolean');
  expect(() => spanningForest(roads(), { defaultWeight: '1' })).toThrow('must be a number');
  expect(() => spanningForest(roads(), { defaultWeight: NaN })).toThrow('must be a number');
  expect(() => kruskal(arrays, { getEdgeWeight: 'km' })).toThrow('is for graphology graphs');
  expect(kruskal(arrays, { getEdgeWeight: null }).weight).toBe(2);
});

test("a builder's maximum forest is cut at its lightest edges", () => {
  const forest = new ForestBuilder({ maximum: true, defaultWeight: 0 }).add(arrays).forest();
  expect([...clusters(forest, { count: 2 })]).toEqual([0, 0, 1]);
  expect([...clusters(forest, { threshold: 35 })]).toEqual([0, 0, 1]);
  expect(dendrogram(forest)[0]).toEqual([0, 1, 40, 2]);
  expect([...clusters(forest, { count: 2, maximum: false })]).toEqual([0, 1, 1]);
});
