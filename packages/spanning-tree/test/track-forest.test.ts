import fc from 'fast-check';
import Graph from 'graphology';
import { expect, test, vi } from 'vitest';
import { bottleneckEdge, spanningForest, trackForest } from '../src/index.js';

const NODES = 14;
const any = (list, pick) => list[pick % list.length];
const onEdge = (edit) => (graph, pick, weight) =>
  graph.size > 0 && edit(graph, any(graph.edges(), pick), weight);
const onNode = (edit) => (graph, pick, weight) =>
  graph.order > 0 && edit(graph, any(graph.nodes(), pick), weight);
const join = (method) => (graph, pick, weight) =>
  graph[method](pick % NODES, (pick >> 8) % NODES, { weight });
const rarely = (edit) => (graph, pick) => pick % 7 === 0 && edit(graph);
const reweigh = onEdge((graph, edge, weight) => graph.setEdgeAttribute(edge, 'weight', weight));

const EDITS = [
  ...Array(5).fill(join('mergeUndirectedEdge')),
  ...Array(5).fill(join('mergeDirectedEdge')),
  ...Array(4).fill(reweigh),
  ...Array(2).fill(onEdge((graph, edge) => graph.dropEdge(edge))),
  onEdge((graph, edge, weight) => graph.replaceEdgeAttributes(edge, { weight })),
  onEdge((graph, edge) => graph.removeEdgeAttribute(edge, 'weight')),
  onNode((graph, node, weight) => graph.setNodeAttribute(node, 'toll', weight)),
  onNode((graph, node, weight) => weight === 0 && graph.dropNode(node)),
  (graph, pick) => graph.mergeNode(pick % NODES),
  (graph, pick) =>
    graph.updateEachEdgeAttributes((_, { weight }) => ({ weight: (weight + pick) % 5 || 0 })),
  rarely((graph) => graph.updateEachNodeAttributes(() => ({ toll: 1 }))),
  rarely((graph) => graph.updateAttribute('scale', (scale = 1) => -scale)),
  (graph, pick) => pick % 41 === 0 && (pick % 2 ? graph.clear() : graph.clearEdges()),
];
const weights = fc.constantFrom(0, 1, 2, 3, -1, 0.1, 0.7, 1e9);
const tolled =
  (graph) =>
  (_, { weight = 1 }, _s, _t, from, to) =>
    graph.getAttribute('scale') === -1 ? -weight : weight + (from.toll ?? 0) + (to.toll ?? 0);

test.each([
  ['plain weights', false, () => ({}), weights],
  ['a maximum', true, () => ({ maximum: true }), weights],
  ['a function', true, (graph) => ({ getEdgeWeight: tolled(graph) }), weights],
  [
    'skipped weights',
    true,
    () => ({ skipInvalid: true }),
    fc.constantFrom(1, 2, Number.NaN, 'x', Infinity, -Infinity),
  ],
])('equals the forest found afresh, with %s', (_, multi, optionsFor, weight) => {
  const edit = fc.tuple(fc.constantFrom(...EDITS), fc.noBias(fc.nat(2 ** 20)), weight);
  const edits = fc.array(edit, { minLength: 500, maxLength: 500 });
  const property = fc.property(edits, fc.nat(100), (all, start) => {
    const graph = new Graph({ multi });
    const options = optionsFor(graph);
    for (const [change, pick, value] of all.slice(0, start)) change(graph, pick, value);
    const heard = new Set(spanningForest(graph, options).edges);
    const onChange = (added, removed) => {
      expect(added.length + removed.length).toBeGreaterThan(0);
      for (const edge of removed) expect(heard.delete(edge)).toBe(true);
      for (const edge of added) expect(heard.size).toBeLessThan(heard.add(edge).size);
    };
    const forest = trackForest(graph, { ...options, onChange });
    for (const [change, pick, value] of all.slice(start)) {
      change(graph, pick, value);
      const want = spanningForest(graph, options);
      const { weight, components } = forest;
      expect({ edges: forest.edges(), weight, components }).toEqual(want);
      expect([...heard].sort()).toEqual(graph.filterEdges((edge) => forest.hasEdge(edge)).sort());
      if (graph.order === 0) continue;
      const [a, b] = [any(graph.nodes(), pick), any(graph.nodes(), pick >> 10)];
      const worst = bottleneckEdge(graph, a, b, options);
      expect([forest.bottleneckEdge(a, b), forest.connected(a, b)]).toEqual([
        worst,
        a === b || !!worst,
      ]);
    }
    forest.stop();
    expect(graph.eventNames()).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 6, endOnFailure: true });
});

function triangle() {
  const graph = new Graph();
  for (const [km, [a, b]] of ['ab', 'bc', 'ca'].entries())
    graph.mergeEdgeWithKey(a + b, a, b, { km });
  return graph;
}

test('the total is the exact sum, whatever the weights once were', () => {
  const double = fc.double({ noNaN: true });
  const property = fc.property(fc.array(double), double, double, (past, first, second) => {
    const graph = triangle();
    graph.dropEdge('ca');
    const forest = trackForest(graph, { getEdgeWeight: 'km' });
    expect(forest.weight).toBe(1);
    for (const [i, km] of [...past, first, second].reverse().entries()) {
      graph.setEdgeAttribute(i % 2 ? 'ab' : 'bc', 'km', km);
    }
    graph.setEdgeAttribute('ab', 'km', first).setEdgeAttribute('bc', 'km', second);
    expect(forest.weight).toBe(first + second + 0);
  });
  fc.assert(property, { seed: 9, numRuns: 500 });
});

test('an invalid weight makes every question throw, until it is mended', () => {
  const graph = triangle();
  const forest = trackForest(graph, { getEdgeWeight: 'km' });
  graph.setEdgeAttribute('ab', 'km', '7');
  graph.mergeEdgeWithKey('cd', 'c', 'd');
  for (const ask of [() => forest.weight, () => forest.edges(), () => forest.connected('a', 'b')]) {
    expect(ask).toThrow(/^trackForest: the weight of edge "ab"/);
  }
  graph.setEdgeAttribute('ab', 'km', 7);
  expect(() => forest.components).toThrow(/edge "cd" has no weight/);
  graph.dropNode('d');
  expect(forest.edges()).toEqual(['bc', 'ca']);
});

test('with onChange the edit throws too, and other forests still hear of it', () => {
  const graph = triangle();
  const onChange = vi.fn();
  trackForest(graph, { getEdgeWeight: 'km', onChange });
  const lenient = trackForest(graph, { getEdgeWeight: 'km', skipInvalid: true });
  expect(() => graph.setEdgeAttribute('ab', 'km', Number.NaN)).toThrow(/edge "ab"/);
  expect(lenient.edges()).toEqual(['bc', 'ca']);
  graph.setEdgeAttribute('ab', 'km', 5);
  expect(onChange.mock.calls).toEqual([[['ca'], ['ab']]]);
});

test('listeners may read the forest and edit the graph', () => {
  const graph = triangle();
  const seen = [];
  graph.on('edgeDropped', () => seen.push(forest.edges()));
  const onChange = ([added]) => added && graph.dropEdge(added);
  const forest = trackForest(graph, { getEdgeWeight: 'km', onChange });
  graph.dropEdge('ab');
  expect(seen).toEqual([['bc', 'ca'], ['bc']]);
});

test('refuses what it cannot do, and then does not listen', () => {
  const graph = triangle();
  expect(() => trackForest({})).toThrow(/^trackForest: .* graphology/);
  expect(() => trackForest(graph, { required: ['ab'] })).toThrow(/required is not supported/);
  expect(() => trackForest(graph, { onchange() {} })).toThrow(/did you mean onChange/);
  expect(() => trackForest(graph, { getEdgeWeight: 'miles' })).toThrow(/no edge has/);
  expect(graph.eventNames()).toEqual([]);
  expect(() => trackForest(graph).connected('a', 'z')).toThrow(/node "z" is not in the graph/);
});
