import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { contents } from '../src/tabs/spanning-tree/sources.js';

/** For each tab, some examples and a part of what their snippets print. */
const PRINTS = {
  'union-find': {
    'Path compression': '[ 8, 9, 10, 11 ]',
    'A long chain': '5\n',
    'Path halving': '0\n',
  },
  rules: { 'Partial order': "[ 'leq(", Primes: "'prime(47)'", Queens: '[ 2, 4, 6, 1, 3, 5 ]' },
  'spanning-tree': {
    'US airports': '304 90080',
    'Busiest routes': '304 1743375',
    'An edge list': '8 30',
  },
  unification: { 'A unifier': 'X = h(a)', 'A clash': 'clash', 'A type error': `'n + 1'` },
  congruence: { 'Three goals': 'from lines 2,3,4', 'SMT: a core': 'unsat' },
  rewrite: { 'Shift or cancel': '= a by unit', 'A derivative': '= sin(x)+x*cos(x) by' },
};
const cases = Object.entries(PRINTS).flatMap(([tab, prints]) =>
  Object.entries(prints).map(([name, print]) => ({ tab, name, print })),
);

const inDemo = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const root = mkdtempSync(join(tmpdir(), 'equiv-snippets-'));
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
let compiled: ReturnType<typeof node>;

beforeAll(async () => {
  symlinkSync(inDemo('node_modules'), join(root, 'node_modules'), 'junction');
  for (const { tab, name } of cases) {
    const { examples } = await import(`../src/tabs/${tab}/examples.ts`);
    const { snippet } = await import(`../src/tabs/${tab}/snippet.ts`);
    const { input } = examples.find((example) => example.name === name);
    const files = {
      'main.mts': snippet(input),
      'program.chr': input.program,
      'rules.pl': input.rules,
      'problem.txt': input.problem,
      'script.smt2': input.script,
    };
    if (input.graph) files[input.name] = await contents(input);
    mkdirSync(join(root, folderOf(name)));
    for (const [file, text] of Object.entries(files))
      writeFileSync(join(root, folderOf(name), file), text ?? '');
  }
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2023',
    skipLibCheck: true,
    types: ['node'],
    typeRoots: [inDemo('../../node_modules/@types')],
  };
  writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  compiled = node(root, inDemo('../../node_modules/typescript/bin/tsc'));
}, 120_000);
afterAll(() => rmSync(root, { recursive: true }));

function folderOf(name) {
  return name.replace(/\W+/g, '-');
}

test('every tab has snippets here, and they type-check under strict', () => {
  expect(Object.keys(PRINTS).sort()).toEqual(readdirSync(inDemo('src/tabs')).sort());
  expect(compiled).toMatchObject({ stdout: '', status: 0 });
});

test.each(cases)('the snippet of $name prints its result', ({ name, print }) => {
  expect(node(join(root, folderOf(name)), 'main.mjs')).toMatchObject({
    stdout: expect.stringContaining(print),
    stderr: '',
  });
});
