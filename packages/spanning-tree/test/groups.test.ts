import Graph from 'graphology';
import { expect, test } from 'vitest';
import {
  bottleneckEdge,
  clusters,
  components,
  dendrogram,
  ForestBuilder,
  kruskal,
  minimumSpanningTree,
  spanningForest,
} from '../src/index.js';
import { randomGraph } from './model.js';

/** The path a-b-c-d and the lone node e. All nodes share one object of attributes. */
function path() {
  const graph = new Graph();
  const shared = { kind: 'town' };
  for (const node of 'abcde') graph.addNode(node, shared);
  for (const [key, weight] of [
    ['ab', 1],
    ['cb', 9],
    ['cd', 2],
  ])
    graph.addEdgeWithKey(key, key[0], key[1], { weight });
  return graph;
}

test('components are those that a search finds', () => {
  for (let seed = 0; seed < 20; seed++) {
    const graph = randomGraph(seed, 40, 30, () => Number.NaN);
    const labels = Array(40).fill(-1);
    for (let start = 0, next = 0; start < 40; start++) {
      if (labels[start] >= 0) continue;
      const reached = new Set([start]);
      for (const node of reached) {
        labels[node] = next;
        graph.sources.forEach((source, edge) => {
          if (source === node || graph.targets[edge] === node)
            reached.add(source).add(graph.targets[edge]);
        });
      }
      next++;
    }
    expect([...components(graph)]).toEqual(labels);
  }
});

test('assign marks each node, though nodes share their attributes', () => {
  const graph = path();
  expect(components.assign(graph)).toEqual([[...'abcd'], ['e']]);
  clusters.assign(graph, { count: 3, nodeClusterAttribute: 'part' });
  expect(
    graph.mapNodes((_, { component, part, kind }) => `${kind}${component}${part}`).join(),
  ).toBe('town00,town00,town01,town01,town12');
});

test('assign marks each edge, though edges share their attributes', () => {
  const [graph, road] = [new Graph(), { weight: 1 }];
  for (const [a, b] of ['ab', 'bc', 'ca']) graph.mergeEdge(a, b, road);
  minimumSpanningTree.assign(graph);
  expect(graph.mapEdges((_, { inTree }) => inTree)).toEqual([true, true, false]);
});

test('assign copies attributes that are frozen', () => {
  const graph = new Graph();
  graph.mergeEdgeWithKey('ab', 'a', 'b', Object.freeze({ weight: 2 }));
  minimumSpanningTree.assign(graph);
  expect(graph.getEdgeAttributes('ab')).toEqual({ weight: 2, inTree: true });
});

test('constraints are honoured or refused', () => {
  const joined = (groups) => groups.map((group) => group.join('')).join(' ');
  expect(joined(clusters(path(), { threshold: 5, forbidden: ['ab'] }))).toBe('a b cd e');
  expect(joined(clusters(path(), { count: 4, required: ['cb'] }))).toBe('a bc d e');
  expect(joined(components(path(), { forbidden: ['cb'] }))).toBe('ab cd e');
  expect(bottleneckEdge(path(), 'a', 'd', { forbidden: ['cb'] })).toBeUndefined();
  expect(dendrogram(path(), { forbidden: ['cb'] })[2][2]).toBe(Infinity);
  expect(() => dendrogram(path(), { required: ['cb'] })).toThrow('required is not supported');
  expect(() => new ForestBuilder({ forbidden: [0] })).toThrow('forbidden is not supported');
});

test.each([
  (options) => spanningForest(path(), options),
  (options) => minimumSpanningTree.assign(path(), options),
  (options) => kruskal({ nodeCount: 0, sources: [], targets: [] }, options),
  (options) => clusters(path(), { count: 1, ...options }),
  (options) => components(path(), options),
  (options) => dendrogram(path(), options),
  (options) => bottleneckEdge(path(), 'a', 'b', options),
  (options) => new ForestBuilder(options),
])('entry point %# refuses a misspelt option, and ignores a foreign one', (call) => {
  expect(() => call({ maximun: true })).toThrow('did you mean maximum');
  expect(() => call({ weight: 'km' })).toThrow('did you mean getEdgeWeight');
  expect(() => call({ colour: 'red' })).not.toThrow();
});
