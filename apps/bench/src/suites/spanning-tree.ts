import { Argument, program } from 'commander';
import { benchArrays } from '../spanning-tree/arrays.js';
import { benchCommand } from '../spanning-tree/command.js';
import { benchGraph } from '../spanning-tree/graphs.js';
import { workloads } from '../spanning-tree/workloads.js';

const shapes = Object.keys(workloads);

await program
  .name('npm run bench -- spanning-tree')
  .addArgument(new Argument('[part]', 'all by default').choices(['arrays', 'graphs', 'command']))
  .addArgument(new Argument('[shapes...]', 'the graphs to use; all by default').choices(shapes))
  .option('--lines <count>', "the length of the command's file", Number, 1e7)
  .action(async (part: string | undefined, chosen: string[], { lines }: { lines: number }) => {
    const names = chosen.length > 0 ? chosen : shapes;
    const wants = (name: string): boolean => part === undefined || part === name;
    // First, because Linux counts this process's memory in the peak of those that it starts.
    if (wants('command')) await benchCommand(lines);
    for (const name of wants('arrays') ? names : []) await benchArrays(name, workloads[name]());
    for (const name of wants('graphs') ? names : []) {
      await benchGraph(name, workloads[name]());
      if (name === 'random') await benchGraph(name, workloads[name](), 'node');
    }
  })
  .parseAsync();
