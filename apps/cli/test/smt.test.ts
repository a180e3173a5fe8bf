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
    '(error "line 2 column 10: > is outside QF_UF")\nunknown\n',
  ]);
  expect(stderr).toContain('a.smt2:2:10: error: > is outside QF_UF\n 2 | (assert (> 1 0))\n');
});

test('--timeout gives unknown', () => {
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
  expect(equiv(['smt', '--timeout', 'soon'], { input: '' }).status).toBe(2);
});
