// Where only a first solution is wanted, a predicate has a version that commits early.
import { expect, test } from 'vitest';
import { load } from '../../src/index.js';

const program = load(`
  :- chr_constraint take/3, odd/1.
  take(X, Xs, R) <=> select(X, Xs, Rest) | R = Rest.
  take(_, _, R) <=> R = none.
  odd(X) <=> nonvar(X) | X mod 2 =:= 1.
  pick(X, [X|_]).
  pick(X, [_|Xs]) :- pick(X, Xs).
  first(X, Xs) :- pick(X, Xs), !.
  above(Low, Xs, R) :- ( pick(X, Xs), X > Low -> R = X ; R = none ).
  absent(X, Xs) :- \\+ pick(X, Xs).`);

test('the versions are made', () => {
  expect(program.code).toMatch(/function select_once\$/);
  expect(program.code).toMatch(/function pick_once\$/);
});

test.each([
  ['take(2, [1, 2, 3, 2], R)', [[1, 3, 2]]],
  ['take(f(1), [f(2), f(1), 3], R)', [[{ name: 'f', args: [2] }, 3]]],
  ['take(4, [1, 2], R)', ['none']],
  // A guard may not bind the variable, and so goes on to the next item.
  ['take(2, [_A, 2], [_B]), ( _A == _B, var(_A) -> R = kept ; R = bound )', ['kept']],
  ['first(R, [1, 2])', [1]],
  ['odd(R), first(R, [2, 4, 5, 7])', [5]],
  ['above(1, [1, 2, 3], R)', [2]],
  ['absent(3, [1, 2]), \\+ absent(2, [1, 2]), pick(R, [1, 2])', [1, 2]],
])('%s', (goal, expected) => {
  expect([...program.createSolver().$solutions(goal)].map(({ R }) => R)).toEqual(expected);
});
