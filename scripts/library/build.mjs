// Builds the library in the working folder: ES modules in dist/, their bundles for Node in dist/node/,
// and CommonJS in dist/cjs/.
// With --write-manifest, first brings the entry points in its package.json up to date.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../workspace.mjs';
import { bundle } from './bundle.mjs';
import { buildCommonJs } from './commonjs.mjs';
import { entryFields, entryPoints } from './manifest.mjs';

/** @type {import('../workspace.mjs').Manifest} */
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const wanted = JSON.stringify({ ...manifest, ...entryFields(manifest) }, null, 2);
if (wanted !== JSON.stringify(manifest, null, 2)) {
  if (!process.argv.includes('--write-manifest')) {
    console.error(
      `The entry points of ${manifest.name} are out of date. In its folder, run:\n` +
        '  node ../../scripts/library/build.mjs --write-manifest',
    );
    process.exit(1);
  }
  writeFileSync('package.json', `${wanted}\n`);
}

// Each library gets its own copy, so that none needs a dependency or an export for it.
mkdirSync('src/generated', { recursive: true });
copyFileSync(new URL('check-options.ts', import.meta.url), 'src/generated/check-options.ts');

rmSync('dist', { recursive: true, force: true });
run(process.execPath, [join(root, 'node_modules/typescript/bin/tsc')], { cwd: process.cwd() });
await bundle(entryPoints(manifest), { dir: 'dist/node', format: 'esm' });
await buildCommonJs(entryPoints(manifest));
