import { type Command, Option } from 'commander';
import { bound, defineGraphCommand, repeated, wholeNumber } from '../graph/flags.js';

export function registerMst(program: Command): void {
  const command = program
    .command('mst')
    .description("find a graph's minimum spanning tree, or one for each component")
    .option('--max', 'find the maximum spanning tree')
    .option('--clusters <count>', "give each node's single-linkage cluster", wholeNumber(1))
    .addOption(
      new Option('--threshold <weight>', 'the same, joining by edges up to this weight')
        .argParser(bound)
        .conflicts('clusters'),
    )
    .option(
      '-o, --output <file>',
      'write the tree, or the clusters, as .csv, .json, .gexf or .geojson; - is standard output',
    )
    .option('--keep-columns', "in CSV, write the whole rows of the tree's edges")
    .optionsGroup('Other trees:')
    .option('--points <columns>', 'each row is a point with these coordinates, such as x,y')
    .addOption(
      new Option(
        '--metric <name>',
        'how points are measured; places go by great circles, in km',
      ).choices(['euclidean', 'great-circle']),
    )
    .option('--id-column <name>', 'the column that names the points')
    .addOption(
      new Option('--terminals <nodes>', 'join only these nodes, such as a,b,c, by a Steiner tree')
        .argParser(repeated)
        .conflicts(['max', 'clusters', 'threshold', 'points', 'root']),
    )
    .addOption(
      new Option(
        '--root [node]',
        "follow the edges' directions from this node, or from the best",
      ).conflicts(['clusters', 'threshold', 'points']),
    )
    .optionsGroup('Options:');
  defineGraphCommand(
    command,
    "printf 'a b 3\\nb c 1\\na c 2\\n' | equiv mst - -o -",
    async () => (await import('../graph/mst.js')).mst,
  );
}
