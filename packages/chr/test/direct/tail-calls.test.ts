import { expect, test } from 'vitest';
import { functionText, solver } from './build.js';

test('a chain of 10^7 tail calls is a loop', () => {
  const text = `:- chr_constraint sum(+int, +int, -int).
    sum(0, Acc, R) <=> R = Acc.
    sum(N, Acc, R) <=> M is N - 1, More is Acc + N, sum(M, More, R).`;
  expect(solver(text).sum(1e7, 0)).toBe(50000005000000);
  expect(functionText(text, 'sum')).not.toMatch(/depth/);
});

test('so is a chain of mutual tail calls, through conditionals and with other arities', () => {
  const s = solver(`:- chr_constraint even(+int, -any), odd(+int, +int, -any).
    even(N, R) <=> ( N =:= 0 -> R = yes ; odd(N, 1, R) ).
    odd(N, Step, R) <=> M is N - Step, ( M =:= 0 -> R = no ; K is M - 1, even(K, R) ).`);
  expect([s.even(1e7), s.even(1e7 + 1), s.odd(4, 1)]).toEqual(['yes', 'no', 'yes']);
});

test('arguments that trade places are assigned at once', () => {
  const s = solver(`:- chr_constraint turn(+int, +int, +int, +int), at(+int, +int, +int).
    turn(N, A, B, C) <=> N > 0 | M is N - 1, turn(M, C, A, B).
    turn(0, A, B, C) <=> at(A, B, C).`);
  s.turn(4, 1, 2, 3);
  expect(s.$store('at')).toEqual([[3, 1, 2]]);
});

test('a call whose results are reordered is no tail call', () => {
  const s = solver(`:- chr_constraint swap(+int, -int, -int).
    swap(0, A, B) <=> A = 1, B = 2.
    swap(N, A, B) <=> M is N - 1, swap(M, B, A).`);
  expect([s.swap(3), s.swap(1000)]).toEqual([
    [2, 1],
    [1, 2],
  ]);
});
