import { type Command, InvalidArgumentError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };

function parseDuration(text: string): number {
  const [, amount, unit] = /^(\d+\.?\d*|\.\d+)(m?s)?$/.exec(text) ?? [];
  if (!(Number(amount) > 0))
    throw new InvalidArgumentError('Expected seconds, as in 10 or 0.5, or 500ms.');
  return Number(amount) * (unit === 'ms' ? 1 : 1000);
}

export function registerSmt(program: Command): void {
  program
    .command('smt')
    .description('run an SMT-LIB script in the logic QF_UF')
    .argument('[file]', 'the script; without it, answer each command on standard input', '-')
    .option('--timeout <seconds>', 'answer unknown to a check that takes longer', parseDuration)
    .action(async (file: string, { timeout }: { timeout?: number }) => {
      const { runSession } = await import('../smt/session.js');
      await runSession(file, { timeout, version: manifest.version });
    });
}
