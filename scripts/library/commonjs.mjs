// Derives dist/cjs/ from the ES modules and declarations that the type checker wrote to dist/.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bundle } from './bundle.mjs';

const OUTPUT = 'dist/cjs';

/**
 * @param {string} file a path inside the output folder
 * @param {string} text
 */
function write(file, text) {
  mkdirSync(dirname(join(OUTPUT, file)), { recursive: true });
  writeFileSync(join(OUTPUT, file), text);
}

/**
 * Copies the declarations that the entry points reach to where they count as CommonJS.
 * @param {import('./manifest.mjs').EntryPoint[]} entries
 */
function copyDeclarations(entries) {
  const files = new Set(entries.map(({ path }) => join('dist', `${path}.d.ts`)));
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    write(join('types', file), text);
    const code = text.replace(/\/\*\*.*?\*\//gs, '');
    for (const [, path] of code.matchAll(/(?:from |import ?\(?)['"](\.[^'"]*)\.js['"]/g)) {
      files.add(join(dirname(file), `${path}.d.ts`));
    }
  }
}

/**
 * Writes the entry point's declarations, and the ES module that hands on its CommonJS exports.
 * @param {import('./manifest.mjs').EntryPoint} entry
 * @param {string[]} exports
 */
function writeFacades({ name, path }, exports) {
  const hasDefault = exports.includes('default');
  const declarations = `'./types/dist/${path}.js'`;
  const all = `export * from ${declarations};\n`;
  write(`${name}.d.ts`, all + (hasDefault ? `export { default } from ${declarations};\n` : ''));
  // Under Node's rules a default import of CommonJS is the whole module, and under a bundler's not.
  const unwrapped = `import library from ${declarations};
declare const main: typeof library extends { default: infer T } ? T : typeof library;
export default main;
`;
  write(`${name}.d.mts`, all + (hasDefault ? unwrapped : ''));
  const handOn = hasDefault ? 'export default library.default;\n' : '';
  const named = exports.filter((each) => each !== 'default').join(', ');
  write(
    `${name}.mjs`,
    `import library from './${name}.js';\nexport const { ${named} } = library;\n${handOn}`,
  );
}

/**
 * Builds the package in the working folder.
 * @param {import('./manifest.mjs').EntryPoint[]} entries
 */
export async function buildCommonJs(entries) {
  const { output } = await bundle(entries, {
    dir: OUTPUT,
    format: 'cjs',
    exports: 'named',
    esModule: true,
    strict: true,
  });
  write('package.json', '{ "type": "commonjs" }\n');
  copyDeclarations(entries);
  for (const entry of entries) {
    const chunk = output.find(({ fileName }) => fileName === `${entry.name}.js`);
    if (chunk?.type === 'chunk') writeFacades(entry, chunk.exports);
  }
}
