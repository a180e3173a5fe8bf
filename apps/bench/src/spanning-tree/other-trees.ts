import { arborescence, kruskal, steinerTree } from '@equiv/spanning-tree';
import { DirectedGraph, UndirectedGraph } from 'graphology';
import type { AbstractGraph } from 'graphology-types';
import { compare, Timed } from '../harness.js';
import { hasModule, python } from './python.js';
import { connectedGraph, type Workload, workloads } from './workloads.js';

/** Times only the call, on a graph that is ready. From version 3, networkx has Mehlhorn's method too. */
const NETWORKX = `
import json, sys, time
import networkx as nx

edges, terminals = json.load(sys.stdin)
graph = nx.Graph() if terminals else nx.DiGraph()
graph.add_weighted_edges_from(edges)
method = {} if nx.__version__.startswith("2.") else {"method": "mehlhorn"}
start = time.perf_counter()
if terminals:
    tree = nx.approximation.steiner_tree(graph, terminals, **method)
else:
    tree = nx.minimum_spanning_arborescence(graph)
print(json.dumps([1000 * (time.perf_counter() - start), tree.size("weight")]))
`;

/** Times a call on arrays and on graphology beside networkx, and prints the weights that they found. */
async function besideNetworkx(
  title: string,
  arrays: Workload,
  terminals: number[] | undefined,
  digest: (weight: number) => unknown,
): Promise<void> {
  if (!hasModule('networkx')) return;
  const edges = Array.from(arrays.weights, (weight, i) => [
    arrays.sources[i],
    arrays.targets[i],
    weight,
  ]);
  const graph: AbstractGraph = terminals ? new UndirectedGraph() : new DirectedGraph();
  for (const [source, target, weight] of edges) graph.mergeEdge(source, target, { weight });
  const weights = new Map<string, number>();
  const side = (name: string, run: () => number | Timed) => ({
    name,
    run(): unknown {
      const result = run();
      const weight = result instanceof Timed ? (result.result as number) : result;
      weights.set(name, weight);
      return result instanceof Timed
        ? new Timed(result.milliseconds, digest(weight))
        : digest(weight);
    },
  });
  const find = (form: AbstractGraph | Workload): number =>
    (terminals ? steinerTree(form as Workload, terminals) : arborescence(form as Workload)).weight;
  // Calls this short take V8 longer to optimize than the rounds last.
  for (let turn = 0; turn < 10; turn++) [graph, arrays].map(find);
  const input = Buffer.from(JSON.stringify([edges, terminals ?? null]));
  await compare(
    `${title}: ${arrays.nodeCount} nodes, ${edges.length} edges`,
    [
      side('graphology', () => find(graph)),
      side('arrays', () => find(arrays)),
      side('networkx', () => new Timed(...python<[number, number]>(NETWORKX, [], input))),
    ],
    { rounds: 3, warmUps: 0 },
  );
  console.log(
    `  weights: ${[...weights].map(([name, weight]) => `${name} ${weight.toFixed(4)}`).join(', ')}`,
  );
}

/** The trees differ, so only their times are compared. */
async function besideKruskal(
  title: string,
  graph: Workload,
  sides: Record<string, () => unknown>,
): Promise<void> {
  await compare(
    `${title}: ${graph.nodeCount} nodes, ${graph.sources.length} edges`,
    Object.entries({ kruskal: () => kruskal(graph), ...sides }).map(([name, run]) => ({
      name,
      run: () => void run(),
    })),
    { rounds: 3, warmUps: 1 },
  );
}

function everyNth(step: number, nodeCount: number): number[] {
  return Array.from({ length: nodeCount / step }, (_, i) => i * step);
}

export async function benchSteiner(shapes: readonly string[]): Promise<void> {
  for (const shape of shapes) {
    const graph = workloads[shape]();
    const [few, many] = [500, 2].map((step) => everyNth(step, graph.nodeCount));
    await besideKruskal(`Steiner trees, ${shape}`, graph, {
      [`steinerTree of ${few.length} nodes`]: () => steinerTree(graph, few),
      [`steinerTree of ${many.length} nodes`]: () => steinerTree(graph, many),
    });
  }
  // Two approximations need not agree. Before version 3, networkx finds all shortest paths.
  const old =
    hasModule('networkx') &&
    python<number>('import networkx; print(networkx.__version__[0])', []) < 3;
  const nodeCount = old ? 500 : 10_000;
  await besideNetworkx(
    'Steiner tree of one node in 50',
    connectedGraph(nodeCount, 5 * nodeCount),
    everyNth(50, nodeCount),
    Number.isFinite,
  );
}

export async function benchArborescence(shapes: readonly string[]): Promise<void> {
  const isDirected = (): boolean => false;
  for (const shape of shapes) {
    const graph = workloads[shape]();
    await besideKruskal(`arborescences, ${shape}`, graph, {
      'arborescence, each edge both ways': () => arborescence({ ...graph, isDirected }),
    });
  }
  const graph = connectedGraph(1e5, 1e6);
  await besideKruskal('arborescences, random arcs', graph, {
    'arborescence from a root': () => arborescence(graph, { root: 0 }),
    'arborescence from the best root': () => arborescence(graph),
  });
  await besideNetworkx('arborescence', connectedGraph(500, 5000), undefined, (weight) =>
    weight.toPrecision(9),
  );
}
