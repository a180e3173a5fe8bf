import type { Command } from 'commander';
import type { Flags } from '../unify/run.js';

export function registerUnify(program: Command): void {
  // A term may start with `-`, as `-(8)` and `-Var` do. So the program's own flags count only
  // before a subcommand, and this one has no short flags and takes unknown ones for terms.
  program.enablePositionalOptions();
  program
    .command('unify')
    .description('find the most general unifier of two terms, or show why there is none')
    .argument('<left>', "a term in Prolog syntax, such as 'f(X, b)'")
    .argument('<right>', 'another; variables of the same name are the same variable')
    .option('--rational', 'allow infinite trees, such as X = f(X)')
    .option('--json', 'print one JSON object')
    .helpOption('--help')
    .addHelpText('after', "\nExample:\n  equiv unify 'f(X, b)' 'f(a, Y)'")
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async (left: string, right: string, flags: Flags, command: Command) => {
      const unknown = command.args.find((argument) => /^--[a-z][\w=-]*$/.test(argument));
      if (unknown) command.error(`error: unknown option '${unknown}'`);
      if (command.args.length > 2) {
        command.error(`error: expected two terms, not ${command.args.length}; put each in quotes`);
      }
      const { runUnify } = await import('../unify/run.js');
      runUnify({ left, right }, flags);
    });
}
