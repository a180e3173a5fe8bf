import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const WORKER = fileURLToPath(new URL('src/work/worker.ts', import.meta.url));
/** How `runner.ts` names the worker, which is the form that the development server understands. */
const ADDRESS = "new URL('./worker.ts', import.meta.url)";

/**
 * Builds the worker as a second entry of the site. Vite would bundle it apart, with a copy of each
 * library that the page uses too.
 */
export function workerEntry(): Plugin {
  return {
    name: 'worker-entry',
    apply: 'build',
    enforce: 'pre',
    config: () => ({
      build: {
        modulePreload: {
          // Preloading needs a document, so it is for the chunks that only the page imports.
          resolveDependencies: (chunk, needs) => (/\/(tab|workbench)-/.test(chunk) ? needs : []),
        },
      },
    }),
    transform(code, id) {
      if (!id.endsWith('/work/runner.ts')) return undefined;
      if (!code.includes(ADDRESS)) this.error(`runner.ts must name its worker as ${ADDRESS}`);
      const worker = this.emitFile({ type: 'chunk', id: WORKER });
      return { code: code.replace(ADDRESS, `import.meta.ROLLUP_FILE_URL_${worker}`), map: null };
    },
  };
}
