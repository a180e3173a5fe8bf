// Compiles rules/ into generated/, which the classes in src/ import.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { compile, formatDiagnostic } from '@equiv/chr';

const PROGRAMS = [
  { path: 'union-find', undo: false },
  { path: 'union-find', undo: true, name: 'undoable' },
  { path: 'explaining', undo: true },
  { path: 'relational', undo: false },
  { path: 'disjoint-sets', undo: true },
  { path: 'classic/naive', undo: false },
  { path: 'classic/rank', undo: false },
];

const output = new URL('../generated/', import.meta.url);
mkdirSync(output, { recursive: true });
for (const { path, undo, name = basename(path) } of PROGRAMS) {
  const filename = `rules/${path}.chr`;
  const text = readFileSync(new URL(`../${filename}`, import.meta.url), 'utf8');
  const { code, declarations, diagnostics } = compile(text, { filename, undo, bare: true });
  if (diagnostics.length > 0) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  writeFileSync(new URL(`${name}.js`, output), code);
  writeFileSync(new URL(`${name}.d.ts`, output), declarations);
}
