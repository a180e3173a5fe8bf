import { expect, test } from 'vitest';
import { fixture, functionText, obstacle, solver } from './build.js';

const DIVIDE = `:- chr_constraint divide(-int, +int, +int, -int), check(+int, +int, -int).
  :- chr_operation([divide/4]).
  split @ divide(Q, A, B, R) <=> B > 0 | Q is A div B, R is A mod B.
  lazy @ divide(Q, _, 0, _) <=> Q = 0.
  check(A, B, Sum) <=> divide(Q, A, B, R), Sum is Q * B + R.`;

test('results are returned, several as a tuple, wherever they stand', () => {
  const s = solver(DIVIDE);
  expect([s.divide(-7, 2), s.check(17, 5)]).toEqual([[-4, 1], 17]);
  expect(functionText(DIVIDE, 'divide')).toMatch(/^function divide\(s, A, B\)/);
});

test('an operation that stays, or leaves a result unbound, is an error with its values', () => {
  expect(() => solver(DIVIDE).divide(7, -2)).toThrow(
    'no rule removed the operation divide(_, 7, -2, _)',
  );
  expect(() => solver(DIVIDE).divide(7, 0)).toThrow(
    'lazy did not bind argument 4 of the operation divide(_, 7, 0, _)',
  );
  const forest = solver(fixture('forest'));
  expect(() => forest.lookup(3)).toThrow('lookup(3, _)');
  expect(forest.$store('lookup')).toEqual([]);
});

test.each([
  ['get(K, K) <=> true.', /uses a result/],
  ['get(_, 0) <=> true.', /uses a result/],
  ['get(K, V) ==> V = K.', /uses a result/],
  ['get(K, V) <=> V = K | true.', /binds a result in a guard/],
  ['get(K, V) <=> V = K, V = 1.', /may fail/],
  ['get(K, V) <=> V > K | V = 1.', /used before it is bound/],
])('%s is left to the general emitter', (rule, reason) => {
  expect(obstacle(`:- chr_constraint get(+int, -int). :- chr_operation([get/2]). ${rule}`)).toMatch(
    reason,
  );
});
