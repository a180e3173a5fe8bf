// Copies what we use of jsonc-parser into generated/. Its entry point for Node loads its parts in
// a way that bundlers cannot follow, which would break any program that is bundled for Node.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const library = new URL('../node_modules/jsonc-parser/', import.meta.url);
const output = new URL('../generated/', import.meta.url);
const main = JSON.stringify(fileURLToPath(new URL('lib/esm/main.js', library)));
const entry = {
  name: 'entry',
  resolveId: (id) => (id === 'jsonc' ? id : null),
  load: (id) => (id === 'jsonc' ? `export { printParseErrorCode, visit } from ${main};` : null),
};
await build({
  input: 'jsonc',
  plugins: [entry],
  output: {
    file: fileURLToPath(new URL('jsonc.js', output)),
    minify: true,
    postBanner: `/*! jsonc-parser\n${readFileSync(new URL('LICENSE.md', library), 'utf8')}*/`,
  },
});
writeFileSync(
  new URL('jsonc.d.ts', output),
  "export { type JSONVisitor, printParseErrorCode, visit } from 'jsonc-parser';\n",
);
