// The general emitter beside SWI-Prolog's optimized CHR. Arguments name the workloads to run.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unionFind, WORKLOADS, type Workload } from '../chr/workloads.js';
import { type Contender, compare, measure, Timed } from '../harness.js';
import { installed } from '../peers.js';

const ROUNDS = { rounds: 3, warmUps: 0 };
const folder = mkdtempSync(join(tmpdir(), 'equiv-'));
const file = join(folder, 'program.pl');

/** Each side prints the milliseconds that the goal took, and its result. */
function side(name: string, { program }: Workload, command: string, args: string[]): Contender {
  return {
    name,
    run() {
      writeFileSync(file, program);
      const [time, result] = execFileSync(command, args, { encoding: 'utf8' }).trim().split(' ');
      return new Timed(Number(time), result);
    },
  };
}

function equiv(workload: Workload): Contender {
  const script = fileURLToPath(new URL('../chr/timed.js', import.meta.url));
  return side('Equiv, general emitter', workload, process.execPath, [script, file, workload.goal]);
}

function swipl(workload: Workload): Contender {
  const goal = `get_time(T0), ${workload.goal}, get_time(T1), T is 1000 * (T1 - T0), format('~f ~w', [T, R])`;
  const args = ['-O', '--stack-limit=8g', '-g', goal, '-t', 'halt', file];
  return side('swipl -O', workload, 'swipl', args);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : [...WORKLOADS.keys(), 'scaling'];
try {
  const unknown = names.find((name) => name !== 'scaling' && !WORKLOADS.has(name));
  if (unknown) throw new RangeError(`no workload is named ${unknown}`);
  const sides = installed('swipl', ['--version'], 'swi-prolog-nox') ? [equiv, swipl] : [equiv];
  const ratios: number[] = [];
  for (const workload of names.flatMap((name) => WORKLOADS.get(name) ?? [])) {
    const contenders = sides.map((make) => make(workload));
    const [, peer] = await compare(workload.title, contenders, ROUNDS);
    if (peer) ratios.push(peer.ratio);
  }
  if (ratios.length > 1) {
    const mean = ratios.reduce((a, b) => a * b) ** (1 / ratios.length);
    console.log(`\nswipl takes ${mean.toFixed(1)}x as long, in geometric mean`);
  }
  if (names.includes('scaling')) {
    const times: number[] = [];
    for (const elements of [100_000, 1_000_000]) {
      const [row] = await measure([equiv(unionFind(elements, false))], ROUNDS);
      times.push(row.milliseconds);
    }
    const [small, large] = times.map((time) => time.toFixed(0));
    const ratio = (times[1] / times[0]).toFixed(1);
    console.log(`\nunion-find without modes: 10^5 in ${small} ms, 10^6 in ${large} ms (${ratio}x)`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
