import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arborescence, kruskal } from '../src/index.js';
import {
  allEdges,
  fromTriples,
  graphs,
  randomGraph,
  seeded,
  smallWeight,
  thrownBy,
  toGraphology,
} from './model.js';

/** As `toGraphology` has it, every third edge is directed. */
const mixed = (graph) => ({ ...graph, isDirected: (edge) => edge % 3 === 0 });
const total = (graph, edges) => [...edges].reduce((sum, edge) => sum + graph.weights[edge], 0);

function reached({ sources, targets, isDirected }, edges, root) {
  const nodes = new Set([root]);
  for (const node of nodes) {
    for (const edge of edges) {
      if (sources[edge] === node) nodes.add(targets[edge]);
      if (targets[edge] === node && isDirected?.(edge) === false) nodes.add(sources[edge]);
    }
  }
  return nodes;
}

/** The weight of every arborescence from a root, by trying every set of edges that is large enough. */
function everyWeight(graph, root, edges = [], next = 0) {
  if (edges.length === graph.nodeCount - 1) {
    return reached(graph, edges, root).size === graph.nodeCount ? [total(graph, edges)] : [];
  }
  return allEdges(graph)
    .slice(next)
    .flatMap((edge) => everyWeight(graph, root, [...edges, edge], edge + 1));
}

test.each([
  ['small', smallWeight],
  ['huge', smallWeight.map((weight) => weight * 2 ** 1019)],
  ['infinite', fc.oneof(smallWeight, smallWeight, fc.constant(Infinity))],
])('is the best of all arborescences, with %s weights', (_, weight) => {
  fc.assert(
    fc.property(
      graphs(weight, 6, 13),
      fc.boolean(),
      fc.boolean(),
      fc.option(fc.nat(), { freq: 2 }),
      (arcs, mix, maximum, pick) => {
        const graph = mix ? mixed(arcs) : arcs;
        const nodes = [...Array(graph.nodeCount).keys()];
        const root = pick === null ? undefined : pick % graph.nodeCount;
        const weights = (root === undefined ? nodes : [root]).flatMap((node) =>
          everyWeight(graph, node),
        );
        if (weights.length === 0) {
          const named = thrownBy(() => arborescence(graph, { root, maximum })).nodes;
          const from = (node) => reached(graph, allEdges(graph), node);
          if (root === undefined)
            expect(nodes.some((node) => from(node).has(named[0]) && from(node).has(named[1]))).toBe(
              false,
            );
          else expect(named).toEqual([root, ...nodes.filter((node) => !from(root).has(node))]);
          return;
        }
        const tree = arborescence(graph, { root, maximum });
        expect(tree.weight).toBe(maximum ? Math.max(...weights) : Math.min(...weights));
        expect(tree.weight).toBe(total(graph, tree.edges));
        expect(tree.edges).toHaveLength(graph.nodeCount - 1);
        expect(reached(graph, tree.edges, root ?? tree.root).size).toBe(graph.nodeCount);
        if (!mix) return;
        const keyed = arborescence(toGraphology(graph), {
          root: root === undefined ? root : `n${root}`,
          maximum,
        });
        expect(keyed.edges).toEqual(Array.from(tree.edges, (edge) => `e${edge}`));
        expect(keyed.root).toBe(root === undefined ? `n${tree.root}` : undefined);
      },
    ),
    { ...seeded, numRuns: 500 },
  );
});

test('where every edge leads both ways, it weighs what the spanning tree does', () => {
  const graph = randomGraph(2, 3000, 40_000, (r) => Math.floor(1e6 * r));
  const isDirected = () => false;
  for (const options of [{}, { root: 17 }, { maximum: true }]) {
    const { weight } = kruskal(graph, { maximum: options.maximum });
    expect(arborescence({ ...graph, isDirected }, options).weight).toBe(weight);
  }
});

test('cycles may nest as deep as the graph is large', () => {
  const size = 200_000;
  const arcs = Array.from({ length: size - 1 }, (_, node) => [
    [node, node + 1, 1],
    [node + 1, 0, node + 2],
  ]);
  const graph = fromTriples(size, arcs.flat());
  expect(arborescence(graph)).toMatchObject({ root: 0, weight: size - 1 });
  expect(arborescence(graph, { root: size - 1 }).weight).toBe(2 * size - 2);
});

test('the best root is found beside weights that dwarf the others', () => {
  const graph = fromTriples(3, [
    [0, 1, 0.3],
    [1, 0, 0.1],
    [1, 2, 0.2],
    [2, 1, 1e30],
    [2, 0, Infinity],
  ]);
  expect(arborescence(graph)).toMatchObject({ root: 1, edges: Uint32Array.of(1, 2) });
});

test('takes the options for weights, and names what it refuses', () => {
  const graph = toGraphology(
    fromTriples(3, [
      [0, 1, 5],
      [0, 1, 6],
      [1, 2, 1],
    ]),
  );
  expect(arborescence(graph, { root: 'n0' })).toEqual({ edges: ['e0', 'e2'], weight: 6 });
  expect(arborescence(graph, { root: 'n0', forbidden: ['e0'], directed: true }).weight).toBe(7);
  expect(arborescence(graph, { getEdgeWeight: (_, { weight }) => -weight }).weight).toBe(-7);
  expect(() => arborescence(graph, { root: 'n2', forbidden: ['e1'] })).toThrow(
    'arborescence: the root "n2" cannot reach "n0"',
  );
  expect(() => arborescence(fromTriples(9, []), { root: 0 })).toThrow(
    'cannot reach 1, 2, 3, 4, 5 and 3 more',
  );
  expect(() => arborescence(fromTriples(2, []))).toThrow('no one node can reach 0 and also 1');
  expect(() => arborescence(graph, { root: 'x' })).toThrow('root "x" is not in the graph');
  expect(() => arborescence(graph, { directed: false })).toThrow('call spanningForest');
  expect(() => arborescence({ ...fromTriples(2, [[0, 1, 1]]), isDirected: false })).toThrow(
    'isDirected must be a function',
  );
  expect(arborescence(fromTriples(0, []))).toEqual({ edges: new Uint32Array(), weight: 0 });
});
