// Times one call at one size, and prints the microseconds of both sides and their ratio as JSON.
import { deepStrictEqual } from 'node:assert';
import { median } from '../harness.js';
import type { Call } from './call.js';

/** Code that runs once in a call is optimized only after thousands of them, so short calls warm up longer. */
const WARM_UP = { least: 250, most: 1000, runs: 10_000, short: 0.2 };
const BATCH_MS = 6;
/** Slow rows stop at fewer rounds, once they have had this long. */
const ROUNDS = { least: 5, most: 15, milliseconds: 1500 };

/** Keeps V8 from dropping work whose result nobody reads. */
export let latest: unknown;

function repeat(run: () => unknown, count: number): void {
  for (let i = 0; i < count; i++) latest = run();
}

/** The milliseconds that one run takes, over `count` of them. A run that gives a promise is awaited. */
async function time(run: () => unknown, count: number): Promise<number> {
  const start = performance.now();
  latest = run();
  if (latest instanceof Promise) {
    latest = await latest;
    for (let i = 1; i < count; i++) latest = await run();
  } else repeat(run, count - 1);
  return (performance.now() - start) / count;
}

/** Runs until V8 has optimized the code, and gives the number of runs that fill a batch. */
async function warmUp(run: () => unknown): Promise<number> {
  let count = 1;
  const start = performance.now();
  for (let runs = 0; ; ) {
    const each = await time(run, count);
    runs += count;
    count = Math.min(4 * count, Math.ceil(BATCH_MS / each));
    const isCold = each < WARM_UP.short && runs < WARM_UP.runs;
    if (performance.now() - start > (isCold ? WARM_UP.most : WARM_UP.least)) return count;
  }
}

const [library, index, size] = process.argv.slice(2);
const { calls }: { calls: readonly Call[] } = await import(`./libraries/${library}.js`);
const { plain, equiv, digest = (result) => result } = calls[Number(index)].prepare(Number(size));
const expected = digest(await plain());
deepStrictEqual(digest(await equiv()), expected);
const counts = [await warmUp(plain), await warmUp(equiv)];
const rounds: number[][] = [];
const end = performance.now() + ROUNDS.milliseconds;
while (rounds.length < (performance.now() < end ? ROUNDS.most : ROUNDS.least)) {
  rounds.push([await time(plain, counts[0]), await time(equiv, counts[1])]);
}
deepStrictEqual(digest(latest), expected);
console.log(
  JSON.stringify({
    plain: 1000 * median(rounds.map(([theirs]) => theirs)),
    equiv: 1000 * median(rounds.map(([, ours]) => ours)),
    ratio: median(rounds.map(([theirs, ours]) => ours / theirs)),
  }),
);
