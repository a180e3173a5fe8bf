import { type Command, Option } from 'commander';
import { NO, UserError } from '../io/errors.js';
import { displayName, readText } from '../io/input.js';
import { printJson } from '../io/output.js';

interface Flags {
  readonly json?: boolean;
  readonly shared?: boolean;
  readonly dot?: boolean;
}

async function solve(file: string) {
  const { prove } = await import('@equiv/congruence');
  const { locate, TermSyntaxError } = await import('@equiv/terms');
  const text = await readText(file);
  try {
    return prove(text);
  } catch (error) {
    if (!(error instanceof TermSyntaxError)) throw error;
    throw new UserError(error.reason, {
      file: displayName(file),
      ...locate(text, error.span.start),
    });
  }
}

export function registerProve(program: Command): void {
  program
    .command('prove')
    .description('prove goals from equations, as in: f(a) = b.  ?- g(b) = g(f(a)).')
    .argument('<file>', 'facts with = and \\=, and goals after ?-; - for standard input')
    .option('--json', 'print the goals and their proofs as JSON')
    .addOption(
      new Option('--shared', 'in the JSON, name the parts that terms share').implies({
        json: true,
      }),
    )
    .addOption(new Option('--dot', 'draw the classes for Graphviz').conflicts(['json', 'shared']))
    .addHelpText('after', "\nExample:\n  echo 'f(a) = b.  ?- g(b) = g(f(a)).' | equiv prove -")
    .action(async (file: string, { json, shared = false, dot }: Flags) => {
      const solution = await solve(file);
      if (json) {
        printJson((await import('../prove/json.js')).solutionToJson(solution, shared));
      } else if (dot) {
        console.log((await import('../prove/dot.js')).drawClasses(solution));
      } else {
        console.log((await import('../prove/report.js')).report(solution));
      }
      if (solution.contradiction || solution.goals.some((goal) => !goal.holds))
        process.exitCode = NO;
    });
}
