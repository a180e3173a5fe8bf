import type { Example } from '../../tab.js';

/** The tab's input. `mode` is `terms` or `types`, and `trees` is `finite` or `rational`. */
export type Fields = Readonly<Record<'mode' | 'left' | 'right' | 'trees' | 'program', string>>;

const base: Fields = {
  mode: 'terms',
  left: 'f(X, g(a, Z), h(Y))',
  right: 'f(h(Y), g(Y, b), W)',
  trees: 'finite',
  program: `# One use of older is fine, and the other is not.
let name = "Ada" in
let age = 36 in
let older n = n + 1 in
(older age, older name)`,
};

const polymorphic = `let rec map f xs =
  if xs == [] then []
  else f (head xs) :: map f (tail xs)
in map`;

const records = `# area takes any record with these two fields, of any one type of number.
let area shape = shape.width * shape.height in
let door = {height = 2.1, width = 0.9, open = false} in
(area door, area {width = 4, height = 3})`;

export const examples: readonly Example<Fields>[] = [
  { name: 'A unifier', input: base },
  { name: 'A clash', input: { ...base, left: 'pair(X, list(X))', right: 'pair(int, list(bool))' } },
  { name: 'The occurs check', input: { ...base, left: 'f(X, Y)', right: 'f(g(Y), h(X))' } },
  {
    name: 'Sharing',
    input: { ...base, left: 'f(A, B, C)', right: 'f(g(B, B), g(C, C), g(a, a))' },
  },
  { name: 'A type error', input: { ...base, mode: 'types' } },
  { name: 'A polymorphic type', input: { ...base, mode: 'types', program: polymorphic } },
  { name: 'Records and numbers', input: { ...base, mode: 'types', program: records } },
];
