// Turns the files that `equiv demo` shows into a module, so that they travel with any bundle of it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const airports = new URL('../../../examples/airports/routes.json', import.meta.url);
const listing = new URL('../../../examples/race/optimal.chr', import.meta.url);
const assets = {
  rules: readFileSync(listing, 'utf8'),
  routes: JSON.stringify(JSON.parse(readFileSync(airports, 'utf8'))),
};

const output = new URL('../generated/', import.meta.url);
mkdirSync(output, { recursive: true });
const entries = Object.entries(assets);
writeFileSync(
  new URL('assets.js', output),
  entries.map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`).join(''),
);
writeFileSync(
  new URL('assets.d.ts', output),
  entries.map(([name]) => `export declare const ${name}: string;\n`).join(''),
);
