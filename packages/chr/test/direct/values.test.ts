import fc from 'fast-check';
import { expect, test } from 'vitest';
import { obstacle, solver } from './build.js';

const floor = (a, b) => (a - (((a % b) + b) % b)) / b;
const abs = (a) => (a < 0n ? -a : a);
const gcd = (a, b) => (b === 0n ? abs(a) : gcd(b, a % b));
const EXACT = {
  'A + B': (a, b) => a + b,
  'A - B': (a, b) => a - b,
  'A * B': (a, b) => a * b,
  'A // B': (a, b) => a / b,
  'A div B': floor,
  'A rem B': (a, b) => a % b,
  'A mod B': (a, b) => a - b * floor(a, b),
  '-A + 0 * B': (a) => -a,
  'min(A, B) - -1': (a, b) => (a + b - abs(a - b)) / 2n + 1n,
  'sign(A) * abs(B)': (a, b) => (a === 0n ? 0n : (a / abs(a)) * abs(b)),
  'gcd(A, B)': gcd,
  'A /\\ B': (a, b) => a & b,
  'A \\/ B': (a, b) => a | b,
  'A xor B': (a, b) => a ^ b,
  'A << (B rem 70)': (a, b) => a << (b % 70n),
  'A >> (B rem 70)': (a, b) => a >> (b % 70n),
  '(A rem 9) ^ (B mod 70)': (a, b) => (a % 9n) ** (((b % 70n) + 70n) % 70n),
};
const NUMBERS = {
  int: fc.oneof(fc.integer({ min: -4, max: 4 }), fc.integer(), fc.maxSafeInteger()),
  dense_int: fc.oneof(fc.nat(4), fc.nat(2 ** 30 - 1)),
};

test.each(Object.keys(EXACT))('%s is exact or an error', (expression) => {
  for (const [type, number] of Object.entries(NUMBERS)) {
    const s = solver(
      `:- chr_constraint f(+${type}, +${type}, -int). sum @ f(A, B, R) <=> R is ${expression}.`,
    );
    const property = fc.property(number, number, (a, b) => {
      if (b === 0 && /^A (\/\/|div|rem|mod) B/.test(expression)) {
        expect(() => s.f(a, b)).toThrow('sum: division by zero');
        return;
      }
      const exact = Number(EXACT[expression](BigInt(a), BigInt(b)));
      if (Number.isSafeInteger(exact)) expect(s.f(a, b)).toBe(exact);
      else expect(() => s.f(a, b)).toThrow('sum: integer overflow');
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  }
});

test('floats stay finite', () => {
  const s = solver(
    ':- chr_constraint f(+float, +int, -float, -int). f(A, B, R, N) <=> R is sqrt(A) / B, N is truncate(-R).',
  );
  expect([s.f(6.25, 2), s.f(0.25, 2)]).toEqual([
    [1.25, -1],
    [0.25, 0],
  ]);
  expect(() => s.f(1, 0)).toThrow('a float result is Infinity');
  expect(() => s.f(-1, 1)).toThrow('a float result is NaN');
});

test.each([
  ['dense_int', [-1, 2 ** 30, 0.5, '1', 1n, undefined]],
  ['int', [2 ** 53, 0.5, Number.NaN, null]],
  ['natural', [-1]],
  ['float', [Infinity, '1']],
  ['colour', ['blue', 0, 'constructor']],
  ['any', [undefined]],
])('a bad %s is refused, and nothing is stored', (type, values) => {
  const s = solver(`:- chr_type colour ---> red ; green. :- chr_constraint p(+int, +${type}).`);
  for (const value of values) expect(() => s.p(1, value)).toThrow(/^argument 2 of p\/2 must be /);
  expect(s.$store('p')).toEqual([]);
});

test('a computed value is checked against its declared type', () => {
  const s = solver(
    ':- chr_constraint down(+dense_int), at(+dense_int). down(N) <=> M is N - 1, at(M).',
  );
  expect(() => s.down(0)).toThrow('argument 1 of at/1 must be a dense_int (0 to 2^30 - 1), not -1');
});

test('ground values are equal when their parts are', () => {
  const s = solver(
    ':- chr_constraint p(+any), seven(+int). p(X) \\ p(X) <=> true. p(7) <=> seven(1). seven(N) ==> p(N).',
  );
  const distinct = [
    [1, [2]],
    [[1], 2],
    ['1', [2]],
    { a: 1, b: [] },
    { a: [], b: 1 },
    2n ** 70n,
    'x',
  ];
  for (const value of [...distinct, ...structuredClone(distinct), { b: [], a: 1n }, 7n]) s.p(value);
  expect(s.$store('p').map(([value]) => value)).toEqual([...distinct, 1]);
});

test('a boolean is an atom, as in the general emitter', () => {
  const s = solver(':- chr_constraint p(+any). p(true) <=> true.');
  for (const value of [true, false]) s.p(value);
  expect(s.$store('p')).toEqual([['false']]);
});

test('functions are called with plain values, and their results are checked', () => {
  const text = `:- chr_function([length(+any, -dense_int), wanted(+opaque)]).
    :- chr_constraint word(+any, +opaque), size(+dense_int).
    word(W, Tag) <=> wanted(Tag) | length(W, N), size(N).`;
  const s = solver(text, { functions: { length: (word) => word.length, wanted: (tag) => tag.on } });
  s.word('oak', { on: true });
  s.word('elm', { on: false });
  expect([s.$store('size'), s.$store('word')]).toEqual([[[3]], [['elm', { on: false }]]]);
  expect(() => s.word(5, { on: true })).toThrow('argument 2 of length/2 must be a dense_int');
  expect(() => solver(text, { functions: {} })).toThrow('functions.length must be a function');
});

test.each([
  ['p/1', '', /has no \+ or - mode/],
  ['p(+number)', '', /not flat/],
  ['p(-int)', '', /declare it with chr_operation/],
  ['p(+int)', 'p(X) <=> X > 0.', /may fail, search or need Prolog/],
  ['p(+int)', 'p(X) <=> ( p(1) ; p(X) ).', /may fail, search or need Prolog/],
  ['p(+int)', 'p(X) <=> Y is X / 2, p(Y).', /needs general arithmetic/],
  ['p(+any)', 'p(f(X)) <=> p(X).', /not a flat value/],
  ['p(+any)', 'p(X) <=> X > 0 | true.', /not declared an integer or float/],
  ['p(+int)', 'p(X) <=> ( X > 0 -> Y = 1 ; true ), Y = 2.', /not bound alike/],
  ['p(+int)', 'p(1) # I, p(2), p(3) ==> true pragma passive(I).', /needs a propagation history/],
  ['p(+int)', 'helper(1).', /Prolog clauses/],
  ['p(+int)', `p(X) <=> Y is X${'+1'.repeat(1e5)}, p(Y).`, /nested more than 100 deep/],
])('%s is not direct: case %#', (declaration, rules, reason) => {
  expect(obstacle(`:- chr_constraint ${declaration}. ${rules}`)).toMatch(reason);
});
