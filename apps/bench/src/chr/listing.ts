// The paper's optimal program beside hand-written code, with declarations and without.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { load, type Solver } from '@equiv/chr';
import { type Contender, compare, Timed } from '../harness.js';
import {
  baseline,
  benchRules,
  classicRules,
  compileDirect,
  type Forest,
  solverDriver,
} from '../union-find/compiled.js';
import {
  contender,
  type Driver,
  driver,
  pairwiseUnions,
  randomUnions,
} from '../union-find/workloads.js';

export const ELEMENTS = 1e6;
export const UNIONS = { random: randomUnions, pairwise: pairwiseUnions };
export type Unions = keyof typeof UNIONS;

function asPrinted(): Driver<unknown> {
  const listing = new URL(import.meta.resolve('@equiv/examples/race/optimal.chr'));
  const { createSolver } = load(readFileSync(listing, 'utf8'));
  return driver<Solver>({
    name: 'no declarations',
    create(n) {
      const solver = createSolver();
      for (let x = 0; x < n; x++) solver.make(x);
      return solver;
    },
    union: (solver, x, y) => solver.union(x, y),
    find(solver, x) {
      const root = solver.$variable();
      solver.find(x, root);
      return root.value as number;
    },
  });
}

function reordered(): Driver<unknown> {
  const { createSolver } = load(benchRules('reordered'));
  return driver<Solver>({
    name: 'no declarations, renamed and reordered',
    create(n) {
      const solver = createSolver();
      for (let x = 0; x < n; x++) solver.enrol(x);
      return solver;
    },
    union: (solver, x, y) => solver.ally(y, x),
    find(solver, x) {
      const root = solver.$variable();
      solver.leader(root, x);
      return root.value as number;
    },
  });
}

async function declared(name: string, rules: string): Promise<Driver<unknown>> {
  const createSolver = await compileDirect<Forest>(rules);
  return solverDriver(name, (capacity) => createSolver({ capacity }));
}

/** Each side is compiled when it is asked for, so that a process can hold just one. */
export const SIDES = {
  'hand-written': () => baseline,
  'no declarations': asPrinted,
  'no declarations, reordered': reordered,
  declared: () => declared('declared', classicRules('rank')),
  'declared, reordered': () => declared('declared, renamed and reordered', benchRules('renamed')),
};
export type Side = keyof typeof SIDES;

/** Races the sides against the hand-written code in this process, after a round to warm up. */
export async function compareWarm(names: readonly Side[], rounds: number): Promise<void> {
  const sides = [baseline];
  for (const name of names) sides.push(await SIDES[name]());
  for (const [unions, workloadOf] of Object.entries(UNIONS)) {
    const workload = workloadOf(ELEMENTS);
    await compare(
      `The optimal listing, 10^6 elements, ${unions} unions`,
      sides.map((side) => contender(side, workload)),
      { rounds, warmUps: 1 },
    );
  }
}

function firstRun(name: string, unions: string): Contender {
  const script = fileURLToPath(new URL('./first-run.js', import.meta.url));
  return {
    name,
    run() {
      const output = execFileSync(process.execPath, [script, name, unions], { encoding: 'utf8' });
      const { milliseconds, result }: Timed = JSON.parse(output);
      return new Timed(milliseconds, result);
    },
  };
}

/** Races every side's first run, each in a new process. */
export async function compareCold(): Promise<void> {
  for (const unions of Object.keys(UNIONS)) {
    await compare(
      `The optimal listing, 10^6 elements, ${unions} unions, first run in a process`,
      Object.keys(SIDES).map((name) => firstRun(name, unions)),
      { rounds: 3, warmUps: 0 },
    );
  }
}
