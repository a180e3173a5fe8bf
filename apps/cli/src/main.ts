#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { registerChr } from './commands/chr.js';
import { registerComponents } from './commands/components.js';
import { registerDemo } from './commands/demo.js';
import { registerMst } from './commands/mst.js';
import { registerProve } from './commands/prove.js';
import { registerSmt } from './commands/smt.js';
import { registerUnify } from './commands/unify.js';
import { BAD_INPUT, UserError } from './io/errors.js';

const program = new Command('equiv')
  .description('Which of these things are the same, and why?')
  .version(manifest.version)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();

// A command's file declares its flags and imports its packages only when it runs.
registerDemo(program);
registerChr(program);
registerMst(program);
registerComponents(program);
registerUnify(program);
registerProve(program);
registerSmt(program);

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    console.error(error instanceof UserError ? error.message : error);
    process.exitCode = BAD_INPUT;
  }
}
