import { defineConfig } from 'vitest/config';

const project = (name, include, exclude, timeout) => ({
  test: {
    name,
    include: [include],
    exclude: ['**/node_modules/**', ...exclude],
    testTimeout: timeout,
    hookTimeout: timeout,
  },
});

export default defineConfig({
  test: {
    projects: [
      // What `npm test` runs: it needs only Node.
      project('unit', '**/test/**/*.test.ts', ['**/test/{peers,packaging}/**'], 120_000),
      // These need SWI-Prolog, z3, Python or Chromium.
      project('peers', '**/test/peers/**/*.test.ts', [], 300_000),
      // These install the packed packages.
      project('packaging', 'test/packaging/*.test.ts', [], 900_000),
    ],
  },
});
