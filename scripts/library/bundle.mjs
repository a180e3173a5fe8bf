// Joins the modules that the type checker wrote to dist/ into a few files, for Node. It loads those
// in a third of the time, and V8 builds a file's own functions and constants into the code that uses
// them. Bundlers keep the separate modules, from which they can leave out more.
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';

/**
 * V8 takes neither a `var` nor an exported name for a constant. So classes become constants again,
 * and each of a chunk's constants is exported by way of a second name.
 * @param {string} code
 */
function withConstants(code) {
  const fixed = code.replace(/^var (?=[\w$]+ = class\b)/gm, 'const ');
  const constants = new Set(fixed.match(/(?<=^(?:const|function) )[\w$]+/gm));
  return fixed.replace(/^export \{ (.*) \};$/m, (_, /** @type {string} */ list) => {
    const names = list.split(', ').map((item) => item.split(' as '));
    const second = names.filter(([own]) => constants.has(own));
    const items = names.map(
      ([own, outer = own]) => `${own}${constants.has(own) ? '$exported' : ''} as ${outer}`,
    );
    return [
      ...new Set(second.map(([own]) => `const ${own}$exported = ${own};`)),
      `export { ${items.join(', ')} };`,
    ].join('\n');
  });
}

/**
 * Bundles the package in the working folder. Its entry points share chunks, so each class exists once.
 * @param {import('./manifest.mjs').EntryPoint[]} entries
 * @param {import('rolldown').OutputOptions} output
 */
export function bundle(entries, output) {
  return build({
    input: Object.fromEntries(entries.map(({ name, path }) => [name, `./dist/${path}.js`])),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    plugins: output.format === 'esm' ? [{ name: 'constants', renderChunk: withConstants }] : [],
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
