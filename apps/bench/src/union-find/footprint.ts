import { UnionFind } from '@equiv/union-find';
import { randomUnions } from './workloads.js';

/** Prints what `UnionFind` allocates while it works, and what it takes to hold 10^8 elements. */
export function reportFootprint(): void {
  const { n, left, right } = randomUnions(1e6);
  const work = (sets: UnionFind): void => {
    for (let i = 0; i < n; i++) sets.union(left[i], sets.find(right[i]));
  };
  for (let i = 0; i < 5; i++) work(new UnionFind(n));
  const small = new UnionFind(n);
  globalThis.gc?.();
  const heap = process.memoryUsage().heapUsed;
  work(small);
  console.log(
    `\nHeap growth over 10^6 unions and finds: ${process.memoryUsage().heapUsed - heap} bytes`,
  );

  const { arrayBuffers } = process.memoryUsage();
  const large = new UnionFind(1e8);
  for (let x = 1; x < large.size; x++) large.union(x - 1, x);
  const after = process.memoryUsage();
  const perElement = ((after.arrayBuffers - arrayBuffers) / large.size).toFixed(2);
  console.log(
    `10^8 elements in ${large.setCount} set: ${perElement} bytes each, ${Math.round(after.rss / 1e6)} MB for the process`,
  );
}
