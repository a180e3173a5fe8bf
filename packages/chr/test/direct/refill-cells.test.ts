import { expect, test } from 'vitest';
import { functionText, solver } from './build.js';

const program = (body) => `
  :- chr_constraint cell(+dense_int, +int), op(+dense_int, +dense_int),
       bump(+dense_int), put(+dense_int), relay(+dense_int).
  :- chr_key([cell/2], [1]). :- chr_operation([op/2, bump/1, put/1, relay/1]).
  bump(K), cell(K, V) <=> W is V + 1, cell(K, W).
  bump(_) <=> true.
  put(K) <=> cell(K, 7).
  relay(K) <=> bump(K), put(K).
  op(K, J), cell(K, V) <=> ${body}.`;

function after(body, j) {
  const s = solver(program(body));
  s.cell(0, 10);
  s.cell(1, 20);
  s.op(0, j);
  return s.$store('cell').join(' ');
}

test.each(['bump(J), cell(K, V)', '( J > 0 -> bump(J), cell(K, V) ; bump(K), cell(K, V) )'])(
  '%s writes the cell back unchecked',
  (body) => {
    expect(functionText(program(body), 'op')).not.toContain('add_cell');
    expect([after(body, 0), after(body, 1)]).toEqual(['0,10 1,20', '0,10 1,21']);
  },
);

test.each([
  'put(J), cell(K, V)',
  'relay(J), cell(K, V)',
  'bump(J), cell(J, 7), cell(K, V)',
  '( J < 9 -> put(J) ; true ), cell(K, V)',
])('%s still finds that the key was taken', (body) => {
  expect(after(body, 2)).toBe('0,10 1,20 2,7');
  expect(() => after(body, 0)).toThrow('cannot store cell(0, 10)');
});

test('a cell is written back once', () => {
  expect(() => after('bump(J), cell(K, V), cell(K, 1)', 1)).toThrow('cannot store cell(0, 1)');
});
