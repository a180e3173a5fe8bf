import { expect, test } from 'vitest';
import { fixture, functionText, solver } from './build.js';

test('rules that start from the same key look it up once', () => {
  expect(functionText(fixture('machine'), 'run').match(/code_cells\[At\]/g)).toHaveLength(1);
});

test('a rule that keeps the active constraint may change what the next one finds', () => {
  const s = solver(`:- chr_constraint cell(+dense_int, +int), op(+dense_int, -int).
    :- chr_key([cell/2], [1]). :- chr_operation([op/2]).
    op(K, _) \\ cell(K, 0) <=> true.
    cell(K, 0) \\ op(K, R) <=> R = 0.
    cell(K, V) \\ op(K, R) <=> R = V.
    op(_, R) <=> R = -1.`);
  s.cell(0, 0);
  s.cell(1, 5);
  expect([s.op(0), s.op(1)]).toEqual([-1, 5]);
});
