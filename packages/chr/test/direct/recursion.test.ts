import { expect, test } from 'vitest';
import { fixture, solver } from './build.js';

test('path compression on a path 10^6 long does not overflow the stack', () => {
  const n = 1e6;
  const s = solver(fixture('forest'));
  s.top(n, 0);
  for (let x = 0; x < n; x++) s['~>'](x, x + 1);
  expect(s.lookup(0)).toBe(n);
  expect(s.$store('~>').filter(([, parent]) => parent === n)).toHaveLength(n);
});

test('nor does propagation that nests, through a loop of tail calls', () => {
  const s =
    solver(`:- chr_constraint link(+dense_int, +dense_int), reached(+dense_int), ping(+int, +dense_int), pong(+int, +dense_int).
    reached(X), link(X, Y) ==> ping(2, Y).
    ping(0, X) <=> reached(X).
    ping(N, X) <=> pong(N, X).
    pong(N, X) <=> M is N - 1, ping(M, X).`);
  for (let x = 0; x < 1e5; x++) s.link(x, x + 1);
  s.reached(0);
  expect(s.$store('reached')).toHaveLength(1e5 + 1);
});

test('endless recursion is refused before memory runs out', () => {
  const s = solver(':- chr_constraint up(+int), note(+int). up(N) <=> up(N), note(N).');
  expect(() => s.up(0)).toThrow(/nested more than 4000000 deep/);
});
