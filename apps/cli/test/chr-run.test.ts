import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equiv, folder } from './run.js';

const PROGRAM = `:- use_module(library(chr)).
:- op(700, xfx, leq).
:- chr_constraint leq/2, spin/0, grow/1.
antisymmetry @ X leq Y, Y leq X <=> X = Y.
again @ spin <=> spin.
grow(N) ==> M is N + 1, grow(M).
`;

function run(args, { program = PROGRAM, files = {}, ...options } = {}) {
  const cwd = folder({ 'p.chr': program, ...files });
  return equiv(['chr', 'run', 'p.chr', ...args], { cwd, ...options });
}

test('an answer is written with operators, after what the program printed', () => {
  expect(run(['--query', 'write(hi), A leq B, B leq A, C = 1 + 2, A leq C, _Hidden = 1'])).toEqual({
    status: 0,
    stdout: 'hi\nB = A,\nC = 1+2,\nA leq 1+2.\n',
    stderr: '',
  });
});

test('--json writes terms without operators', () => {
  const { stdout } = run(['--json', '--query', `-8 = N, X leq [N, 'A b', "s"], print(1 + 2).`]);
  expect(JSON.parse(stdout)).toEqual({
    ok: true,
    bindings: { N: '-8', X: 'X' },
    store: [`leq(X,[-8,'A b',"s"])`],
    output: '1+2',
  });
});

test('failure is exit status 1', () => {
  const { status, stdout } = run(['--json', '--query', 'write(a), a leq b, b leq a']);
  expect([status, JSON.parse(stdout)]).toEqual([
    1,
    { ok: false, bindings: {}, store: [], output: 'a' },
  ]);
  expect(run(['--query', 'fail'])).toMatchObject({ status: 1, stdout: 'false.\n' });
});

test('--all gives every solution', () => {
  const args = ['--all', '--query', 'member(X, [1, 2]), X leq 3'];
  expect(run(args).stdout).toBe('X = 1,\n1 leq 3 ;\nX = 2,\n2 leq 3 ;\n% 2 solutions\n');
  expect(JSON.parse(run([...args, '--json']).stdout).solutions).toEqual([
    { bindings: { X: '1' }, store: ['leq(1,3)'] },
    { bindings: { X: '2' }, store: ['leq(2,3)'] },
  ]);
});

test('--trace goes to standard error', () => {
  expect(run(['--trace', '--query', 'A leq B, B leq A'])).toMatchObject({
    stdout: 'B = A.\n',
    stderr: '   1  antisymmetry @ B leq A, A leq B <=>\n',
  });
});

test.each([
  [['--query', 'spin', '--max-steps', '50'], /after 50 rule firings.*again \(50\)/],
  [['--query', 'true', '--max-steps', 'many'], /whole number/],
  [['--query', 'X is foo + 1'], /foo\/0 is not an arithmetic function/],
  [['--query', 'a leq'], /^<query>:1:\d: error: .*\n 1 \| a leq\n/],
  [[], /give a goal with --query/],
])('%j is exit status 2', (args, message) => {
  const { status, stdout, stderr } = run(args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('a program that fills the heap ends with a message', () => {
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=100' };
  const { status, stderr } = run(['--query', 'grow(0)'], { env });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: out of memory/)]);
});

test('an error in the program names its place', () => {
  const { status, stderr } = run(['--query', 'true'], {
    program: `${PROGRAM}spin spin <=> true.\n`,
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^p\.chr:7:\d+: error.*\n 7 \| spin spin/),
  ]);
});

test('goals on standard input share one store', () => {
  const input = 'a leq b.\n\nb leq c, fail.\nX = f(\n1).\nhalt.\nspin.\n';
  expect(run([], { input })).toEqual({
    status: 1,
    stdout: 'a leq b.\nfalse.\nX = f(1),\na leq b.\n',
    stderr: '',
  });
});

test.each([
  ['a BOM and CRLF', Buffer.from(`\ufeff${PROGRAM}é(1).`.replaceAll('\n', '\r\n'))],
  ['UTF-16', Buffer.from(`\ufeff${PROGRAM}é(1).`, 'utf16le')],
])('a file with %s works', (_kind, program) => {
  expect(run(['--query', 'é(X)'], { program }).stdout).toBe('X = 1.\n');
});

test('a program loads the files beside it, and no others', () => {
  const outside = join(folder({ 'other.pl': 'fact(2).' }), 'other.pl');
  const cwd = folder({
    'p.chr': `:- use_module(beside), ensure_loaded('${outside}'), ensure_loaded(link).`,
    'beside.pl': 'fact(1).',
  });
  symlinkSync(outside, join(cwd, 'link.pl'));
  const { stdout, stderr } = equiv([
    'chr',
    'run',
    join(cwd, 'p.chr'),
    '--query',
    'setof(_X, fact(_X), L)',
  ]);
  expect(stdout).toBe('');
  expect(stderr.match(/error\[missing-file\]/g)).toHaveLength(2);
  expect(stderr).not.toMatch(/beside is not/);
});

test.each([
  ['write(bye), halt(3)', 3, 'bye\n'],
  ['catch(halt(256), _, true)', 1, ''],
  ['halt(0), fail', 0, 'true.\n'],
  ['dif(X, a)', 0, 'dif(X,a).\n'],
])('%s ends with status %i', (goal, status, stdout) => {
  const cwd = folder({ 'p.chr': '' });
  expect(equiv(['chr', 'run', join(cwd, 'p.chr'), '-q', goal])).toMatchObject({ status, stdout });
});
