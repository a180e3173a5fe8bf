import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equiv, folder } from './run.js';

const SIEVE = `:- chr_constraint prime(+int).
absorb @ prime(I) \\ prime(J) <=> J mod I =:= 0 | true.
`;

test('writes a module that runs with nothing installed, and its declarations', () => {
  const cwd = folder({ 'sieve.chr': SIEVE });
  expect(
    equiv(['chr', 'compile', 'sieve.chr', '-o', 'out/sieve.mjs', '--undo'], { cwd }),
  ).toMatchObject({ status: 0, stdout: '' });
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['sieve.d.mts', 'sieve.mjs']);
  const use = `import { createSolver } from './out/sieve.mjs';
    const s = createSolver();
    for (const n of [6, 4, 5, 3]) s.prime(n);
    const mark = s.$checkpoint();
    s.prime(2);
    s.$rollback(mark);
    console.log(s.$store('prime').join());`;
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', use], { cwd, encoding: 'utf8' }),
  ).toBe('4,5,3\n');
});

test('--explain names stores and look-ups, and warns of a scan', () => {
  const { status, stdout, stderr } = equiv(['chr', 'compile', '-', '--explain'], { input: SIEVE });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^Emitter: direct.*prime\/1: table.*find prime\(I\): scan of every prime\/1/s,
  );
  expect(stderr).toMatch(/^<stdin>:2:10: warning\[scan\]/);
});

test('says what prevents the direct emitter', () => {
  const input = ':- chr_constraint leq/2.\nleq(X, X) <=> true.';
  expect(equiv(['chr', 'compile', '-', '--explain'], { input }).stdout).toMatch(
    /^Emitter: general, since argument 1 of leq\/2 has no/,
  );
  expect(equiv(['chr', 'compile', '-', '--emitter', 'direct'], { input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('error[not-direct]'),
  });
});

test('an error shows its place and leaves the old output alone', () => {
  const cwd = folder({ 'bad.chr': SIEVE.replace('prime(J)', 'prim(J)'), 'out.js': 'old' });
  const { status, stderr } = equiv(['chr', 'compile', 'bad.chr', '-o', 'out.js'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /^bad.chr:2:21: error\[undeclared-constraint\]: .*did you mean prime\/1\?\n.*absorb @/,
  );
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(readFileSync(join(cwd, 'out.js'), 'utf8')).toBe('old');
  expect(equiv(['chr', 'compile', 'bad.chr', '-o', 'bad.chr'], { cwd }).stderr).toMatch(
    /must end in .js or .mjs/,
  );
});

test('declarations that the user wrote are not overwritten', () => {
  const own = 'export declare const mine: 1;\n';
  const cwd = folder({ 'sieve.chr': SIEVE, 'sieve.d.mts': own });
  const compile = (output) => equiv(['chr', 'compile', 'sieve.chr', '-o', output], { cwd });
  expect(compile('sieve.mjs')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('sieve.d.mts'),
  });
  expect(readFileSync(join(cwd, 'sieve.d.mts'), 'utf8')).toBe(own);
  expect([compile('other.mjs').status, compile('other.mjs').status]).toEqual([0, 0]);
});
