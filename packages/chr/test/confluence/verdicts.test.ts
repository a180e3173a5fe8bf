import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkConfluence } from '../../src/confluence/index.js';
import { CompileError } from '../../src/index.js';

const DECLARATIONS =
  'a/0, b/0, c/0, d/0, p/1, q/1, r/1, s/2, t/3, i(+int), j(+int), g(+any), h(+any, ?any)';
const check = (rules, options = {}) =>
  checkConfluence(`:- chr_constraint ${DECLARATIONS}.\n${rules}`, options);

describe('guards that exclude each other give no pair', () => {
  test.each([
    ['X < 0', 'X >= 0'],
    ['X =:= 0', 'X =\\= 0'],
    ['X < Y', 'Y < X'],
    ['X + 1 =< Y', '2 * Y < 2 * X + 1'],
    ['X > 0, Y > 0', 'X + Y < 0'],
    ['X =< Y, Y =< X', 'X =\\= Y'],
    ['X / 2 > 0.5', 'X =< 1'],
    ['integer(X), X > 0', 'X < 1'],
    ['integer(X), integer(Y)', '2 * X =:= 2 * Y + 1'],
    ['X mod 2 =:= 0', 'X mod 2 =:= 1'],
    ['Z is X - Y, Z > 0', 'X =< Y'],
    ['(X < 0 ; X > 9)', 'X >= 0, X =< 9'],
    ['\\+ X < Y', 'X < Y'],
    ['atom(X)', 'number(X)'],
    ['atom(X)', 'X > 0'],
    ['var(X)', 'nonvar(X)'],
    ['is_list(X)', 'integer(X)'],
    ['ground(X), X = f(Z)', 'X = f(W), var(W)'],
    ['X = k', 'X = l'],
    ['X = f(_)', 'atomic(X)'],
    ['X == Y', 'X \\== Y'],
    ['X = f(_)', 'X \\= f(_)'],
    ['X == 1', 'X > 1'],
    ['member(X, Y)', '\\+ member(X, Y)'],
  ])('%s and %s', (first, second) => {
    const report = check(`s(X, Y) <=> ${first} | a. s(X, Y) <=> ${second} | b.`);
    expect([report.verdict, report.criticalPairs]).toEqual(['confluent', 0]);
  });
});

describe('guards that can hold together give a query in which they do', () => {
  test.each([
    ['X =< 0', 'X >= 0', 's(0, Y)'],
    ['X > 0', 'X < 1', 's(0.5, Y)'],
    ['X > 1000', 'X - Y =:= 7', 's(1001, 994)'],
    ['X =\\= 1', 'X =\\= 2', 's(0, Y)'],
    ['atomic(X)', '\\+ atom(X)', 's(1, Y)'],
    ['float(X)', 'X =:= 2', 's(2.0, Y)'],
    ['X = f(_)', 'X \\== Y', 's(f(V), Y)'],
    ['X mod 2 =:= 0', 'X mod 3 =:= 0', expect.stringMatching(/^s\(-?(0|6|12|18), Y\)$/)],
  ])('%s and %s', (first, second, query) => {
    const report = check(`s(X, Y) <=> ${first} | a. s(X, Y) <=> ${second} | b.`);
    expect(report.pairs.map((pair) => pair.query)).toEqual([query]);
  });
});

test.each([
  ['equal numbers', 't(X, Y, Z) <=> X =< Y | Z = Y. t(X, Y, Z) <=> X >= Y | Z = X.'],
  ['an absolute value', 's(X, A) <=> X >= 0 | A = X. s(X, A) <=> X =< 0 | A is -X.'],
  ['a minimum', 'p(X) \\ p(Y) <=> X =< Y | true.'],
  ['a sum', 'p(X), p(Y) <=> Z is X + Y, p(Z).'],
  ['a product', 'p(X), p(Y) <=> Z is X * Y, p(Z).'],
  ['a maximum, by cases', 'p(X), p(Y) <=> Z is max(X, Y), p(Z).'],
  [
    'cases of a declared integer',
    'i(X) <=> j(X). i(_) <=> a. j(X) <=> X > 0 | a. j(X) <=> X =< 0 | a.',
  ],
  [
    'cases of a ground term',
    'g(X) <=> h(X, k). g(_) <=> a. h(X, _) <=> X == k | a. h(X, _) <=> X \\== k | a.',
  ],
  ['a conditional', 'p(X) <=> X > 0 | a. p(X) <=> ( X > 0 -> a ; b ).'],
  [
    'local variables in another order',
    'a <=> s(X, Y), s(Y, Z), p(Z), q(X). a <=> p(A), s(B, A), q(C), s(C, B).',
  ],
  ['two failures', 'p(X) <=> X = 1, X = 2. p(_) <=> fail.'],
  ['a propagation that is taken up', 'a ==> b. a <=> c. b, c <=> c.'],
  ['propagations alone', 'a ==> b. a, b ==> c.'],
  ['an unknown guard that does not matter', 'p(X) <=> odd(X) | a. p(_) <=> a. odd(1). odd(3).'],
  ['a sensitive test where nothing binds', 'p(X) <=> var(X) | a.'],
  ['a sensitive test of what is ground', 'h(X, R) <=> X \\== k | R = no. h(k, R) <=> R = yes.'],
  ['output that is the same', 'a <=> writeln(x). a <=> b. b <=> writeln(x).'],
  ['no rules', ''],
])('confluent: %s', (_, rules) => {
  expect(check(rules)).toMatchObject({ verdict: 'confluent', pairs: [], undecided: [] });
});

test.each([
  ['like heads count once', 'a, a <=> b. a <=> c.', 'a, a'],
  ['a difference', 'p(X), p(Y) <=> Z is X - Y, p(Z).', 'p(1), p(2)'],
  ['a failure on one side', 'p(X) <=> X = 1. p(_) <=> fail.', 'p(X)'],
  ['shared and unshared locals', 'a <=> s(X, X). a <=> s(_, _).', 'a'],
  ['a global and a local', 'p(X) <=> q(X). p(_) <=> q(_).', 'p(X)'],
  [
    'a guard that waits',
    'p(X) <=> q(X). p(_) <=> a. q(X) <=> X > 0 | a. q(X) <=> X =< 0 | a.',
    'p(X)',
  ],
  ['one case in many', 'i(X) <=> j(X). i(_) <=> a. j(X) <=> X =\\= 777 | a.', 'i(777)'],
  ['an integer and a float', 'i(X) <=> Y is X * 1.0, p(Y). i(X) <=> p(X).', 'i(1)'],
  ['a lost propagation', 'a ==> b. a <=> c.', 'a'],
  [
    'a propagation that fires again on a copy',
    'a, b <=> a. a \\ b <=> true. a, c ==> d.',
    'a, b, c',
  ],
  ['a binding that upsets var', 'p(X) <=> var(X) | a. q(X) <=> X = 1.', 'p(X), q(X)'],
  ['a binding that upsets \\==', 's(X, Y) <=> X \\== Y | a. q(X) <=> X = 1.', 's(X, 1), q(X)'],
  ['a loop with two ways out', 'a <=> b. b <=> a. a <=> c. b <=> d.', 'a'],
])('not confluent: %s', (_, rules, query) => {
  const { verdict, pairs } = check(rules);
  expect(verdict).toBe('not-confluent');
  expect(pairs.filter((pair) => pair.query === query)).toHaveLength(1);
});

test.each([
  ['p(X) <=> odd(X) | a. p(_) <=> b. odd(1).', /depends on odd\/1/],
  ['p(X) <=> X @< k | a. p(_) <=> b.', /depends on @<\/2/],
  ['p(X) <=> X * X < 0 | a. p(_) <=> b.', /none was ruled out/],
  ['a <=> assertz(seen).', /assertz\(seen\) may depend on, or change/],
  ['a <=> \\+ find_chr_constraint(b) | c.', /may depend on, or change/],
  ['p(X) <=> X is random(6).', /may depend on, or change/],
  ['p(X) <=> look(X). q(X) <=> X = 1. look(X) :- var(X), !, a. look(_).', /look\(X\) may depend/],
  ['p(X) <=> free(X) | a. q(X) <=> X = 1. free(X) :- var(X).', /outcome of free\(X\) may change/],
  ['a # passive, b <=> c.', /head a is passive/],
  [':- chr_option(check_guard_bindings, off). p(X) <=> X = 1 | a.', /may bind a variable/],
  ['a <=> write(x). a <=> write(y).', /none was ruled out/],
  ['a <=> b. a <=> p(z). p(X) <=> p(s(X)).', /reached its bound/],
  ['a <=> b. a <=> p(z). p(X) <=> p(f(X, X)).', /over 1000 parts/],
  ['a <=> b. a <=> p(2). p(X) <=> Y is X * X, p(Y).', /number grows/],
  ['p(X) <=> X = f(X). p(_) <=> fail.', /cyclic term/],
  [`a <=> p([${Array(50_000).fill(0)}]).`, /over 1000 parts/],
  [`${Array(9).fill('a')} <=> b.`, /too many ways|reached its bound/],
])('unknown: %#', (rules, reason) => {
  const { verdict, undecided } = check(rules);
  expect(verdict).toBe('unknown');
  expect(undecided.map((each) => each.reason).join('\n')).toMatch(reason);
});

test('maxStates bounds the search', () => {
  const rules = 'a <=> b. a <=> p(30). p(0) <=> b. p(N) <=> N > 0 | M is N - 1, p(M).';
  expect(check(rules, { maxStates: 10 }).verdict).toBe('unknown');
  expect(check(rules).verdict).toBe('confluent');
});

test('a pair has its rules with their lines, its query and its results', () => {
  const { pairs } = check('one @ s(X, Y) <=> X = Y, p(_).\n\ns(_, Y) <=> Y = [k].', {
    filename: 'f.chr',
  });
  expect(pairs).toMatchObject([
    {
      rules: [
        { name: 'one', file: 'f.chr', line: 2 },
        { name: 'rule 2', file: 'f.chr', line: 4 },
      ],
      query: 's(X, Y)',
      results: [
        { text: 'X = Y, p(_1)', bindings: { X: { kind: 'variable', name: 'Y' } } },
        { text: 'Y = [k]', failed: false, store: [] },
      ],
    },
  ]);
});

test('refuses a bad program or option', () => {
  expect(() => check('a <=> .')).toThrow(CompileError);
  expect(() => check('', { maxStates: 0 })).toThrow(/maxStates must be a whole number/);
  expect(() => check('', { maxState: 5 })).toThrow(/no option maxState; did you mean maxStates/);
  expect(() => check('', { bound: 5 })).toThrow(/no option bound/);
});

describe("the paper's programs, as docs/union-find.md counts their pairs", () => {
  const page = readFileSync(new URL('../../../../docs/union-find.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^\| (`\w+` with [^|]+) \| (\d*) ?\| (\d*) ?\|/gm)];

  test.each([
    ['naive', 2],
    ['optimal', 3],
  ])('%s', (name, column) => {
    const text = readFileSync(new URL(`fixtures/${name}.chr`, import.meta.url), 'utf8');
    const { pairs, undecided } = checkConfluence(text);
    const counts = {};
    for (const { rules } of pairs) {
      const [first, second] = rules.map((rule) => `\`${rule.name.replace(/Left|Right/, '')}\``);
      const key = `${first} with ${second}`;
      counts[key] = (counts[key] ?? 0) + 1;
    }
    expect(counts).toEqual(Object.fromEntries(rows.map((row) => [row[1], Number(row[column])])));
    expect(undecided).toEqual([]);
  });
});
