// Cases that random programs seldom meet, put through the same comparison.
import { expect, test } from 'vitest';
import { rehearse } from './run.js';
import { randomSource } from './source.js';
import { firstDifference, variantsOf } from './variants.js';
import { RECURSIONS } from './writer.js';

test.each([
  [
    'a deep recursion in a guard, a condition and a body, in the middle of a search for partners',
    `:- chr_constraint item/1, visit/0.
     visit, item(X) ==> dive(650, X, Y), Y > 1 |
       ( dive(650, Y, Z), Z > 2 -> writeq(big(Z)) ; writeq(small(Y)) ).
     visit \\ item(X) <=> X < 3 | deep(650), ( writeq(X) ; writeq(again(X)) ).`,
    ['item(2), item(3), visit', 'item(1), item(2), visit'],
  ],
  [
    'a key that is repeated, or bound late, below a choice and after a deep recursion',
    `:- chr_constraint cell/2, take/2.
     take(K, R), cell(K, V) <=> R = V.
     both(K, A-B) :- take(K, A), deep(650), take(K, B).`,
    [
      'cell(1, a), ( cell(1, b) ; cell(K, c), K = 1 ; cell(-1, d) ), both(1, R)',
      'cell(K, a), cell(2, b), member(K, [2, 5000, x]), both(2, R)',
    ],
  ],
  [
    'a clause whose head wakes a constraint before its first goal fails',
    `:- chr_constraint c/1.
     c(0) <=> writeq(woke).
     equal(b, _).
     equal(0, R) :- R = b.
     less(0, N) :- N < 1.
     less(b, _).`,
    ['c(X), equal(X, a)', 'c(X), less(X, 2)'],
  ],
  [
    'a list that is built in a loop, whose end is searched for, suspended or never reached',
    `join([], L, L).
     join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).
     without([], _, []).
     without([X|Xs], Y, Left) :- ( X == Y -> Left = Rest ; Left = [X|Rest] ), without(Xs, Y, Rest).
     upto(0, L) :- !, ( L = [a] ; deep(650), L = [b] ; throw(ball) ).
     upto(N, [N|L]) :- M is N - 1, upto(M, L).
     guarded(N, R) :- catch(( upto(N, L), L = [_, c] ), ball, L = caught), R = L.
     open(T, R) :- join([1, 2|T], [3], L), R = L.
     fewer(Xs, R) :- without(Xs, b, L), R = L.
     counted(R) :- upto(2, L), R = L.
     outer(R) :- guarded(1, L), R = got(L).`,
    ['open([], R)', 'open(T, R)', 'open(x, R)', 'fewer([a, b, c|T], R)', 'counted(R)', 'outer(R)'],
  ],
  [
    'a number that is taken apart',
    `list(R) :- V is 3, V = [R|_].
     neck(a) :- 3 = g(_, _), !.
     neck(b).`,
    ['list(R)', 'neck(R)'],
  ],
])('%s', (_, program, goals) => {
  const text = [program, ...RECURSIONS].join('\n');
  const made = { text, steps: goals.map((goal) => ({ goal, all: true })), queries: true };
  const steps = rehearse(made, 1e6);
  expect(steps.filter(({ expected }) => expected)).toHaveLength(goals.length);
  expect(firstDifference(steps, variantsOf(made, randomSource(1)))).toBeUndefined();
});
