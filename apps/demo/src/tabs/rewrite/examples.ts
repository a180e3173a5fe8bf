import type { Example } from '../../tab.js';

/** The tab's input. `goal` may be empty. */
export type Fields = Readonly<Record<'rules' | 'term' | 'goal', string>>;

export const examples: readonly Example<Fields>[] = [
  {
    name: 'Shift or cancel',
    input: {
      rules: `% Shifting first would hide the cancellation.
shift  @ X * 2 => X << 1.
move   @ (X * Y) / Z => X * (Y / Z).
cancel @ X / X => 1.
unit   @ X * 1 => X.`,
      term: '(a * 2) / 2',
      goal: '',
    },
  },
  {
    name: 'A derivative',
    input: {
      rules: `% d(F) is the derivative of F with respect to x.
product @ d(F * G) => d(F) * G + F * d(G).
self    @ d(x) => 1.
sine    @ d(sin(x)) => cos(x).
unit    @ 1 * F => F.`,
      term: 'd(x * sin(x))',
      goal: 'sin(x) + x * cos(x)',
    },
  },
  {
    name: 'Logic',
    input: {
      rules: `:- op(400, yfx, and).
:- op(500, yfx, or).
de_morgan @ not(X or Y) <=> not(X) and not(Y).
twice     @ not(not(X)) => X.
absorb    @ X and (X or Y) => X.`,
      term: 'not(not(p) or not(p or q))',
      goal: '',
    },
  },
  {
    name: 'A proof in a group',
    input: {
      rules: `% i(X) is the inverse of X, and e the identity.
regroup  @ X * (Y * Z) <=> (X * Y) * Z.
identity @ e * X => X.
inverse  @ X * i(X) => e.`,
      term: '(a * b) * (i(b) * c)',
      goal: 'a * c',
    },
  },
  {
    name: 'Every sum',
    input: {
      rules: `% 185 nodes stand for all 1,680 ways to write this sum.
swap    @ X + Y => Y + X.
regroup @ X + (Y + Z) <=> (X + Y) + Z.`,
      term: 'a + b + c + d + e',
      goal: '',
    },
  },
];
