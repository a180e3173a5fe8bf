import { setFlagsFromString } from 'node:v8';
import { type Command, InvalidArgumentError, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import type { Flags } from '../smt/session.js';
import { translateZ3Flags } from '../smt/z3-flags.js';

const HELP = `
z3's flags are taken too, and any of them turns --z3 on:
  -in  -smt2  -t:MILLISECONDS  -T:SECONDS  -memory:MEGABYTES  -model  -st  -version
  NAME=VALUE, as in smt.core.minimize=true

Example:
  echo '(declare-const p Bool) (assert (not p)) (check-sat) (eval p)' | equiv smt`;

function parseDuration(text: string): number {
  const [, amount, unit] = /^(\d+\.?\d*|\.\d+)(m?s)?$/.exec(text) ?? [];
  if (!(Number(amount) > 0))
    throw new InvalidArgumentError('Expected seconds, as in 10 or 0.5, or 500ms.');
  return Number(amount) * (unit === 'ms' ? 1 : 1000);
}

function parseMegabytes(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number of megabytes.');
}

function addParameter(text: string, earlier: Flags['parameter']): Flags['parameter'] {
  const [name, ...value] = text.split('=');
  return { ...earlier, [name]: value.join('=') };
}

export function registerSmt(program: Command): void {
  const command = program
    .command('smt')
    .description('run an SMT-LIB script about equality, datatypes and arrays')
    .argument('[file]', 'the script; without it, answer each command on standard input', '-')
    .option('--timeout <seconds>', 'answer unknown to a check that takes longer', parseDuration)
    .option('--time-limit <seconds>', 'print timeout and stop after so long in all', parseDuration)
    .option('--memory-limit <megabytes>', 'stop after using so much memory', parseMegabytes)
    .addOption(new Option('--parameter <name=value>').argParser(addParameter).hideHelp())
    .option('--cores', 'start with :produce-unsat-cores on')
    .option('--z3', 'answer as clients of z3 expect')
    .version(`Equiv version ${manifest.version}`, '--version', 'print the version')
    .addHelpText('after', HELP)
    .action(async (file: string, flags: Flags) => {
      if (file !== '-' && process.argv.includes('-in')) {
        command.error('error: -in reads standard input, so it cannot be given with a file');
      }
      // Most runs are over before V8 has compiled the solver. With less inlining it is done sooner.
      setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
      const { runSession } = await import('../smt/session.js');
      await runSession(file, flags, manifest.version);
    });
  // Commander would read `-in` as `-i -n`.
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => parseOptions(translateZ3Flags(args));
}
