import fc from 'fast-check';
import { MultiGraph } from 'graphology';

export const seeded = { seed: 5, numRuns: 300 };

const awkward = [0, -0, 1, 1 + 2 ** -52, 1 - 2 ** -53, -1, -1 - 2 ** -52, 5e-324, -5e-324, 1e308];
export const anyWeight = fc.oneof(
  fc.integer({ min: -2, max: 2 }),
  fc.constantFrom(...awkward, Infinity, -Infinity),
  fc.double({ noNaN: true }),
);
export const smallWeight = fc.integer({ min: -3, max: 4 });

/** Graphs in arrays, with loops, parallel edges and isolated nodes. */
export function graphs(weight, maxNodes, maxEdges) {
  return fc.integer({ min: 1, max: maxNodes }).chain((nodeCount) => {
    const node = fc.nat(nodeCount - 1);
    return fc
      .array(fc.tuple(node, node, weight), { maxLength: maxEdges, size: 'max' })
      .map((edges) => fromTriples(nodeCount, edges));
  });
}

export function fromTriples(nodeCount, edges) {
  const column = (i) => edges.map((edge) => edge[i]);
  return { nodeCount, sources: column(0), targets: column(1), weights: column(2) };
}

/** The same graph in graphology, with nodes `n0`... and edges `e0`..., every third directed. */
export function toGraphology({ nodeCount, sources, targets, weights }) {
  const graph = new MultiGraph();
  for (let node = 0; node < nodeCount; node++) graph.addNode(`n${node}`);
  weights.forEach((weight, i) => {
    const add = i % 3 ? 'addUndirectedEdgeWithKey' : 'addDirectedEdgeWithKey';
    graph[add](`e${i}`, `n${sources[i]}`, `n${targets[i]}`, { weight });
  });
  return graph;
}

/** Colours nodes alike when the edges join them, and lists the edges that changed a colour. */
export function paint({ nodeCount, sources, targets }, edges) {
  const colours = Array.from({ length: nodeCount }, (_, node) => node);
  const used = edges.filter((edge) => {
    const [a, b] = [colours[sources[edge]], colours[targets[edge]]].sort((x, y) => x - y);
    if (a === b) return false;
    for (let node = 0; node < nodeCount; node++) if (colours[node] === b) colours[node] = a;
    return true;
  });
  return { colours, used };
}

export const allEdges = (graph) => Array.from(graph.sources, (_, edge) => edge);

/** The textbook algorithm: one stable sort, then relabelling. */
export function naiveForest(graph, maximum = false) {
  const key = (edge) => (maximum ? -graph.weights[edge] : graph.weights[edge]);
  const order = allEdges(graph).sort((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
  return paint(graph, order).used;
}

/** Every spanning forest that can be made of some edges, by trying each subset. */
export function everyForest(graph, edges) {
  const size = paint(graph, edges).used.length;
  return Array.from({ length: 2 ** edges.length }, (_, mask) =>
    edges.filter((_, i) => (mask >> i) & 1),
  ).filter((subset) => subset.length === size && paint(graph, subset).used.length === size);
}

/** A seeded source of numbers in [0, 1). */
export function randoms(seed) {
  let state = seed + 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('the call did not throw');
}

/** A larger graph from a seed. `weigh` is given a number in [0, 1) and the edge's index. */
export function randomGraph(seed, nodeCount, edgeCount, weigh) {
  const random = randoms(seed);
  const node = () => Math.floor(random() * nodeCount);
  const edges = Array.from({ length: edgeCount }, (_, i) => [node(), node(), weigh(random(), i)]);
  return fromTriples(nodeCount, edges);
}
