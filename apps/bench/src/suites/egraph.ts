import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { solve, WORKLOADS, type Workload } from '../egraph/workloads.js';
import { compare, runParts, Timed } from '../harness.js';

const ROUNDS = { rounds: 3, warmUps: 0 };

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

await runParts(parts);
