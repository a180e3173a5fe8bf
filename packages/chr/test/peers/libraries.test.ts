import { expect, test } from 'vitest';
import { load } from '../../src/index.js';
import { outcome } from '../general/outcome.js';
import { swiplOutcomes } from './oracle.js';

const text = ['chr', 'clpfd', 'dcg/basics']
  .map((name) => `:- use_module(library(${name})).\n`)
  .join('');
const goals = [
  '#=(X, 1 + 2), #=(7, 2 * Y + 1), #=(10 - Z, 4), #=(-W, 3)',
  '#=(7, 2 * _)',
  '#=(X, Y + Z), Y = 1, X = 5',
  '#=(X * 0, 0), X = 3',
  '#=(X, Y), #<(X, 3), #>=(Y, 2), #\\=(X, 1), #=<(X, 2), #>(X, 0), Y = 2',
  '#<(X, 3), X = 3',
  'phrase((blanks, integer(A), `,`, whites, integer(B), eos), ` -12, +3`)',
  'phrase((string_without(":", K), `:`, string(V), digits([D]), remainder(R)), `a:b1c`)',
  'phrase(integer(-42), Codes)',
  'phrase(integer(_), `-`)',
  'phrase((number(A), ` `, number(B), ` `, float(C), blanks_to_nl, nonblanks(D), eol), `-1.5e2 7 3.0 \\nab`)',
  'phrase((atom(a), number(1.5)), Codes)',
];
const [expected] = swiplOutcomes([{ text, goals }]);
const program = load(text);

test.each(goals.map((goal, i) => [goal, expected[i]]))('%s', (goal, wanted) => {
  expect(outcome(program, goal)).toEqual(wanted);
});
