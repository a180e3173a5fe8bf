import { parseTerm } from '@equiv/terms';
import { expect, test } from 'vitest';
import { checkProof } from '../src/index.js';

const equation = (text) => {
  const [left, right] = parseTerm(text).args;
  return { left, right };
};
const step = (rule, text, ...premises) => ({ rule, ...equation(text), premises });
const given = ['a = b', 'c = b'].map(equation);
const proof = [
  step('given', 'a = b'),
  step('given', 'c = b'),
  step('symmetry', 'b = c', 1),
  step('transitivity', 'a = c', 0, 2),
  step('reflexivity', 'd = d'),
  step('congruence', 'f(a, d) = f(c, d)', 3, 4),
];
const goal = equation('f(a, d) = f(c, d)');

test('accepts a right proof', () => {
  expect(checkProof(proof, given, goal)).toEqual({ ok: true });
});

test.each([
  step('given', 'b = a'),
  step('given', 'a = "b"'),
  step('reflexivity', 'a = b'),
  step('reflexivity', '1 = 1.0'),
  step('reflexivity', '_ = _'),
  step('symmetry', 'a = b', 0),
  step('symmetry', 'd = d', 6),
  step('symmetry', 'd = d', -1),
  step('transitivity', 'a = b'),
  step('transitivity', 'a = b', 0, 1),
  step('transitivity', 'd = c', 0, 2),
  step('transitivity', 'a = d', 0, 2),
  step('congruence', 'a = b'),
  step('congruence', 'f(a) = g(b)', 0),
  step('congruence', 'f(a) = f(b, c)', 0),
  step('congruence', 'f(a, a) = f(b, d)', 0),
  step('congruence', 'f(a) = f(d)', 0),
  step('guess', 'a = b', 0),
])('rejects wrong step %#, by $rule', (wrong) => {
  expect(checkProof([...proof, wrong], given, wrong)).toMatchObject({ ok: false, step: 6 });
});

test('rejects a proof of something else', () => {
  expect(checkProof(proof, given, equation('a = c'))).toMatchObject({
    message: 'this is not the goal',
  });
  expect(checkProof([], given, goal).ok).toBe(false);
});
