import { expect, test } from 'vitest';
import { randomSource } from '../random/source.js';
import { emit, solver } from './build.js';

const program = (stored, result, endFirst) => `
  :- chr_constraint end(+dense_int), next(+dense_int, +dense_int), last(+dense_int, -dense_int), cut(+dense_int).
  :- chr_key([end/1, next/2], [1]).
  :- chr_operation([last/2, cut/1]).
  ${endFirst ? `end(X) \\ last(X, R) <=> R = ${result}.` : ''}
  next(X, Y), last(X, R) <=> last(Y, R), next(X, ${stored}).
  end(X) \\ last(X, R) <=> R = ${result}.
  cut(X), next(X, _) <=> true.
  cut(X), end(X) <=> true.`;

test.each([
  ['R', 'X'],
  ['R', 'X', true],
  ['R', '3'],
  ['Y', 'X'],
  ['X', 'X'],
])(
  'storing %s after a call that gives %s is skipped only where it changes nothing',
  (stored, result, endFirst) => {
    const text = program(stored, result, endFirst);
    const without = ['skip-rewrites'];
    expect(emit(text).code).not.toBe(emit(text, { without }).code);
    const solvers = [solver(text), solver(text, { without })];
    const random = randomSource(1);
    for (let step = 0; step < 3000; step++) {
      const name = random.pick(['end', 'next', 'next', 'last', 'last', 'cut']);
      const args = [random.below(6), random.below(6)];
      const [one, other] = solvers.map((s) => {
        try {
          return [s[name](...args), s.$store('next'), s.$store('end')];
        } catch ({ message }) {
          return [message, s.$store('next'), s.$store('end')];
        }
      });
      expect(one).toEqual(other);
    }
  },
);
