import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { equiv, folder, main } from './run.js';

test('runs a file, and exits 0 on unsat', () => {
  const cwd = folder({
    'a.smt2': '(declare-const p Bool)(check-sat)(assert (xor p p))(check-sat)',
  });
  expect(equiv(['smt', 'a.smt2'], { cwd })).toEqual({
    status: 0,
    stdout: 'sat\nunsat\n',
    stderr: '',
  });
});

test('answers each command while standard input stays open, and stops at exit', async () => {
  const child = spawn(process.execPath, [main, 'smt']);
  onTestFinished(() => child.kill());
  const exit = once(child, 'exit');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  for (const [command, answer] of [
    ['(set-option :print-success true)', 'success'],
    ['(declare-const |é| Bool)', 'success'],
    ['(check-sat-assuming (|é|))', 'sat'],
    ['(get-value (|é|))', '((|é| true))'],
    ['(exit)', 'success'],
  ]) {
    child.stdin.write(command);
    expect((await lines.next()).value).toBe(answer);
  }
  expect(await exit).toEqual([0, null]);
});

test('a fault is a response, is shown with its line, and makes the status 2', () => {
  const cwd = folder({ 'a.smt2': '(set-logic QF_UF)\r\n(assert (> 1 0))\r\n(check-sat)' });
  const { status, stdout, stderr } = equiv(['smt', 'a.smt2'], { cwd });
  expect([status, stdout]).toEqual([
    2,
    '(error "line 2 column 10: > belongs to arithmetic, which is not supported")\nunknown\n',
  ]);
  expect(stderr).toContain(
    'a.smt2:2:10: error: > belongs to arithmetic, which is not supported\n 2 | (assert (> 1 0))\n',
  );
});

test('--timeout gives unknown, and -T ends the run', () => {
  const holes = Array.from({ length: 15 }, (_, i) => i);
  const pigeons = [...holes, holes.length];
  const input = [
    ...pigeons.flatMap((p) => holes.map((h) => `(declare-const p${p}_${h} Bool)`)),
    ...pigeons.map((p) => `(assert (or ${holes.map((h) => `p${p}_${h}`).join(' ')}))`),
    ...pigeons.flatMap((p) =>
      pigeons
        .slice(0, p)
        .flatMap((q) => holes.map((h) => `(assert (not (and p${p}_${h} p${q}_${h})))`)),
    ),
    '(check-sat)',
  ].join('\n');
  expect(equiv(['smt', '--timeout', '50ms'], { input })).toMatchObject({
    status: 0,
    stdout: 'unknown\n',
  });
  expect(equiv(['smt', '-T:1'], { input: `${input}(echo "late")` }).stdout).toBe('timeout\n');
  expect(equiv(['smt', '--timeout', 'soon'], { input: '' }).status).toBe(2);
});

test('a fault on standard input is shown with its line, unless a client of z3 is reading', () => {
  const input = '(check-sat)\n(assert nope)\n';
  expect(equiv(['smt'], { input }).stderr).toContain(
    '<stdin>:2:9: error: nope is not declared\n 2 |',
  );
  expect(equiv(['smt', '-in'], { input })).toMatchObject({ status: 2, stderr: '' });
});

test("z3's flags choose z3's answers", () => {
  const input = '(declare-sort U 0) (declare-const a U) (check-sat) (eval a) (echo "done")';
  const cwd = folder({ 'a.smt2': input });
  expect(equiv(['smt'], { input }).stdout).toBe('sat\n(as @U_0 U)\n"done"\n');
  for (const flags of [['-in', '-smt2', '-T:60', '-t:5000'], ['-smt2', 'a.smt2'], ['--z3']]) {
    expect(equiv(['smt', ...flags], { input, cwd }).stdout).toBe('sat\nU!val!0\ndone\n');
  }
  expect(equiv(['smt', '-version']).stdout).toMatch(/^Equiv version \d+\.\d+\.\d+\n$/);
});

test("z3's parameters take effect, and a file may have such a name", () => {
  const input = `(declare-const p Bool) (assert (! p :named a)) (check-sat)
    (assert (! (not p) :named b)) (assert (! (xor p (not (not p)) false) :named c)) (echo "x")`;
  expect(equiv(['smt', '-in', 'smtlib2_compliant=true', 'smt.mbqi=false'], { input }).stdout).toBe(
    'success\nsuccess\nsat\nsuccess\nsuccess\n"x"\n',
  );
  expect(equiv(['smt', '-in', '-model', '-st', 'model.v2=true'], { input }).stdout).toMatch(
    /^sat\n"p -> true"\nx\n\(:conflicts 0 .*\)\n$/,
  );
  expect(equiv(['smt', 'n=5.smt2'], { cwd: folder({ 'n=5.smt2': '(check-sat)' }) }).stdout).toBe(
    'sat\n',
  );
  expect(equiv(['smt', '-in', 'proof=true'], { input })).toEqual({
    status: 2,
    stdout: '',
    stderr: 'error: proof=true is not supported\n',
  });
});

test('-memory: ends a run that grows past it, and no other', () => {
  const doubling = Array.from(
    { length: 19 },
    (_, i) => `(define-fun g${i + 1} ((x Int)) Int (g${i} (g${i} x)))`,
  );
  const input = `(declare-fun g0 (Int) Int) ${doubling.join('')} (assert (= 1 (g19 2))) (check-sat)`;
  expect(equiv(['smt', '-in', '-memory:2000'], { input })).toMatchObject({
    status: 0,
    stdout: 'sat\n',
  });
  const { status, stdout } = equiv(['smt', '-in', '-memory:20'], { input });
  expect([status === 0, stdout]).toEqual([false, '(error "out of memory")\n']);
});

const apart = (first, second) =>
  `(declare-const |${first}| Int)\n(declare-const |${second}| Int)\n(assert (distinct |${first}| |${second}|)) (check-sat)`;

test.each([
  ['Latin-1', Buffer.from(apart('pr\xe9', 'pr\xe8'), 'latin1')],
  ['UTF-8', Buffer.from(apart('pr\xe9', 'pr\xe8'))],
  ['UTF-16', Buffer.from(`\ufeff${apart('pr\xe9', 'pr\xe8')}`, 'utf16le')],
  ['no encoding', Buffer.from(apart('\x81', '\x8d\xff'), 'latin1')],
  ['two encodings', Buffer.from(apart('pr\xc3\xa9', 'pr\xe9'), 'latin1')],
])('different bytes in %s are different symbols, in a file and on standard input', (_, input) => {
  const expected = { status: 0, stdout: 'sat\n' };
  expect(equiv(['smt', '-in'], { input })).toMatchObject(expected);
  expect(equiv(['smt', 'a.smt2'], { cwd: folder({ 'a.smt2': input }) })).toMatchObject(expected);
});

test('a session that has been read as UTF-8 is refused at its first line that is not', async () => {
  const child = spawn(process.execPath, [main, 'smt', '-in']);
  onTestFinished(() => child.kill());
  const exit = once(child, 'exit');
  child.stdin.write('(declare-const |é| Bool)\n(check-sat)\n');
  await once(child.stdout, 'data');
  child.stdin.write(Buffer.from('(assert |\xe9|)\n(check-sat)\n', 'latin1'));
  expect(`${await once(child.stderr, 'data')}`).toMatch(/^<stdin>:3: error: .*not in UTF-8/);
  expect(await exit).toEqual([2, null]);
});

test.each([['-dimacs'], ['rlimit=lots'], ['-memory:x'], ['-t:soon'], ['-in', 'a.smt2']])(
  '%s is refused',
  (...flags) => {
    const cwd = folder({ 'a.smt2': '(check-sat)' });
    expect(equiv(['smt', ...flags], { input: '', cwd })).toMatchObject({ status: 2, stdout: '' });
  },
);

test('-T stops a session whose client has gone quiet', async () => {
  const child = spawn(process.execPath, [main, 'smt', '-in', '-T:1']);
  onTestFinished(() => child.kill());
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  expect((await lines.next()).value).toBe('timeout');
  expect((await lines.next()).done).toBe(true);
});
