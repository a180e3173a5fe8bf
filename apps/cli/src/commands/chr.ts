import type { Command } from 'commander';

import { registerCompile } from '../chr/compile.js';
import { registerRun } from '../chr/run.js';

export function registerChr(program: Command): void {
  const chr = program.command('chr').description('compile or run Constraint Handling Rules');

  registerCompile(chr);
  registerRun(chr);
}
