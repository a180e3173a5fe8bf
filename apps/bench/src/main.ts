import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Argument, program } from 'commander';

const folder = new URL('./suites/', import.meta.url);
const suites = readdirSync(folder).map((file) => file.replace(/\.js$/, ''));

program
  .name('npm run bench --')
  .addArgument(new Argument('[suite]', 'the suite to run; all by default').choices(suites))
  .argument('[arguments...]', "the suite's own arguments")
  .passThroughOptions()
  .action((suite: string | undefined, args: string[]) => {
    console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
    // A process for each suite keeps one's heap and type feedback from slowing the next.
    for (const name of suite ? [suite] : suites) {
      console.log(`\n== ${name}`);
      const script = fileURLToPath(new URL(`${name}.js`, folder));
      const child = spawnSync(process.execPath, ['--expose-gc', script, ...args], {
        stdio: 'inherit',
      });
      if (child.status !== 0) process.exitCode = 1;
    }
  })
  .parse();
