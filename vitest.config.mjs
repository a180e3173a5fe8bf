import { defineConfig } from 'vitest/config';

// Tests in a `peers` folder need SWI-Prolog, z3, Python or Chromium, so `npm test` leaves them out.
const project = (name, include, exclude) => ({
  test: { name, include, exclude: ['**/node_modules/**', ...exclude], testTimeout: 120_000 },
});

export default defineConfig({
  test: {
    projects: [
      project('unit', ['**/test/**/*.test.ts'], ['**/test/peers/**']),
      project('peers', ['**/test/peers/**/*.test.ts'], []),
    ],
  },
});
