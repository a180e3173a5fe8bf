import { expect, test } from 'vitest';
import { compile } from '../../src/index.js';
import { fixture } from '../direct/build.js';

/** The look-ups and tests of the rule's first head, in order. */
function plan(rule) {
  const declared =
    ':- chr_constraint a(+int), b(+int, +int), c(+int, +int), k(+int, +int). :- chr_key([k/2], [1]).';
  const [, lines] = compile(`${declared} ${rule}.`)
    .explain()
    .text.match(/^ {4}a\(X\): .*\n((?: {6}.*\n)*)/m);
  return lines.trim().split(/\n +/);
}

test('each partner shares a variable with those before it', () => {
  expect(plan('a(X), b(Y, _), c(X, Y) <=> true')).toEqual([
    'find c(X,Y): hash index on argument 1',
    'find b(Y,_): hash index on argument 1',
  ]);
});

test('a key goes first, and then every known argument is used', () => {
  expect(plan('a(X), b(X, Y), k(X, Y) <=> true')).toEqual([
    expect.stringMatching(/^find k\(X,Y\)/),
    'find b(X,Y): hash index on arguments 1, 2',
  ]);
});

test('a test runs as soon as it can, unless it or one before it could raise an error', () => {
  const steps = plan('a(X), b(X, Y), c(Y, Z) <=> Y > X, X > 0, 9 // X > 1, Y > 0, Z > 0 | true');
  expect(steps.map((step) => step.replace(/:.*/, ''))).toEqual([
    'test X>0',
    'find b(X,Y)',
    'test Y>X',
    'find c(Y,Z)',
    'test 9//X>1',
    'test Y>0',
    'test Z>0',
  ]);
});

test('the explanation reads as before', async () => {
  const { text, warnings } = compile(fixture('forest')).explain();
  await expect(text).toMatchFileSnapshot('snapshots/forest.txt');
  expect(warnings).toEqual([]);
});
