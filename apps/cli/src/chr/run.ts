import { type Command, InvalidArgumentError } from 'commander';
import { NO, UserError } from '../io/errors.js';
import { rootOption } from './files.js';
import type { RunOptions } from './runner.js';

const EXAMPLE = `
Example:
  echo ':- chr_constraint low/1. low(A) \\ low(B) <=> A =< B | true.' | equiv chr run - -q 'low(7), low(3), low(5)'`;

function wholeNumber(text: string): number {
  const value = Number(text);
  if (text.trim() !== '' && Number.isSafeInteger(value) && value >= 0) return value;
  throw new InvalidArgumentError('It must be a whole number.');
}

export function registerRun(chr: Command): void {
  chr
    .command('run')
    .description('run a query against a CHR program, or prompt for queries')
    .argument('<file>', 'the program, or - for standard input')
    .option('-q, --query <goal>', 'the goal to run')
    .option('--all', 'print every solution, not only the first')
    .option('--trace', 'print each rule firing on standard error')
    .option('--max-steps <count>', 'stop with an error after this many rule firings', wholeNumber)
    .option('--json', 'print the result as one JSON object')
    .addOption(rootOption())
    .addHelpText('after', EXAMPLE)
    .action(async (file: string, options: RunOptions) => {
      if (file === '-' && options.query === undefined) {
        throw new UserError('with the program on standard input, give a goal with --query');
      }
      const { Halted, loadFile, Runner } = await import('./runner.js');
      const runner = new Runner(await loadFile(file, options.root), options);
      try {
        if (options.query === undefined) await (await import('./prompt.js')).prompt(runner);
        else if (!runner.ask(options.query)) process.exitCode = NO;
      } catch (error) {
        if (!(error instanceof Halted)) throw error;
        process.exitCode = error.status;
      }
    });
}
