// Times one call at one size, and prints the microseconds of both sides and their ratio as JSON.
import { deepStrictEqual } from 'node:assert';
import { median } from '../harness.js';
import type { Call } from './call.js';

const WARM_UP_MS = 250;
const BATCH_MS = 6;
const ROUNDS = 11;

/** Keeps V8 from dropping work whose result nobody reads. */
export let latest: unknown;

/** The milliseconds that one run takes, over `count` of them. */
function time(run: () => unknown, count: number): number {
  const start = performance.now();
  for (let i = 0; i < count; i++) latest = run();
  return (performance.now() - start) / count;
}

/** Runs until V8 has optimized the code, and gives the number of runs that fill a batch. */
function warmUp(run: () => unknown): number {
  let count = 1;
  const end = performance.now() + WARM_UP_MS;
  for (let turn = 0; turn < 2 || performance.now() < end; turn++) {
    count = Math.min(4 * count, Math.ceil(BATCH_MS / time(run, count)));
  }
  return count;
}

const [library, index, size] = process.argv.slice(2);
const { calls }: { calls: readonly Call[] } = await import(`./libraries/${library}.js`);
const { plain, equiv, digest = (result) => result } = calls[Number(index)].prepare(Number(size));
deepStrictEqual(digest(equiv()), digest(plain()));
const counts = [warmUp(plain), warmUp(equiv)];
const rounds = Array.from({ length: ROUNDS }, () => [
  time(plain, counts[0]),
  time(equiv, counts[1]),
]);
deepStrictEqual(digest(equiv()), digest(plain()));
console.log(
  JSON.stringify({
    plain: 1000 * median(rounds.map(([theirs]) => theirs)),
    equiv: 1000 * median(rounds.map(([, ours]) => ours)),
    ratio: median(rounds.map(([theirs, ours]) => ours / theirs)),
  }),
);
