import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ForestBuilder } from '../src/index.js';
import { anyWeight, fromTriples, graphs, naiveForest, randomGraph, seeded } from './model.js';

function* batches({ nodeCount, sources, targets, weights }, size) {
  for (let start = 0; start === 0 || start < sources.length; start += size) {
    const part = (values) => values.slice(start, start + size);
    yield { nodeCount, sources: part(sources), targets: part(targets), weights: part(weights) };
  }
}

function expectForest(forest, graph, maximum) {
  const edges = naiveForest(graph, maximum);
  expect([...forest.edges]).toEqual(edges);
  for (const column of ['sources', 'targets', 'weights']) {
    expect([...forest[column]]).toEqual(edges.map((edge) => graph[column][edge]));
  }
  expect(forest.edgeCount).toBe(graph.sources.length);
  expect(forest.components).toBe(graph.nodeCount - edges.length);
}

test('batches, and shards merged in order, give the forest of the whole graph', () => {
  const size = fc.integer({ min: 1, max: 20 });
  fc.assert(
    fc.property(graphs(anyWeight, 15, 60), size, fc.boolean(), (graph, length, maximum) => {
      const [whole, merged] = [new ForestBuilder({ maximum }), new ForestBuilder({ maximum })];
      for (const batch of batches(graph, length)) {
        whole.add(batch).forest();
        merged.merge(structuredClone(new ForestBuilder({ maximum }).add(batch).forest()));
      }
      expectForest(whole.forest(), graph, maximum);
      expect(merged.forest()).toEqual(whole.forest());
    }),
    seeded,
  );
});

test.each([999, 300_000])('forgets edges on the way, in batches of %i', (size) => {
  const graph = randomGraph(3, 500, 300_000, (r) => Math.floor(r * 1000));
  const builder = new ForestBuilder();
  for (const batch of batches(graph, size)) builder.add(batch);
  const forest = builder.forest();
  expectForest(forest, graph, false);
  expect(forest.weight).toBe(forest.weights.reduce((a, b) => a + b));
});

test('counts nodes by the largest endpoint when not told', () => {
  const forest = new ForestBuilder().add({ sources: [0], targets: [4] }).forest();
  expect(forest).toMatchObject({ nodeCount: 5, components: 4, weight: 1 });
});

test('a refused batch changes nothing', () => {
  const builder = new ForestBuilder().add(fromTriples(2, [[0, 1, 5]]));
  const before = builder.forest();
  const bad = fromTriples(9, [
    [0, 1, 1],
    [1, 2, NaN],
  ]);
  expect(() => builder.add(bad)).toThrow('ForestBuilder.add: the weight of edge 1 is NaN');
  expect(() => builder.add({ sources: [-1], targets: [0] })).toThrow(RangeError);
  expect(() => builder.merge(builder)).toThrow("another builder's forest()");
  expect(() => builder.merge(new ForestBuilder({ maximum: true }).forest())).toThrow(
    'cannot be combined',
  );
  expect(builder.forest()).toEqual(before);
  expect(new ForestBuilder({ skipInvalid: true }).add(bad).forest()).toMatchObject({
    edgeCount: 2,
    components: 8,
  });
});
