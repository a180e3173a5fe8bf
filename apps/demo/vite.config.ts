import { fileURLToPath } from 'node:url';
import { chr } from '@equiv/chr/vite';
import { defineConfig } from 'vite';
import { manual } from './manual.ts';
import { sizeBudget } from './size-budget.ts';
import { workerEntry } from './worker-entry.ts';

/** The first tab's rules are compiled here, so that it need not fetch the compiler or the interpreter. */
const rules = chr({ emitter: 'general', queries: false, declarations: false });

export default defineConfig({
  // Relative addresses let one build be served from any path.
  base: './',
  appType: 'mpa',
  plugins: [
    rules,
    workerEntry(),
    manual(fileURLToPath(new URL('../..', import.meta.url))),
    sizeBudget(750_000),
  ],
  build: { license: { fileName: 'licenses.md' }, reportCompressedSize: false },
});
