import fc from 'fast-check';
import Graph, { DirectedGraph, MultiDirectedGraph, MultiGraph, UndirectedGraph } from 'graphology';
import { expect, onTestFinished, test } from 'vitest';
import { maximumSpanningTree, minimumSpanningTree, spanningForest } from '../src/index.js';
import { anyWeight, graphs, naiveForest, randomGraph, seeded, toGraphology } from './model.js';

function triangle(Class = UndirectedGraph) {
  const graph = new Class({ allowSelfLoops: false });
  graph.setAttribute('title', 'roads');
  for (const node of 'abcd') graph.addNode(node, { label: node.toUpperCase() });
  graph.addEdgeWithKey('ab', 'a', 'b', { weight: 3, km: 10 });
  graph.addEdgeWithKey('bc', 'b', 'c', { km: 30 });
  graph.addEdgeWithKey('ca', 'c', 'a', { weight: 0, km: 20 });
  return graph;
}

test('keys, copies and marks agree with the textbook on mixed multigraphs', () => {
  fc.assert(
    fc.property(graphs(anyWeight, 12, 40), fc.boolean(), (arrays, maximum) => {
      const graph = toGraphology(arrays);
      const before = structuredClone(graph.export());
      const edges = naiveForest(arrays, maximum).map((edge) => `e${edge}`);
      const tree = maximum ? maximumSpanningTree : minimumSpanningTree;

      const forest = spanningForest(graph, { maximum });
      expect(forest).toMatchObject({ edges, components: graph.order - edges.length });
      expect(tree(graph).export()).toEqual({
        ...before,
        edges: before.edges.filter(({ key }) => edges.includes(key)),
      });
      expect(graph.export()).toEqual(before);

      expect(tree.assign(graph)).toEqual(forest);
      expect(graph.mapEdges((_, { inTree }) => inTree)).toEqual(
        graph.mapEdges((key) => edges.includes(key)),
      );
    }),
    seeded,
  );
});

test('getEdgeWeight is a name, a getter or null', () => {
  const graph = triangle();
  expect(spanningForest(graph)).toEqual({ edges: ['ca', 'bc'], weight: 1, components: 2 });
  expect(spanningForest(graph, { getEdgeWeight: 'km' }).weight).toBe(30);
  expect(spanningForest(graph, { getEdgeWeight: null }).edges).toEqual(['ab', 'bc']);
  expect(() => spanningForest(graph, { getEdgeWeight: 'constructor' })).toThrow(
    'spanningForest: no edge has the attribute "constructor"; the first edge has "weight", "km"',
  );
  const calls = [];
  spanningForest(graph, { getEdgeWeight: (...args) => calls.push(args) });
  expect(calls).toEqual(graph.mapEdges((...args) => args));
});

class Roads extends MultiGraph {}

test.each([Graph, DirectedGraph, UndirectedGraph, MultiDirectedGraph, Roads])(
  'the copy has the class, options and attributes of a $name',
  (Class) => {
    const graph = triangle(Class);
    const before = structuredClone(graph.export());
    const tree = minimumSpanningTree(graph);
    expect(tree.constructor).toBe(Class);
    expect(tree.export()).toEqual({ ...before, edges: before.edges.slice(1) });
    tree.setAttribute('title', '').setNodeAttribute('a', 'x', 1).setEdgeAttribute('bc', 'x', 1);
    expect(graph.export()).toEqual(before);
  },
);

test('a subclass may have a constructor of its own', () => {
  class Listed extends UndirectedGraph {
    constructor(roads) {
      super();
      for (const [a, b] of roads) this.mergeEdge(a, b);
    }
  }
  class Switched extends Graph {
    constructor(directed) {
      super({ type: directed ? 'directed' : 'undirected' });
    }
  }
  const switched = new Switched(false);
  switched.mergeEdge('a', 'b');
  for (const graph of [new Listed(['ab']), switched]) {
    expect(minimumSpanningTree(graph).export()).toEqual(graph.export());
  }
});

test('a weight function may itself ask for a forest', () => {
  const arrays = randomGraph(1, 40, 600, (r) => r);
  const [graph, other] = [arrays, randomGraph(2, 30, 80, (r) => r)].map(toGraphology);
  const getEdgeWeight = (_, { weight }) => spanningForest(other) && weight;
  const forbidden = naiveForest(arrays).map((edge) => `e${edge}`);
  expect(spanningForest(graph, { getEdgeWeight }).edges).toEqual(forbidden);
  const { edges } = spanningForest(graph, { forbidden });
  for (const edge of forbidden) graph.dropEdge(edge);
  expect(edges).toEqual(spanningForest(graph).edges);
});

test('required and forbidden edges are given by key', () => {
  const graph = triangle();
  expect(spanningForest(graph, { required: new Set(['ab']) }).edges).toEqual(['ab', 'ca']);
  expect(minimumSpanningTree(graph, { forbidden: ['ca', 'ab'] }).edges()).toEqual(['bc']);
  expect(() => spanningForest(graph, { required: ['ab', 'bc', 'ca'] })).toThrow(
    'required edge "ca" closes a cycle',
  );
  expect(() => spanningForest(graph, { forbidden: ['xy'] })).toThrow(
    'forbidden edge "xy" is not in the graph',
  );
});

test('assign marks the attribute asked for, and marks nothing when it refuses', () => {
  const graph = triangle().setEdgeAttribute('ca', 'weight', '0');
  const before = structuredClone(graph.export());
  expect(() => minimumSpanningTree.assign(graph)).toThrow(
    'minimumSpanningTree.assign: the weight of edge "ca" is "0", not a number',
  );
  expect(graph.export()).toEqual(before);
  minimumSpanningTree.assign(graph, { skipInvalid: true, edgeTreeAttribute: 'mst' });
  expect(graph.mapEdges((_, { mst }) => mst)).toEqual([true, true, false]);
});

test.each(['__proto__', 'constructor'])('a node may be named %s', (name) => {
  // Building the input sets these through graphology's own fault; building the copy must not.
  const clean = () => [Object, Object.prototype].map((o) => Reflect.deleteProperty(o, 'previous'));
  onTestFinished(clean);
  const graph = new MultiGraph();
  graph.mergeEdgeWithKey('in', 'a', name);
  graph.mergeEdgeWithKey('out', name, 'b');
  clean();
  const tree = minimumSpanningTree(graph);
  expect('previous' in Object).toBe(false);
  expect(tree.edges()).toEqual(['in', 'out']);
  expect(tree.edges('a')).toEqual(['in']);
});

test('refuses what is no graph, and a getEdgeWeight of the wrong kind', () => {
  expect(() => spanningForest({})).toThrow(
    'spanningForest: the given graph is not a valid graphology instance',
  );
  expect(() => maximumSpanningTree(null)).toThrow(/^maximumSpanningTree: the given graph/);
  expect(() => spanningForest(triangle(), { getEdgeWeight: 1 })).toThrow(TypeError);
});
