import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { emit, fixture, solver } from './build.js';

test.each(['forest', 'paths'])('%s.chr reads as before', async (name) => {
  const { code, declarations } = emit(fixture(name));
  await expect(code).toMatchFileSnapshot(`snapshots/${name}.js`);
  await expect(declarations).toMatchFileSnapshot(`snapshots/${name}.d.ts`);
  expect(code).not.toMatch(/\bimport\b/);
});

const AWKWARD = [
  'constructor',
  '__proto__',
  'class',
  'new',
  's',
  'hash',
  'createSolver',
  '$store',
  '*/',
  'a"b\nc\u2028d',
  '</script>',
  'é',
  '',
  'arg1',
];
const quoted = (name) => `'${name.replace('\n', '\\n')}'`;
const awkward = `:- chr_constraint ${AWKWARD.map((name) => `${quoted(name)}(+any, +int)`)}, twice(+int), twice(+int, +int).
  ${AWKWARD.map((name) => `${quoted(name)} @ ${quoted(name)}(go, Math) <=> NaN is max(Math, 1), ${quoted(name)}(${quoted(name)}, NaN).`).join('\n')}`;

test("users' names and atoms stay text", () => {
  const s = solver(awkward);
  for (const name of AWKWARD) {
    const method = name === '$store' ? '$store/2' : name;
    s[method]('go', 5);
    expect(s.$store(method)).toEqual([[name, 5]]);
  }
  s['twice/2'](1, 2);
  expect([s.$store('twice/1'), s.$store('twice/2')]).toEqual([[], [[1, 2]]]);
  expect(emit(awkward).code).not.toContain('</script>');
});

test('declarations type-check under strict, and reject misuse', () => {
  const folder = mkdtempSync(join(tmpdir(), 'equiv-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const modules = {
    forest: emit(fixture('forest'), { undo: true }),
    bare: emit(fixture('forest'), { bare: true }),
    machine: emit(fixture('machine')),
    awkward: emit(awkward),
  };
  for (const [name, { declarations }] of Object.entries(modules))
    writeFileSync(join(folder, `${name}.d.ts`), declarations);
  writeFileSync(
    join(folder, 'use.ts'),
    `import { createSolver } from './forest.js';
     import { $createStore, lookup } from './bare.js';
     import * as machine from './machine.js';
     import * as awkward from './awkward.js';
     const forest = createSolver({ capacity: 4 });
     const roots: number[] = [forest.lookup(0), forest.$store('~>')[0][1], lookup($createStore(1), 0)];
     forest.$rollback(forest.$checkpoint());
     awkward.createSolver().new('x', roots[0]);
     machine.createSolver().code(0, 'inc', 0, 0, 0);
     // @ts-expect-error
     machine.createSolver().code(0, 'jump', 0, 0, 0);
     // @ts-expect-error
     forest.add('0');`,
  );
  const tsc = fileURLToPath(
    new URL('../../../../node_modules/typescript/bin/tsc', import.meta.url),
  );
  const { status, stdout } = spawnSync(process.execPath, [tsc, '--strict', '--noEmit', 'use.ts'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

test('look-ups stay constant when one key is crowded and rows are reused', () => {
  const s = solver(`:- chr_constraint pair(+int, +int), left(+int), right(+int).
    :- chr_operation([left/1, right/1]).
    left(X) \\ pair(X, _) <=> true.  left(_) <=> true.
    right(Y), pair(_, Y) <=> true.`);
  // With a scan anywhere, this would be 10^11 steps.
  const n = 3e5;
  for (let round = 0; round < 2; round++) {
    for (let i = 0; i < n; i++) s.pair(7, i);
    for (let i = 0; i < n; i++) s.left(i + 8);
    for (let i = 0; i < n - 2; i++) s.right(i);
    expect(s.$store('pair')).toEqual([
      [7, n - 2],
      [7, n - 1],
    ]);
    s.left(7);
  }
});
