#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { BAD_INPUT, UserError } from './io/errors.js';
import { guardStandardOutput } from './io/output.js';

/** A command's file declares its flags, and imports its packages only when it runs. */
const commands = new Map<string, () => Promise<(program: Command) => void>>([
  ['demo', async () => (await import('./commands/demo.js')).registerDemo],
  ['chr', async () => (await import('./commands/chr.js')).registerChr],
  ['mst', async () => (await import('./commands/mst.js')).registerMst],
  ['components', async () => (await import('./commands/components.js')).registerComponents],
  ['unify', async () => (await import('./commands/unify.js')).registerUnify],
  ['prove', async () => (await import('./commands/prove.js')).registerProve],
  ['smt', async () => (await import('./commands/smt.js')).registerSmt],
  ['rewrite', async () => (await import('./commands/rewrite.js')).registerRewrite],
  ['extract', async () => (await import('./commands/extract.js')).registerExtract],
]);

const program = new Command('equiv')
  .description('Which of these things are the same, and why?')
  .version(manifest.version)
  // The program's own flags count only before a subcommand, which may use the same names.
  .enablePositionalOptions()
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();

// Only the general help and the suggestion for a mistyped name need every command.
const named = commands.get(process.argv[2] ?? '');
for (const load of named ? [named] : commands.values()) (await load())(program);

guardStandardOutput();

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
