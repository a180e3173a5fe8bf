import { expect, test } from 'vitest';
import { functionText, solver } from './build.js';

const program = (members) => `
  :- chr_constraint ${members},
       follow(+dense_int, -dense_int), twice(+dense_int, -dense_int), far(+dense_int, -dense_int).
  :- chr_key([link/2, end/1], [1]). :- chr_operation([follow/2, twice/2, far/2]).
  link(X, Y) \\ follow(X, R) <=> R = Y.
  follow(X, R) <=> R = X.
  twice(X, R) <=> follow(X, Y), follow(Y, R).
  far(X, R) <=> follow(X, Y), link(5000, Y), follow(5000, R).`;

test.each([
  'link(+dense_int, +dense_int), end(+dense_int)',
  'end(+dense_int), link(+dense_int, +dense_int)',
])('with %s, a choice of two integers needs no branch and gives the same', (members) => {
  const text = program(members);
  expect(functionText(text, 'twice')).not.toMatch(/if|follow/);
  const answers = [[], ['selects', 'hoist-cells']].map((without) => {
    const s = solver(text, { without });
    s.link(0, 1);
    s.link(1, 2 ** 30 - 1);
    s.link(2, 0);
    s.end(3);
    // The last call makes the cells grow between its two reads.
    return [...[0, 1, 2, 3, 4, 999].map((x) => s.twice(x)), s.far(2)];
  });
  expect(answers).toEqual(Array(2).fill([2 ** 30 - 1, 2 ** 30 - 1, 1, 3, 4, 999, 0]));
});
