import { kruskal } from '@equiv/spanning-tree';
import { type Contender, compare, Timed } from '../harness.js';
import { hasModule, python } from './python.js';
import { outcome, type Workload } from './workloads.js';

/** Times only the call, on a CSR matrix that is ready, and only after a first call. */
const SCIPY = `
import json, sys, time
import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import minimum_spanning_tree

n, m = map(int, sys.argv[1:])
data = sys.stdin.buffer.read()
weights = np.frombuffer(data, np.float64, m)
sources, targets = np.frombuffer(data, np.int32, 2 * m, 8 * m).reshape(2, m)
matrix = csr_matrix((weights, (sources, targets)), shape=(n, n))
minimum_spanning_tree(matrix)
start = time.perf_counter()
tree = minimum_spanning_tree(matrix)
print(json.dumps([1000 * (time.perf_counter() - start), tree.nnz, tree.sum()]))
`;

export async function benchArrays(name: string, graph: Workload): Promise<void> {
  const { nodeCount, sources, targets, weights } = graph;
  const contenders: Contender[] = [
    {
      name: 'kruskal',
      run() {
        // Like SciPy's, the call is timed right after another.
        kruskal(graph);
        const start = performance.now();
        const { edges, weight } = kruskal(graph);
        return new Timed(performance.now() - start, outcome(edges.length, weight));
      },
    },
  ];
  if (hasModule('scipy')) {
    const input = Buffer.concat(
      [weights, sources, targets].map(({ buffer }) => new Uint8Array(buffer)),
    );
    contenders.push({
      name: "SciPy's minimum_spanning_tree",
      run() {
        const size = [nodeCount, sources.length].map(String);
        const [milliseconds, edgeCount, weight] = python<number[]>(SCIPY, size, input);
        return new Timed(milliseconds, outcome(edgeCount, weight));
      },
    });
  }
  await compare(`arrays, ${name}: ${nodeCount} nodes, ${sources.length} edges`, contenders, {
    rounds: 7,
  });
}
