import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { fixture, solver } from '../direct/build.js';
import { randomSource } from '../random/source.js';

const QUERIES = {
  gcd: ({ some, below }) => some(2, 5, () => ['gcd', 6 * below(10_000)]),
  primes: ({ below }) => [['upto', below(300)]],
  paths: ({ some, pick, below }) =>
    some(5, 25, () => ['edge', pick([...'abcdefg']), pick([...'abcdefg']), 1 + below(9)]),
  // Adds twice register -5 to register 9.
  machine: ({ below }) => [
    ['code', 0, 'dec', -5, 1, 3],
    ['code', 1, 'inc', 9, 2, 0],
    ['code', 2, 'inc', 9, 0, 0],
    ['code', 3, 'halt', 0, 0, 0],
    ['register', -5, below(200)],
    ['register', 9, below(200) - 100],
    ['run', 0],
  ],
};
const STORED = {
  gcd: ['gcd'],
  primes: ['prime'],
  paths: ['edge', 'path'],
  machine: ['code', 'register'],
};

test.each(Object.keys(QUERIES))('%s.chr leaves the store that SWI-Prolog leaves', (name) => {
  const queries = Array.from({ length: 15 }, (_, seed) => QUERIES[name](randomSource(seed)));
  const goals = queries.map(
    (query) =>
      `\\+ \\+ (${query.map(([c, ...args]) => `${c}(${args})`)}, forall(find_chr_constraint(C), (write(C), write(' '))), nl)`,
  );
  const file = fileURLToPath(new URL(`../direct/fixtures/${name}.chr`, import.meta.url));
  const output = execFileSync(
    'swipl',
    ['-q', '-g', `consult('${file}')`, '-g', goals.join(', '), '-t', 'halt'],
    { encoding: 'utf8' },
  );
  const expected = output
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split(' ').filter(Boolean).sort());
  const actual = queries.map((query) => {
    const s = solver(fixture(name));
    for (const [constraint, ...args] of query) s[constraint](...args);
    return STORED[name].flatMap((c) => s.$store(c).map((args) => `${c}(${args})`)).sort();
  });
  expect(actual).toEqual(expected);
});
