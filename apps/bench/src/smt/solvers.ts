import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, Timed } from '../harness.js';

/** Runs the script in a file. The result is the list of its answers. */
export interface Solver {
  readonly name: string;
  readonly solve: (file: string) => Timed;
}

const Z3_SOLVER_VERSION = '5.2.0';
const CHILD = fileURLToPath(new URL('./child.js', import.meta.url));
const OUTPUT = { encoding: 'utf8', maxBuffer: 2 ** 28 } as const;

const answersIn = (output: string): string[] => output.match(/^(sat|unsat|unknown)$/gm) ?? [];

function inNode(name: string, ...args: string[]): Solver {
  const solve = (file: string): Timed => {
    const report = JSON.parse(execFileSync(process.execPath, [CHILD, file, ...args], OUTPUT));
    return new Timed(report.milliseconds, answersIn(report.output));
  };
  return { name, solve };
}

export const equiv: Solver = inNode('@equiv/smt');

/** The `z3` command, less the time it takes over a script that only checks. */
export function nativeZ3(): Solver {
  const run = (args: string[], input = ''): Timed => {
    const start = performance.now();
    const { stdout } = spawnSync('z3', args, { ...OUTPUT, input });
    return new Timed(performance.now() - start, answersIn(stdout));
  };
  const idle = () => run(['-in'], '(set-logic QF_UF)(check-sat)').milliseconds;
  const startUp = median(Array.from({ length: 9 }, idle));
  const solve = (file: string): Timed => {
    const { milliseconds, result } = run([file]);
    return new Timed(Math.max(milliseconds - startUp, 0), result);
  };
  return { name: 'z3', solve };
}

/** z3-solver from npm. It is 35 MB, so it is installed when first asked for, in the user's cache. */
export function webAssemblyZ3(): Solver {
  const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
  const folder = join(cache, 'equiv-bench', `z3-solver-${Z3_SOLVER_VERSION}`);
  if (!existsSync(join(folder, 'node_modules', 'z3-solver'))) {
    console.log(`Installing z3-solver in ${folder}`);
    const args = [
      'install',
      '--prefix',
      folder,
      '--ignore-scripts',
      `z3-solver@${Z3_SOLVER_VERSION}`,
    ];
    execFileSync('npm', args, { stdio: ['ignore', 'ignore', 'inherit'] });
  }
  return inNode('z3-solver', folder);
}
