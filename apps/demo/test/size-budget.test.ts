import { randomBytes } from 'node:crypto';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { sizeBudget } from '../size-budget.js';

// A page, a lazy chunk and a worker, each of which holds 10 kB that gzip cannot shrink.
const root = realpathSync(mkdtempSync(join(tmpdir(), 'equiv-budget-')));
const noise = () => `console.log('${randomBytes(10_000).toString('base64')}');`;
const files = {
  'index.html': '<script type="module" src="./main.js"></script>',
  'main.js': `${noise()} import('./lazy.js'); new Worker(new URL('./worker.js', import.meta.url));`,
  'lazy.js': noise(),
  'worker.js': noise(),
};
for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
afterAll(() => rmSync(root, { recursive: true }));

const buildWithin = (limit) =>
  build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [sizeBudget(limit)],
    build: { write: false },
  });

test('the budget counts lazy scripts and workers, and fails the build', async () => {
  await expect(buildWithin(29_000)).rejects.toThrow(/scripts take 3\d{4} bytes gzipped/);
  await expect(buildWithin(35_000)).resolves.toBeDefined();
});
