import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Timed } from '../harness.js';

/** Runs the script in a file, in a fresh process. The result is the list of its answers. */
export interface Solver {
  readonly name: string;
  /** A run that is stopped after `limit` milliseconds takes `Infinity`. */
  readonly solve: (file: string, limit?: number) => Timed;
}

const Z3_SOLVER_VERSION = '5.2.0';
const MAIN = fileURLToPath(new URL('dist/main.js', import.meta.resolve('@equiv/cli/package.json')));
const CHILD = fileURLToPath(new URL('./child.js', import.meta.url));

/** A command, timed from its start to its end. */
export function command(name: string, program: string, ...args: string[]): Solver {
  const solve = (file: string, timeout?: number): Timed => {
    const start = performance.now();
    const options = { encoding: 'utf8', maxBuffer: 2 ** 28, timeout } as const;
    const { stdout, error } = spawnSync(program, [...args, file], options);
    return new Timed(
      error ? Infinity : performance.now() - start,
      stdout.match(/^(sat|unsat|unknown)$/gm) ?? [],
    );
  };
  return { name, solve };
}

export const equiv: Solver = command('equiv smt', process.execPath, MAIN, 'smt');

/** z3-solver from npm. It is 35 MB, so it is installed when first asked for, in the user's cache. */
export function webAssemblyZ3(): Solver {
  const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
  const folder = join(cache, 'equiv-bench', `z3-solver-${Z3_SOLVER_VERSION}`);
  if (!existsSync(join(folder, 'node_modules', 'z3-solver'))) {
    console.log(`Installing z3-solver in ${folder}`);
    const args = ['--prefix', folder, '--ignore-scripts', `z3-solver@${Z3_SOLVER_VERSION}`];
    execFileSync('npm', ['install', ...args], { stdio: ['ignore', 'ignore', 'inherit'] });
  }
  return command('z3-solver', process.execPath, CHILD, folder);
}
