import { seeded } from '../random.js';

export interface Workload {
  readonly nodeCount: number;
  readonly sources: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float64Array;
}

type Pairs = readonly (readonly [number, number])[];
/** Gives a weight from a random number in [0, 1) and the edge's index. */
type Weigh = (random: number, edge: number) => number;

/** Distinct pairs without loops, since a sparse matrix would add parallel edges together. */
function randomPairs(nodeCount: number, edgeCount: number): Pairs {
  const random = seeded(1);
  const seen = new Set<number>();
  const pairs: [number, number][] = [];
  while (pairs.length < edgeCount) {
    const [a, b] = [Math.floor(random() * nodeCount), Math.floor(random() * nodeCount)];
    const key = Math.min(a, b) * nodeCount + Math.max(a, b);
    if (a !== b && !seen.has(key)) pairs.push([a, b]);
    seen.add(key);
  }
  return pairs;
}

function gridPairs(side: number): Pairs {
  const pairs: [number, number][] = [];
  for (let node = 0; node < side * side; node++) {
    if ((node + 1) % side !== 0) pairs.push([node, node + 1]);
    if (node + side < side * side) pairs.push([node, node + side]);
  }
  return pairs;
}

function allPairs(nodeCount: number): Pairs {
  const pairs: [number, number][] = [];
  for (let a = 0; a < nodeCount; a++) for (let b = a + 1; b < nodeCount; b++) pairs.push([a, b]);
  return pairs;
}

/** No weight is 0, which SciPy takes for no edge. */
function workload(
  nodeCount: number,
  pairs: Pairs,
  weigh: Weigh = (random) => 1 - random,
): Workload {
  const random = seeded(2);
  return {
    nodeCount,
    sources: Int32Array.from(pairs, ([source]) => source),
    targets: Int32Array.from(pairs, ([, target]) => target),
    weights: Float64Array.from(pairs, (_, edge) => weigh(random(), edge)),
  };
}

const randomGraph = (weigh?: Weigh): Workload => workload(1e5, randomPairs(1e5, 1e6), weigh);

/** A random graph with a cycle through all its nodes, so that each can be reached from any other. */
export function connectedGraph(nodeCount: number, edgeCount: number): Workload {
  const cycle = Array.from(
    { length: nodeCount },
    (_, node) => [node, (node + 1) % nodeCount] as const,
  );
  const others = randomPairs(nodeCount, edgeCount - nodeCount).filter(
    ([a, b]) => ![1, nodeCount - 1].includes(Math.abs(a - b)),
  );
  return workload(nodeCount, [...cycle, ...others]);
}

const NODES = 50_000;
const each = (pair: (node: number) => readonly [number, number]): Pairs =>
  Array.from({ length: NODES - 1 }, (_, i) => pair(i + 1));

/** Graphs of about 50,000 nodes each, for edits. */
export const editedGraphs: Readonly<Record<string, () => Workload>> = {
  random: () => workload(NODES, randomPairs(NODES, 8 * NODES)),
  grid: () => workload(224 ** 2, gridPairs(224)),
  cycle: () => workload(NODES, [...each((node) => [node - 1, node]), [NODES - 1, 0]]),
  star: () =>
    workload(
      NODES,
      each((node) => [0, node]),
    ),
};

/** Graphs of about 10^6 edges each. */
export const workloads: Readonly<Record<string, () => Workload>> = {
  random: () => randomGraph(),
  grid: () => workload(708 ** 2, gridPairs(708)),
  complete: () => workload(1415, allPairs(1415)),
  equal: () => randomGraph(() => 1),
  sorted: () => randomGraph((_, edge) => edge + 1),
  reversed: () => randomGraph((_, edge) => 1e6 - edge),
  skewed: () => randomGraph((random) => 1 + random ** 40 * 1e12),
};

/** A forest as the sides are compared: sums taken in different orders differ in their last digits. */
export function outcome(edgeCount: number, weight: number): object {
  return { edgeCount, weight: weight.toPrecision(9) };
}
