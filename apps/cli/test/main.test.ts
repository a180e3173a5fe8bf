import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { equiv, folder } from './run.js';

test("the program's flags count only before a subcommand", () => {
  expect(equiv(['--version']).stdout).toBe(`${manifest.version}\n`);
  expect(equiv(['mst', 'roads.csv', '--version']).stderr).toContain("unknown option '--version'");
});

test('a mistyped command is matched against them all', () => {
  const { status, stderr } = equiv(['prvoe']);
  expect(status).toBe(2);
  expect(stderr).toContain('Did you mean prove?');
});

test('only the command that runs is loaded', () => {
  const path = folder({
    'register.mjs': `import { register } from 'node:module';
      register('./hooks.mjs', import.meta.url);`,
    'hooks.mjs': `import { writeSync } from 'node:fs';
      export const load = (url, context, next) => (writeSync(2, url + '\\n'), next(url, context));`,
  });
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(join(path, 'register.mjs'))}` };
  const { stderr } = equiv(['unify', 'a', 'a'], { env });
  expect(stderr.match(/(?<=dist\/commands\/)\w+/g)).toEqual(['unify']);
});
