import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { PlainUnionFind } from '@equiv/examples/race';
import { SUM_OF_TEN, solve, WORKLOADS, type Workload } from '../egraph/workloads.js';
import { compare, measure, Timed } from '../harness.js';
import { randomUnions } from '../union-find/workloads.js';

/** Native egg 0.9.5 takes about this many times as long for the sum as `baseline` takes. */
const EGG_IN_BASELINES = 20;
const ROUNDS = { rounds: 3, warmUps: 0 };

const { n, left, right, queries } = randomUnions(1_000_000);

function baseline(): void {
  const sets = new PlainUnionFind(n);
  for (let i = 0; i < n; i++) sets.union(left[i], right[i]);
  for (let i = 0; i < n; i++) sets.find(queries[i]);
}

/** Runs a workload in a new process, in which nothing has been optimized yet. */
function cold(name: string): { milliseconds: number; result: unknown; megabytes: number } {
  const child = fileURLToPath(new URL('../egraph/child.js', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [child, name], { encoding: 'utf8' }));
}

function contenders(workload: Workload) {
  const coldRun = (): Timed => {
    const { milliseconds, result } = cold(workload.name);
    return new Timed(milliseconds, result);
  };
  return [
    { name: 'compiled matchers', run: () => solve(workload) },
    { name: 'in a new process', run: coldRun },
    { name: 'interpreted matchers', run: () => solve(workload, { compile: false }) },
    { name: 'with explanations', run: () => solve(workload, { explanations: true }) },
  ];
}

const parts: Record<string, () => Promise<void> | void> = {
  async egg() {
    // `solve` checks its own count of nodes, and the baseline has no result to agree with.
    const [unions, ...rows] = await measure(
      [
        { name: 'baseline', run: baseline },
        { name: 'warm', run: () => void solve(SUM_OF_TEN) },
        { name: 'cold', run: () => new Timed(cold(SUM_OF_TEN.name).milliseconds, undefined) },
      ],
      { rounds: 5, warmUps: 1 },
    );
    console.log(`\n${SUM_OF_TEN.name}, beside random unions at 10^6`);
    console.log(`  the hand-written baseline takes ${unions.milliseconds.toFixed(1)} ms`);
    for (const { name, milliseconds, ratio } of rows) {
      const figures = `${milliseconds.toFixed(0)} ms, ${ratio.toFixed(1)} baselines`;
      console.log(`  ${name}: ${figures}; egg takes about ${EGG_IN_BASELINES}`);
    }
  },
  async modes() {
    for (const workload of WORKLOADS.slice(0, -1)) {
      const { nodes, classes } = solve(workload);
      const title = `${workload.name}: ${nodes} nodes in ${classes} classes`;
      await compare(title, contenders(workload), ROUNDS);
    }
  },
  memory() {
    const { name } = WORKLOADS[WORKLOADS.length - 1];
    const { milliseconds, megabytes } = cold(name);
    console.log(`\n${name}: ${milliseconds.toFixed(0)} ms, at most ${megabytes} MB resident`);
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
  if (!Object.hasOwn(parts, name)) throw new Error(`the parts are ${Object.keys(parts)}`);
  await parts[name]();
}
