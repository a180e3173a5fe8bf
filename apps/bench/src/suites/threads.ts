// Arguments: the number of elements and of random unions (10^7), and of threads (2).
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { UnionFind } from '@equiv/union-find';
import { SharedUnionFind } from '@equiv/union-find/shared';
import { compare } from '../harness.js';
import { randomUnions } from '../union-find/workloads.js';

const [n = 1e7, threads = 2] = process.argv.slice(2).map(Number);
const { left, right } = randomUnions(n);
const workers = Array.from({ length: threads }, (_, t) => {
  const share = (column: Int32Array): Int32Array =>
    column.slice((n * t) / threads, (n * (t + 1)) / threads);
  const workerData = [share(left), share(right)];
  return new Worker(new URL('../threads/worker.js', import.meta.url), { workerData });
});

async function onWorkers(): Promise<number> {
  const { buffer } = new SharedUnionFind(n);
  for (const worker of workers) worker.postMessage(buffer);
  const counts = await Promise.all(workers.map((worker) => once(worker, 'message')));
  return counts.reduce((sum, [joins]) => sum + joins, 0);
}

await compare(
  `${n} random unions of ${n} elements, by unionPairs`,
  [
    { name: 'UnionFind', run: () => new UnionFind(n).unionPairs(left, right) },
    {
      name: 'SharedUnionFind, 1 thread',
      run: () => new SharedUnionFind(n).unionPairs(left, right),
    },
    { name: `SharedUnionFind, ${threads} workers`, run: onWorkers },
  ],
  { rounds: 7, warmUps: 1 },
);
await Promise.all(workers.map((worker) => worker.terminate()));
