import { type Command, InvalidArgumentError, Option } from 'commander';
import { wholeNumber } from '../graph/flags.js';
import type { Flags } from '../rewrite/run.js';

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Expected seconds, as in 10 or 0.5.');
}

const AFTER = `
A rule is "name @ Left => Right." in Prolog syntax, or has <=> for both ways.
The name is optional. Variables begin with a capital letter.

Example:
  echo 'X+Y => Y+X.  X-X => 0.' | equiv rewrite - '(a+b)-(b+a)' --explain`;

export function registerRewrite(program: Command): void {
  // A term may start with `-`, so there are no short flags, and unknown ones are taken for terms.
  program
    .command('rewrite')
    .description('find the smallest term that rewrite rules make equal to a given one')
    .argument('<rules>', 'a file of rules; - for standard input')
    .argument('<term>', "a term in Prolog syntax, such as '(a*2)/2'")
    .option('--goal <term>', 'stop once this is shown equal; exit with 1 if it is not')
    .option('--iterations <count>', 'the most iterations', wholeNumber(0), 30)
    .option('--nodes <count>', 'the most nodes in the e-graph', wholeNumber(0), 1_000_000)
    .option('--timeout <seconds>', 'the most time to rewrite for', seconds)
    .addOption(
      new Option('--scheduler <name>', 'backoff rests rules that match very often')
        .choices(['simple', 'backoff'])
        .default('backoff'),
    )
    .option('--explain', 'show the steps to the goal, or to the smallest term')
    .option('--json', 'print one JSON object')
    .addOption(new Option('--dot', 'draw the e-graph for Graphviz').conflicts(['json', 'explain']))
    .option('--output <file>', 'write the e-graph as the JSON that equiv extract reads')
    .helpOption('--help')
    .addHelpText('after', AFTER)
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async (rules: string, term: string, flags: Flags, command: Command) => {
      const { args } = command;
      const unknown = args.find((argument) => /^--[a-z][\w=.-]*$/.test(argument));
      if (unknown) command.error(`error: unknown option '${unknown}'`);
      if (args.length > 2) {
        command.error(`error: expected a file and one term in quotes, not: ${args.join(' ')}`);
      }
      await (await import('../rewrite/run.js')).runRewrite(rules, term, flags);
    });
}
