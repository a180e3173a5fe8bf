import { gzipSync } from 'node:zlib';
import type { Plugin } from 'vite';

/** Fails a build whose scripts, the worker's included, exceed `limit` bytes when gzipped. */
export function sizeBudget(limit: number): Plugin {
  return {
    name: 'size-budget',
    apply: 'build',
    generateBundle: {
      // Vite adds the worker's scripts to the bundle in this same hook.
      order: 'post',
      handler(_, bundle) {
        let total = 0;
        for (const file of Object.values(bundle)) {
          if (!file.fileName.endsWith('.js')) continue;
          total += gzipSync(file.type === 'chunk' ? file.code : file.source).length;
        }
        const report = `scripts take ${total} bytes gzipped, of a budget of ${limit}`;
        if (total > limit) this.error(report);
        this.info(report);
      },
    },
  };
}
