import type { Command } from 'commander';
import type { Flags } from '../rewrite/extract.js';

const AFTER = `
Example:
  echo '{"nodes": {"x": {"op": "x", "eclass": "A"},
    "xx": {"op": "*", "children": ["x", "x"], "eclass": "B"}},
    "root_eclasses": ["B"]}' | equiv extract - --dag`;

export function registerExtract(program: Command): void {
  program
    .command('extract')
    .description('find the cheapest terms in an e-graph from egg, egglog or equiv rewrite')
    .argument('<file>', 'JSON in the format of egraph-serialize; - for standard input')
    .option('--dag', 'make the terms cheap together, paying once for what they share')
    .option(
      '--root <class>',
      'a class to extract, in place of root_eclasses; may be repeated',
      (root: string, roots: string[] = []) => [...roots, root],
    )
    .option('--json', 'print one JSON object')
    .addHelpText('after', AFTER)
    .action(async (file: string, flags: Flags) => {
      await (await import('../rewrite/extract.js')).runExtract(file, flags);
    });
}
