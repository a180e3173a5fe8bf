import { Argument, program } from 'commander';
import { benchArrays } from '../spanning-tree/arrays.js';
import { benchCommand, benchJobs, benchMatrix } from '../spanning-tree/command.js';
import { benchGraph } from '../spanning-tree/graphs.js';
import { benchArborescence, benchSteiner } from '../spanning-tree/other-trees.js';
import { workloads } from '../spanning-tree/workloads.js';

const shapes = Object.keys(workloads);

await program
  .name('npm run bench -- spanning-tree')
  .addArgument(
    new Argument('[part]', 'all by default').choices([
      'arrays',
      'graphs',
      'steiner',
      'arborescence',
      'command',
      'jobs',
      'matrix',
    ]),
  )
  .addArgument(new Argument('[shapes...]', 'the graphs to use; all by default').choices(shapes))
  .option('--lines <count>', "the length of the command's file", Number, 1e7)
  .option('--rows <count>', "the size of the command's matrix", Number, 5000)
  .option('--rounds <count>', 'how often the threads are timed', Number, 3)
  .action(
    async (
      part: string | undefined,
      chosen: string[],
      { lines, rows, rounds }: Record<string, number>,
    ) => {
      const names = chosen.length > 0 ? chosen : shapes;
      const wants = (name: string): boolean => part === undefined || part === name;
      // First, because Linux counts this process's memory in the peak of those that it starts.
      if (wants('command')) await benchCommand(lines);
      if (wants('jobs')) {
        await benchJobs(lines, Math.ceil(lines / 10), '', rounds);
        await benchJobs(lines, Math.ceil(lines / 100), 'node', rounds);
      }
      if (wants('matrix')) await benchMatrix(rows);
      for (const name of wants('arrays') ? names : []) await benchArrays(name, workloads[name]());
      if (wants('steiner')) await benchSteiner(names);
      if (wants('arborescence')) await benchArborescence(names);
      for (const name of wants('graphs') ? names : []) {
        await benchGraph(name, workloads[name]());
        if (name === 'random') await benchGraph(name, workloads[name](), 'node');
      }
    },
  )
  .parseAsync();
