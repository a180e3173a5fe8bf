// Joins the modules that the type checker wrote to dist/ into a few files, for Node. It loads those
// in a third of the time, and V8 builds a file's own functions and constants into the code that uses
// them. Bundlers keep the separate modules, from which they can leave out more.
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';

/**
 * V8 expects a module's imports, exports, functions and `var`s to change, but not a function's
 * parameters and inner functions. So a chunk's code goes into a function of its imports, and its
 * classes become constants again. Chunks must not import each other in a circle, or export a `let`.
 * @param {string} code
 */
function withConstants(code) {
  const { body } = parseAst(code);
  const links = body.filter((node) => 'source' in node && node.source);
  const rest = body.filter((node) => !links.includes(node));
  const imports = links.flatMap((node) =>
    node.type === 'ImportDeclaration' ? node.specifiers : [],
  );
  const exports = rest.flatMap((node) =>
    node.type === 'ExportNamedDeclaration' ? node.specifiers : [],
  );
  const own = rest.filter((node) => node.type !== 'ExportNamedDeclaration');
  /** @param {{ start: number, end: number }} node */
  const text = ({ start, end }) => code.slice(start, end);
  const parameters = imports.map(({ local }) => text(local)).join(', ');
  const results = exports.map(({ local }) => text(local));
  const changing = results.find((name) =>
    own.some((node) => text(node).match(/^let ([\w$]+)/)?.[1] === name),
  );
  if (changing) throw new Error(`${changing} is exported, and so must be a constant`);
  return [
    ...links.map(text),
    `const [${results.map((_, i) => `$${i}`).join(', ')}] = (function (${parameters}) {`,
    ...own.map((node) => text(node).replace(/^var (?=[\w$]+ = class\b)/, 'const ')),
    `return [${results.join(', ')}];\n})(${parameters});`,
    `export { ${exports.map(({ exported }, i) => `$${i} as ${text(exported)}`).join(', ')} };\n`,
  ].join('\n');
}

/**
 * V8 compiles a short function again into each hot caller, and programs that run for a fraction of a
 * second mostly wait for that. It leaves out one of over 460 bytes, so each that is marked `@noinline`
 * gets a branch of that size which is never taken.
 */
const noInline = {
  name: 'noinline',
  /** @param {string} code */
  transform: (code) =>
    code.replace(/@noinline\s+\*\/\n.*\{$/gm, '$& if (new.target !== undefined) throw "noinline";'),
  /** @param {string} code */
  renderChunk: (code) => code.replaceAll('throw "noinline"', `throw ${'!'.repeat(460)}new.target`),
};

/**
 * Bundles the package in the working folder. Its entry points share chunks, so each class exists once.
 * @param {import('./manifest.mjs').EntryPoint[]} entries
 * @param {import('rolldown').OutputOptions} output
 */
export function bundle(entries, output) {
  return build({
    input: Object.fromEntries(entries.map(({ name, path }) => [name, `./dist/${path}.js`])),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    plugins:
      output.format === 'esm' ? [noInline, { name: 'constants', renderChunk: withConstants }] : [],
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
