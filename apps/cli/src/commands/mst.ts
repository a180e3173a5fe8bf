import type { Command } from 'commander';
import { defineGraphCommand, wholeNumber } from '../graph/flags.js';

export function registerMst(program: Command): void {
  const command = program
    .command('mst')
    .description("find a graph's minimum spanning tree, or one for each component")
    .option('--max', 'find the maximum spanning tree')
    .option('--clusters <count>', "give each node's single-linkage cluster", wholeNumber(1))
    .option(
      '-o, --output <file>',
      'write the tree, or the clusters, as .csv, .json or .gexf; - is standard output',
    )
    .option('--keep-columns', "in CSV, write the whole rows of the tree's edges");
  defineGraphCommand(
    command,
    "printf 'a b 3\\nb c 1\\na c 2\\n' | equiv mst - -o -",
    async () => (await import('../graph/mst.js')).mst,
  );
}
