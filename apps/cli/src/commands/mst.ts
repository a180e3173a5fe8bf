import type { Command } from 'commander';
import { addGraphFlags, wholeNumber } from '../graph/flags.js';
import type { MstFlags } from '../graph/mst.js';

export function registerMst(program: Command): void {
  const command = program
    .command('mst')
    .description("find a graph's minimum spanning tree, or one for each component")
    .option('--max', 'find the maximum spanning tree')
    .option('--clusters <count>', "give each node's single-linkage cluster", wholeNumber(1))
    .option('-o, --output <file>', 'write the tree, or the clusters, as .csv, .json or .gexf');
  addGraphFlags(command).action(async (file: string, flags: MstFlags) => {
    const { mst } = await import('../graph/mst.js');
    await mst(file, flags);
  });
}
