import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { rolldown } from 'rolldown';
import { expect, test } from 'vitest';

test('bundles for browsers, with its dependencies, to under 50 kB gzipped', async () => {
  const input = fileURLToPath(new URL('../dist/index.js', import.meta.url));
  const bundle = await rolldown({ input, platform: 'browser' });
  const [chunk, ...others] = (await bundle.generate({ minify: true })).output;
  expect([others, chunk.imports]).toEqual([[], []]);
  expect(gzipSync(chunk.code).length).toBeLessThan(50_000);
});
