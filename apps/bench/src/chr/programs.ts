// Whole programs beside SWI-Prolog. Each run is a new process, which times only the goal.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Contender, compare, measure, Timed } from '../harness.js';
import { installed } from '../peers.js';
import { unionFind, type Workload } from './workloads.js';

const ROUNDS = { rounds: 5, warmUps: 0 };

/** The command is given the program's file last, and prints the goal's milliseconds and result. */
function side(name: string, program: string, command: string, args: string[]): Contender {
  return {
    name,
    run() {
      const folder = mkdtempSync(join(tmpdir(), 'equiv-bench-'));
      try {
        const file = join(folder, 'program.pl');
        writeFileSync(file, program);
        const output = execFileSync(command, [...args, file], { encoding: 'utf8' });
        const [time, result] = output.trim().split(' ');
        return new Timed(Number(time), result);
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  };
}

function equiv({ program, goal }: Workload): Contender {
  const script = fileURLToPath(new URL('./timed.js', import.meta.url));
  return side('Equiv', program, process.execPath, [script, goal]);
}

function swipl({ program, goal, tuned }: Workload): Contender {
  const timed = `get_time(T0), ${goal}, get_time(T1), T is 1000 * (T1 - T0), format('~f ~w', [T, R])`;
  const flags = tuned ? ['-O', '--stack-limit=8g'] : [];
  const name = tuned ? 'swipl -O' : 'swipl, default options';
  return side(name, program, 'swipl', [...flags, '-g', timed, '-t', 'halt']);
}

/** Prints each workload's times, and then the geometric mean and the least of the ratios. */
export async function comparePrograms(workloads: readonly Workload[]): Promise<void> {
  const sides = installed('swipl', ['--version'], 'swi-prolog-nox') ? [equiv, swipl] : [equiv];
  const ratios: number[] = [];
  for (const workload of workloads) {
    const contenders = sides.map((make) => make(workload));
    const [, peer] = await compare(workload.title, contenders, ROUNDS);
    if (peer) ratios.push(peer.ratio);
  }
  if (ratios.length < 2) return;
  const mean = (ratios.reduce((a, b) => a * b) ** (1 / ratios.length)).toFixed(1);
  const least = Math.min(...ratios).toFixed(1);
  console.log(`\nswipl takes ${mean}x as long in geometric mean, and at least ${least}x`);
}

/** Prints how the time of undeclared union-find, driven by Prolog clauses, grows with its size. */
export async function reportScaling(): Promise<void> {
  const sides = [100_000, 1_000_000].map((elements) => equiv(unionFind(elements, false)));
  const times: number[] = [];
  for (const each of sides) times.push((await measure([each], ROUNDS))[0].milliseconds);
  const [small, large] = times.map((time) => time.toFixed(0));
  const ratio = (times[1] / times[0]).toFixed(1);
  console.log(`\nunion-find without modes: 10^5 in ${small} ms, 10^6 in ${large} ms (${ratio}x)`);
}
