import { expect, test } from 'vitest';
import { inferType } from '../src/index.js';
import { randomExpression, sourceOf, textbookType } from './textbook.js';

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
  ['fun a b -> not (a = b) && -a / 2 >= -1.5e3 || a <> b - -1', 'float -> float -> bool'],
  ['let double x = x + x in (double 1, double 2.5)', '(int, float)'],
  ['fun r -> r.b.c > r.a', '{a: int, b: {c: int | a} | b} -> bool'],
  [
    'let tag r = {tag = "" | r} in [tag {n = 1}, {n = 0.5, tag = "\\""}]',
    '[{n: float, tag: string}]',
  ],
])('%s has type %s', (source, type) => {
  expect(inferType(source)).toEqual({ ok: true, type });
});

test.each([
  ['(7, if 1 then 2 else 3)', 'type', 'bool is not a number', ['if', '1']],
  [
    'fun f -> (f "", f true)',
    'type',
    'string does not match bool',
    ['f ""', 'f', '""', 'f true', 'f', 'true'],
  ],
  ['fun x -> x x', 'type', 'a = a -> b is an infinite type', ['x x', 'x', 'x']],
  [
    'fun x -> let y = x in (y + 1, head y)',
    'type',
    '[a] is not a number',
    ['y', '+', 'head y', 'head', 'y'],
  ],
  [
    'let f n u = (n + 1, [u]) in f "s"',
    'type',
    'string is not a number',
    ['f', 'n', 'n', '+', 'f "s"', 'f', '"s"'],
  ],
  [
    '(fun x -> x) = (fun n -> n < 0.5)',
    'type',
    'in float -> bool against float -> float',
    ['x', 'x', '=', 'n', 'n', '<', '0.5'],
  ],
  ['{a = 1, b = 2}.c', 'type', 'one record has a field c and', ['{a = 1, b = 2}', '.c']],
  [
    'fun r -> {a = 1 | r} = {b = 1 | r}',
    'type',
    'a field b',
    ['{a = 1 | r}', 'r', '=', '{b = 1 | r}', 'r'],
  ],
  ['1 + nope', 'name', '`nope` is not defined', ['nope']],
  ['let x = 1 then', 'syntax', 'expected `in`', ['then']],
  ['(1, "open', 'syntax', 'expected an expression', ['"']],
  ['{a = 1,}', 'syntax', 'expected a name', ['}']],
  ['', 'syntax', 'expected an expression', ['']],
])('%s is refused', (source, kind, message, pieces) => {
  const result = inferType(source);
  expect(result.kind).toBe(kind);
  expect(result.message).toContain(message);
  expect(result.notes.map(({ start, end }) => source.slice(start, end))).toEqual(pieces);
});

test('agrees with a textbook inferencer on seeded programs', () => {
  let seed = 1;
  const random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const seen = { typed: 0, refused: 0, records: 0, numbers: 0 };
  for (let i = 0; i < 4000; i++) {
    const expression = randomExpression(random, 4 + (i % 4));
    const [source, type] = [sourceOf(expression), textbookType(expression)];
    const expected = type ? { ok: true, type } : { ok: false, kind: 'type' };
    expect(inferType(source), source).toMatchObject(expected);
    seen[type ? 'typed' : 'refused']++;
    if (/\{.*\|/.test(type)) seen.records++;
    if (/int|float/.test(type)) seen.numbers++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(100);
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
