import type { Command } from 'commander';
import { addGraphFlags, type GraphFlags } from '../graph/flags.js';

export function registerComponents(program: Command): void {
  const command = program
    .command('components')
    .description("find a graph's connected components")
    .option('-o, --output <file>', "write each node's component as .csv, .json or .gexf");
  addGraphFlags(command).action(async (file: string, flags: GraphFlags) => {
    const { components } = await import('../graph/components.js');
    await components(file, flags);
  });
}
