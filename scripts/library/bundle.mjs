// Joins the modules that the type checker wrote to dist/ into a few files, for Node. It loads those
// in a third of the time, and V8 builds a file's own functions and constants into the code that uses
// them. Bundlers keep the separate modules, from which they can leave out more.
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';

/**
 * Bundles the package in the working folder. Its entry points share chunks, so each class exists once.
 * @param {import('./manifest.mjs').EntryPoint[]} entries
 * @param {import('rolldown').OutputOptions} output
 */
export function bundle(entries, output) {
  return build({
    input: Object.fromEntries(entries.map(({ name, path }) => [name, `./dist/${path}.js`])),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    platform: 'neutral',
    tsconfig: false,
    checks: { pluginTimings: false },
    optimization: { inlineConst: { mode: 'all' } },
    // A warning here, such as one about `import.meta`, means that the builds would differ.
    onLog: (level, log, report) => report(level === 'warn' ? 'error' : level, log),
    output: {
      chunkFileNames: 'chunks/[name].js',
      minifyInternalExports: false,
      comments: { annotation: true, jsdoc: false, legal: true },
      ...output,
    },
  });
}
