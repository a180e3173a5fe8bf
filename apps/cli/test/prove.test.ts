import { checkProof } from '@equiv/congruence';
import { parseTerm } from '@equiv/terms';
import { expect, test } from 'vitest';
import { equiv } from './run.js';

const prove = (input, ...flags) => equiv(['prove', '-', ...flags], { input });

test('prints chains that cite lines', () => {
  expect(prove('f(a) = b.\nb = c.\na \\= c.\n?- g(c) = g(f(a)).')).toEqual({
    status: 0,
    stderr: '',
    stdout: `line 4: g(c) = g(f(a)) follows from lines 1, 2
        g(c)
      = g(f(a))   by congruence from (1)
  where
  (1)   c
      = b      by line 2
      = f(a)   by line 1
`,
  });
});

test('exits 1 for a goal that does not follow, and for facts that contradict', () => {
  expect(prove('?- a = b.')).toMatchObject({
    status: 1,
    stdout: 'line 1: a = b does not follow\n',
  });
  const { status, stdout } = prove('a = b.\nf(a) \\= f(b).');
  expect([status, stdout.split('\n')[0]]).toEqual([
    1,
    'line 2: f(a) \\= f(b) is contradicted by line 1',
  ]);
});

test('goals of both kinds follow from a contradiction, which is shown once', () => {
  const input = 'a = b.\na \\= b.\n?- c = d.\n?- a \\= c.';
  const { status, stdout } = prove(input);
  expect([status, ...stdout.split('\n\n').slice(1)]).toEqual([
    1,
    'line 3: c = d follows from lines 1, 2, as anything does from a contradiction',
    'line 4: a \\= c follows from lines 1, 2, as anything does from a contradiction\n',
  ]);
  const goal = { holds: true, vacuous: true, equal: false, lines: [1, 2], contradicts: 2 };
  expect(JSON.parse(prove(input, '--json').stdout).goals).toMatchObject([goal, goal]);
});

test('--json holds proofs that the checker accepts', () => {
  const { goals, consistent } = JSON.parse(
    prove("x + 1 = 'Y'.\n?- ['Y'] = [x + 1].\n?- x = 1.", '--json').stdout,
  );
  expect(consistent).toBe(true);
  expect(goals).toMatchObject([
    { line: 2, left: "['Y']", right: '[+(x,1)]', equal: true, lines: [1] },
    { line: 3, equal: false, proof: null },
  ]);
  const read = (step) => ({ ...step, left: parseTerm(step.left), right: parseTerm(step.right) });
  const given = read({ left: 'x + 1', right: "'Y'" });
  expect(checkProof(goals[0].proof.map(read), [given], read(goals[0]))).toEqual({ ok: true });
});

test('--dot draws a cluster for each class, with names kept as text', () => {
  const { stdout } = prove("f('\"];&lt;') = b.\nb \\= c.", '--dot');
  expect(stdout.match(/subgraph cluster_/g)).toHaveLength(3);
  expect(stdout).toContain('t0 [label="\'\\"];&amp;lt;\'"];');
  expect(stdout).toContain('t1 -> t0 [lhead=cluster_0];');
  expect(stdout).toContain('t2 -> t3 [label="≠"');
});

test('a fault names its place and shows its line', () => {
  const { status, stdout, stderr } = prove('a = b.\nf(X) = a.');
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^<stdin>:2:3: error: X is a variable.*\n 2 \| f\(X\) = a\.\n/);
});

test('the output about deep terms grows linearly', () => {
  const nest = (inner) => `${'f('.repeat(7000)}${inner}${')'.repeat(7000)}`;
  const input = `a = b.\n?- ${nest('a')} = ${nest('b')}.`;
  expect(prove(input).stdout).toMatch(/^.{0,2000}by congruence from line 1\n$/s);
  expect(JSON.parse(prove(input, '--json').stdout).goals[0].proof).toEqual([
    { rule: 'given', left: 'a', right: 'b', line: 1 },
    { rule: 'replacement', left: nest('a'), right: nest('b'), premises: [0] },
  ]);
  const { goals, shared } = JSON.parse(prove(input, '--shared').stdout);
  expect(goals[0].proof[1]).toMatchObject({ rule: 'congruence', left: '_S1' });
  expect(shared._S1).toBe('f(a)');
});

test('JSON that is too long even so is refused, with the flag that helps', () => {
  const nest = (inner, other) => `${'f('.repeat(5000)}${inner}${`,${other})`.repeat(5000)}`;
  const input = `a = b.\nc = d.\n?- ${nest('a', 'c')} = ${nest('b', 'd')}.`;
  const stderr = expect.stringMatching(/over 100 MB.*--shared/);
  expect(prove(input, '--json')).toEqual({ status: 2, stdout: '', stderr });
});

test('JSON names shared parts of a small proof only with --shared', () => {
  const input = 'a = b.\n?- g(f(a)) = g(f(b)).';
  expect(JSON.parse(prove(input, '--json').stdout)).not.toHaveProperty('shared');
  expect(JSON.parse(prove(input, '--shared').stdout).shared).toEqual({ _S1: 'f(a)', _S2: 'f(b)' });
});
