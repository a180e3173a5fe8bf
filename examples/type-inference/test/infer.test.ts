import { expect, test } from 'vitest';
import { inferType } from '../src/index.js';

test.each([
  ['1 + 2 * 3 < 4', 'bool'],
  ['fun f g x -> f (g x)', '(a -> b) -> (c -> a) -> c -> b'],
  ['let id x = x in (id 1, id "one") # a comment', '(int, string)'],
  ['fun x -> let y = x in (y, y + 1)', 'int -> (int, int)'],
  ['fun x -> let k y = (x, y) in (k 1, k true)', 'a -> ((a, int), (a, bool))'],
  [
    'let rec map f l = if l == [] then [] else f (head l) :: map f (tail l) in map',
    '(a -> b) -> [a] -> [b]',
  ],
  ['let fst = 1 in let __proto__ = snd in __proto__ (true, fst)', 'int'],
])('%s has type %s', (source, type) => {
  expect(inferType(source)).toEqual({ ok: true, type });
});

test.each([
  ['(7, if 1 then 2 else 3)', 'int does not match bool', ['if', '1']],
  ['fun f -> (f 1, f true)', 'int does not match bool', ['f 1', 'f', '1', 'f true', 'f', 'true']],
  ['fun x -> x x', 'a = a -> b is an infinite type', ['x x', 'x', 'x']],
  ['fun x -> let y = x in (y + 1, head y)', 'does not match', ['y', '+', 'head y', 'head', 'y']],
  [
    'let f n u = (n + 1, [u]) in f "s"',
    'does not match',
    ['f', 'n', 'n', '+', 'f "s"', 'f', '"s"'],
  ],
  ['1 + nope', '`nope` is not defined', ['nope']],
  ['let x = 1 then', 'expected `in`', ['then']],
  ['(1, "open', 'expected an expression', ['"']],
  ['', 'expected an expression', ['']],
])('%s is refused', (source, message, pieces) => {
  const result = inferType(source);
  expect(result.message).toContain(message);
  expect(result.notes.map(({ start, end }) => source.slice(start, end))).toEqual(pieces);
});

test('nesting is limited to 1000', () => {
  const programs = [
    (n) => `${'['.repeat(n - 1)}1${']'.repeat(n - 1)}`,
    (n) => `1${' + 1'.repeat(n - 1)}`,
    (n) => `${'let x = 1 in '.repeat(n - 1)}x`,
  ];
  for (const nested of programs) {
    expect(inferType(nested(1000)).ok).toBe(true);
    expect(inferType(nested(1001)).message).toContain('nested over 1000 deep');
  }
});

test('a type that is huge as a tree is cut short, and one that is huge as a graph refused', () => {
  const doubling = (n) => `let f x = (x, x) in ${'let f x = f (f x) in '.repeat(n)} f`;
  expect(inferType(doubling(8)).type).toMatch(/^a -> \(\(\(.*\.\.\.\)$/);
  expect(inferType(doubling(30)).message).toBe('the types grow too large');
});
