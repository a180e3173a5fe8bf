import type { Command } from 'commander';

import { registerCheck } from '../chr/check.js';
import { registerCompile } from '../chr/compile.js';
import { registerRun } from '../chr/run.js';

export function registerChr(program: Command): void {
  const chr = program.command('chr').description('compile, run or check Constraint Handling Rules');

  registerCompile(chr);
  registerRun(chr);
  registerCheck(chr);
}
