import fc from 'fast-check';
import { expect, test } from 'vitest';
import { kruskal, spanningForest, steinerTree } from '../src/index.js';
import {
  allEdges,
  fromTriples,
  graphs,
  naiveForest,
  paint,
  randomGraph,
  seeded,
  thrownBy,
  toGraphology,
} from './model.js';

const total = (graph, edges) => [...edges].reduce((sum, edge) => sum + graph.weights[edge], 0);

function joins(graph, edges, terminals) {
  const { colours } = paint(graph, edges);
  return terminals.every((terminal) => colours[terminal] === colours[terminals[0]]);
}

/** The weight of the lightest tree, by trying every set of nodes. */
function optimum(graph, terminals) {
  const byWeight = allEdges(graph).sort(
    (a, b) =>
      Number(graph.weights[a] > graph.weights[b]) - Number(graph.weights[a] < graph.weights[b]),
  );
  let best = Infinity;
  for (let mask = 0; mask < 2 ** graph.nodeCount; mask++) {
    const inside = byWeight.filter(
      (e) => (mask >> graph.sources[e]) & (mask >> graph.targets[e]) & 1,
    );
    if (joins(graph, inside, terminals))
      best = Math.min(best, total(graph, paint(graph, inside).used));
  }
  return best;
}

function expectTree(graph, terminals, { edges, weight }) {
  const ends = [...edges].flatMap((edge) => [graph.sources[edge], graph.targets[edge]]);
  expect(paint(graph, [...edges]).used).toHaveLength(edges.length);
  expect(joins(graph, [...edges], [...terminals, ...ends])).toBe(true);
  const leaves = ends.filter((node) => ends.indexOf(node) === ends.lastIndexOf(node));
  expect(terminals).toEqual(expect.arrayContaining(leaves));
  expect(weight).toBe(total(graph, edges));
}

test('joins the terminals within the bound, with no other leaves', () => {
  const weights = fc.oneof(
    { arbitrary: fc.nat(9), weight: 30 },
    { arbitrary: fc.constant(Infinity), weight: 1 },
  );
  fc.assert(
    fc.property(graphs(weights, 8, 22), fc.array(fc.nat(), { maxLength: 6 }), (graph, picks) => {
      const terminals = picks.map((pick) => pick % graph.nodeCount);
      if (!joins(graph, allEdges(graph), terminals)) {
        const { nodes } = thrownBy(() => steinerTree(graph, terminals));
        const apart = terminals.filter(
          (node) => !joins(graph, allEdges(graph), [terminals[0], node]),
        );
        expect(nodes).toEqual([terminals[0], ...new Set(apart)]);
        return;
      }
      const tree = steinerTree(graph, terminals);
      expectTree(graph, terminals, tree);
      const count = Math.max(2, new Set(terminals).size);
      expect(tree.weight * count).toBeLessThanOrEqual((2 * count - 2) * optimum(graph, terminals));
      expect(
        steinerTree(
          toGraphology(graph),
          terminals.map((node) => `n${node}`),
        ),
      ).toEqual({
        edges: Array.from(tree.edges, (edge) => `e${edge}`),
        weight: tree.weight,
      });
    }),
    { ...seeded, numRuns: 600 },
  );
});

test('weighs no more than the spanning tree of the shortest distances', () => {
  for (let seed = 0; seed < 60; seed++) {
    const graph = randomGraph(seed, 50, 260, (r) => Math.floor(10 ** (1 + (seed % 3)) * r ** 2));
    const far = Array.from({ length: 50 }, () => Array(50).fill(Infinity));
    graph.weights.forEach((weight, edge) => {
      const [a, b] = [graph.sources[edge], graph.targets[edge]];
      far[a][b] = far[b][a] = Math.min(far[a][b], weight);
    });
    for (const k of far.keys())
      for (const row of far)
        for (const b of far.keys()) row[b] = Math.min(row[b], row[k] + far[k][b]);
    const terminals = [...far.keys()].slice(0, 3 + (seed % 12));
    const closure = fromTriples(
      50,
      terminals.flatMap((a) => terminals.map((b) => [a, b, far[a][b]])),
    );
    const tree = steinerTree(graph, terminals);
    expectTree(graph, terminals, tree);
    expect(tree.weight).toBeLessThanOrEqual(total(closure, naiveForest(closure)));
  }
});

test('in a larger graph, two terminals get the shortest path, and all the minimum tree', () => {
  const graph = randomGraph(4, 800, 9000, (r) => Math.floor(1000 * r));
  const distances = Array.from({ length: 800 }, (_, node) => (node === 0 ? 0 : Infinity));
  for (let round = 0; round < 40; round++) {
    graph.weights.forEach((weight, edge) => {
      const [a, b] = [graph.sources[edge], graph.targets[edge]];
      distances[a] = Math.min(distances[a], distances[b] + weight);
      distances[b] = Math.min(distances[b], distances[a] + weight);
    });
  }
  for (let node = 1; node < 30; node++)
    expect(steinerTree(graph, [0, node]).weight).toBe(distances[node]);
  expect(steinerTree(graph, distances.keys()).weight).toBe(total(graph, naiveForest(graph)));
  const some = [...distances.keys()].filter((node) => node % 9 === 0);
  expectTree(graph, some, steinerTree(graph, some));
});

const detour = fromTriples(4, [
  [0, 1, 1],
  [1, 2, 1],
  [0, 2, 5],
  [2, 3, 9],
]);

test('takes the options for weights, and forbidden edges', () => {
  const graph = toGraphology(detour);
  const join = (options) => steinerTree(graph, new Set(['n0', 'n2']), options);
  expect(join()).toEqual({ edges: ['e0', 'e1'], weight: 2 });
  expect(join({ forbidden: ['e1'] })).toEqual({ edges: ['e2'], weight: 5 });
  expect(join({ getEdgeWeight: null })).toEqual({ edges: ['e2'], weight: 1 });
  expect(join({ getEdgeWeight: (_, { weight }) => weight + 4 }).weight).toBe(9);
  expect(() => join({ maximum: true })).toThrow('maximum is not supported');
  expect(() => join({ required: ['e3'] })).toThrow('required is not supported');
  expect(() => join({ directed: true })).toThrow('call arborescence');
});

test('names a negative weight, an unknown terminal, and terminals that are apart', () => {
  const graph = toGraphology(detour);
  graph.addNode('island');
  expect(() => steinerTree(graph, ['n0', 'n3', 'island'])).toThrow(
    'steinerTree: no path joins terminal "n0" to "island"',
  );
  expect(() => steinerTree(graph, ['n0', 'x'])).toThrow('terminal "x" is not in the graph');
  expect(() => steinerTree(graph, 'n0')).toThrow('terminals must be a list of nodes');
  graph.setEdgeAttribute('e3', 'weight', -1);
  const error = thrownBy(() => steinerTree(graph, ['n0', 'n1']));
  expect(error).toBeInstanceOf(RangeError);
  expect(error).toMatchObject({ edge: 'e3', message: expect.stringContaining('edge "e3" is -1') });
});

test('the forest functions name the right one for terminals, a root or direction', () => {
  for (const find of [
    (options) => spanningForest(toGraphology(detour), options),
    (options) => kruskal(detour, options),
  ]) {
    expect(() => find({ terminals: [0] })).toThrow(/no option terminals.*steinerTree/);
    expect(() => find({ root: 0 })).toThrow(/no option root.*arborescence/);
    expect(() => find({ directed: true })).toThrow(/no option directed.*arborescence/);
    expect(find({ directed: false, root: undefined }).weight).toBe(11);
  }
});
