// Sets and forests that follow change. Arguments: any of random, grid, cycle, star, records and memory.
import { deepStrictEqual } from 'node:assert';
import { spanningForest, type TrackedForest, trackForest } from '@equiv/spanning-tree';
import { DisjointSets } from '@equiv/union-find';
import { DynamicSets } from '@equiv/union-find/dynamic';
import { MultiUndirectedGraph, UndirectedGraph } from 'graphology';
import { plainForest } from '../everyday/plain/forests.js';
import { compare, median, runParts } from '../harness.js';
import { seeded } from '../random.js';
import { editedGraphs, type Workload } from '../spanning-tree/workloads.js';

const EDITS = 2000;
const ROUNDS = 5;

function graphOf({ sources, targets, weights }: Workload): UndirectedGraph {
  const graph = new UndirectedGraph();
  for (const [i, weight] of weights.entries()) graph.mergeEdge(sources[i], targets[i], { weight });
  return graph;
}

function timed<T>(run: () => T): [milliseconds: number, result: T] {
  const start = performance.now();
  const result = run();
  return [performance.now() - start, result];
}

/** Gives new weights to edges, every other one of the forest, and reads the total after each. */
function editor(graph: UndirectedGraph, forest: TrackedForest, random: () => number): () => number {
  const pools = [forest.edges(), graph.edges()];
  return () => {
    let total = 0;
    for (let i = 0; i < EDITS; i++) {
      const pool = pools[i & 1];
      graph.setEdgeAttribute(pool[Math.floor(random() * pool.length)], 'weight', random());
      total += forest.weight;
    }
    return total;
  };
}

async function reweigh(name: string): Promise<void> {
  const graph = graphOf(editedGraphs[name]());
  const start = (): number => {
    const tracked = trackForest(graph);
    tracked.stop();
    return tracked.components;
  };
  await compare(
    `${name}: ${graph.order} nodes, ${graph.size} edges`,
    [
      { name: 'spanningForest', run: () => spanningForest(graph).components },
      { name: 'starting to track', run: start },
    ],
    { rounds: ROUNDS, warmUps: 1 },
  );
  const forest = trackForest(graph);
  const random = seeded(3);
  const rounds = Array.from({ length: ROUNDS }, () => {
    const edit = timed(editor(graph, forest, random))[0] / EDITS;
    const [plain, kept] = timed(() => plainForest(graph));
    const [whole, { edges }] = timed(() => spanningForest(graph));
    deepStrictEqual([forest.edges(), kept.map(({ key }) => key)], [edges, edges]);
    return [1000 * edit, plain / edit, whole / edit];
  });
  const [edit, plain, whole] = [0, 1, 2].map((i) => median(rounds.map((round) => round[i])));
  console.log(
    `  an edit takes ${edit.toFixed(1)} µs: ${plain.toFixed(0)} times as quick as plain code ` +
      `on the whole graph, and ${whole.toFixed(0)} times as quick as spanningForest`,
  );
}

/** 500,000 unions of records within groups of 50, and then 10,000 retractions. */
function records(): void {
  const random = seeded(4);
  const names = Array.from({ length: 400_000 }, (_, i) => `record${i}`);
  const pairs = Array.from({ length: 500_000 }, () => {
    const group = 50 * Math.floor((random() * names.length) / 50);
    return [0, 1].map(() => names[group + Math.floor(random() * 50)]);
  });
  const wrong = pairs.filter((_, i) => i % 50 === 0);
  const rounds = Array.from({ length: ROUNDS }, () => {
    const fixed = new DisjointSets<string>();
    const dynamic = new DynamicSets<string, number>();
    globalThis.gc?.();
    const [base] = timed(() => {
      for (const [x, y] of pairs) fixed.union(x, y);
    });
    globalThis.gc?.();
    const [unions] = timed(() => {
      for (const [x, y] of pairs) dynamic.union(x, y);
    });
    deepStrictEqual(dynamic.setCount, fixed.setCount);
    const [retractions] = timed(() => {
      for (const [x, y] of wrong) dynamic.retract(x, y);
    });
    return [base, unions / base, retractions / base];
  });
  const [base, unions, retractions] = [0, 1, 2].map((i) => median(rounds.map((round) => round[i])));
  console.log(
    `\nrecords: DisjointSets takes ${base.toFixed(0)} ms; DynamicSets ${unions.toFixed(2)} times ` +
      `that, and its retractions ${retractions.toFixed(3)} times`,
  );
}

/** 10^7 edits of a graph of constant size, in which weights change and nodes and edges come and go. */
function memory(): void {
  const random = seeded(5);
  const graph = new MultiUndirectedGraph();
  const forest = trackForest(graph, { onChange() {} });
  const pick = (count: number): number => Math.floor(random() * count);
  const sizes: string[] = [];
  for (let edit = 1; edit <= 1e7; edit++) {
    const key = pick(300);
    if (!graph.hasEdge(key)) {
      const [x, y] = [pick(100), pick(100)];
      if (x !== y) graph.mergeEdgeWithKey(key, x, y, { weight: random() });
    } else if (edit % 100 === 0) graph.dropNode(graph.source(key));
    else if (edit % 3 === 0) graph.dropEdge(key);
    else graph.setEdgeAttribute(key, 'weight', random());
    if (edit % 2e6 !== 0) continue;
    deepStrictEqual(forest.weight, spanningForest(graph).weight);
    globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    sizes.push(((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1));
  }
  console.log(`\nmemory: ${sizes.join(', ')} MiB after each 2,000,000 edits`);
}

const graphs = Object.keys(editedGraphs).map((name) => [name, () => reweigh(name)]);
await runParts({ ...Object.fromEntries(graphs), records, memory });
