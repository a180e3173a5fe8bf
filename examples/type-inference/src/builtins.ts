import { arrow, bool, int, list, pair, string, type Type } from './types.js';

/** The typing of a built-in form, over two fresh variables and for its number of operands. */
export interface Signature {
  /** What an error says of it. */
  readonly text: string;
  readonly types: (a: Type, b: Type, count: number) => readonly [operands: Type[], result: Type];
}

function form(text: string, types: Signature['types']): Signature {
  return { text, types };
}

const arithmetic = form('takes two ints and gives an int', () => [[int, int], int]);

export const FORMS = {
  int: form('is an int', () => [[], int]),
  bool: form('is a bool', () => [[], bool]),
  string: form('is a string', () => [[], string]),
  if: form('takes a bool and two branches of one type', (a) => [[bool, a, a], a]),
  pair: form('is a pair', (a, b) => [[a, b], pair(a, b)]),
  list: form('is a list of items of one type', (a, _, count) => [Array(count).fill(a), list(a)]),
};

/** Infix operators, which group to the left unless marked. A higher power binds tighter. */
export const OPERATORS: ReadonlyMap<string, { power: number; right?: true; signature: Signature }> =
  new Map([
    ['==', { power: 1, signature: form('compares values of one type', (a) => [[a, a], bool]) }],
    [
      '<',
      { power: 1, signature: form('takes two ints and gives a bool', () => [[int, int], bool]) },
    ],
    [
      '::',
      {
        power: 2,
        right: true,
        signature: form('puts an item before a list of its like', (a) => [[a, list(a)], list(a)]),
      },
    ],
    ['+', { power: 3, signature: arithmetic }],
    ['-', { power: 3, signature: arithmetic }],
    ['*', { power: 4, signature: arithmetic }],
  ]);

/** The names that are defined before the program starts. */
export const PRELUDE: ReadonlyMap<string, Signature> = new Map([
  ['fst', form('has type (a, b) -> a', (a, b) => [[], arrow(pair(a, b), a)])],
  ['snd', form('has type (a, b) -> b', (a, b) => [[], arrow(pair(a, b), b)])],
  ['head', form('has type [a] -> a', (a) => [[], arrow(list(a), a)])],
  ['tail', form('has type [a] -> [a]', (a) => [[], arrow(list(a), list(a))])],
]);
