// Every public call beside plain code, construction included, each row in a process of its own.
// Arguments: [library] [a pattern for the calls' names] [--size N]
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { type Call, SIZES } from '../everyday/call.js';

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { size: { type: 'string' } },
});
const [only, pattern = ''] = positionals;
const folder = new URL('../everyday/libraries/', import.meta.url);
const child = fileURLToPath(new URL('../everyday/child.js', import.meta.url));
const libraries = readdirSync(folder).map((file) => file.replace(/\.js$/, ''));
const microseconds = (time: number): string =>
  `${time.toFixed(time < 100 ? 2 : 0)} µs`.padStart(13);

for (const library of only ? [only] : libraries) {
  const { calls }: { calls: readonly Call[] } = await import(new URL(`${library}.js`, folder).href);
  console.log(`\n${library.padEnd(58)}${'items'.padStart(9)}        plain        Equiv    ratio`);
  for (const [index, { name, sizes = SIZES }] of calls.entries()) {
    if (!new RegExp(pattern).test(name)) continue;
    for (const size of values.size ? [Number(values.size)] : sizes) {
      const printed = execFileSync(process.execPath, [child, library, `${index}`, `${size}`]);
      const { plain, equiv, ratio }: Record<string, number> = JSON.parse(`${printed}`);
      const times = microseconds(plain) + microseconds(equiv);
      console.log(
        `  ${name.padEnd(56)}${`${size}`.padStart(9)}${times}${ratio.toFixed(2).padStart(9)}`,
      );
    }
  }
}
