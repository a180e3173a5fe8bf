import { defineConfig } from 'vite';
import { sizeBudget } from './size-budget.ts';

export default defineConfig({
  // Relative addresses let one build be served from any path.
  base: './',
  appType: 'mpa',
  plugins: [sizeBudget(600_000)],
  worker: { format: 'es' },
  build: { license: { fileName: 'licenses.md' }, reportCompressedSize: false },
});
