import type { Command } from 'commander';
import { defineGraphCommand } from '../graph/flags.js';

export function registerComponents(program: Command): void {
  const command = program
    .command('components')
    .description("find a graph's connected components")
    .option('--table', "print each node's component as CSV")
    .option(
      '-o, --output <file>',
      "write each node's component as .csv, .json or .gexf; - is standard output",
    );
  defineGraphCommand(
    command,
    "printf '1 2\\n2 3\\n4 5\\n' | equiv components - --table",
    async () => (await import('../graph/components.js')).components,
  );
}
