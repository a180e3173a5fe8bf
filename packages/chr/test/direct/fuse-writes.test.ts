import { expect, test } from 'vitest';
import { functionText, solver } from './build.js';

const program = (
  rule,
) => `:- chr_constraint cell(+dense_int, +int), op(+dense_int, +dense_int), peek(+dense_int, -int).
  :- chr_key([cell/2], [1]). :- chr_operation([op/2, peek/2]).
  cell(K, V) \\ peek(K, R) <=> R = V.  peek(_, R) <=> R = -1.
  op(K, J), cell(K, V) <=> ${rule}.`;

function after(rule, j) {
  const s = solver(program(rule));
  s.cell(0, 10);
  s.op(0, j);
  return s.$store('cell');
}

test.each([
  ['W is V + J, cell(K, W)', 15],
  ['( V > J -> W = V ; W = J ), cell(K, W)', 10],
  ['( V < J -> cell(K, V) ; cell(K, J) )', 5],
])('%s is one write', (rule, value) => {
  expect(functionText(program(rule), 'op')).not.toMatch(/add_cell|\] = 0;/);
  expect(after(rule, 5)).toEqual([[0, value]]);
});

test('a call in between sees the constraint gone', () => {
  expect(after('peek(K, Seen), W is V + J + Seen, cell(K, W)', 0)).toEqual([[0, 9]]);
});

test('another key may turn out to be the same one', () => {
  expect(after('cell(J, V)', 0)).toEqual([[0, 10]]);
  expect(after('cell(J, V), cell(K, 1)', 2)).toEqual([
    [0, 1],
    [2, 10],
  ]);
  expect(() => after('cell(J, V), cell(K, 1)', 0)).toThrow('cannot store cell(0, 1)');
});

test('arithmetic that throws leaves the constraint in place', () => {
  const s = solver(program('W is V // J, cell(K, W)'));
  s.cell(0, 10);
  expect(() => s.op(0, 0)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining('division by zero'),
      rule: { name: 'rule 3', file: 'test.chr', line: 4 },
    }),
  );
  expect(s.$store('cell')).toEqual([[0, 10]]);
});
