import { load } from '@equiv/chr';
import { UnionFind } from '@equiv/union-find';
import { NaiveUnionFind, RankUnionFind } from '@equiv/union-find/classic';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ALGORITHMS, rulesOf } from '../src/tabs/union-find/algorithms.js';
import { examples } from '../src/tabs/union-find/examples.js';
import { readOperations } from '../src/tabs/union-find/operations.js';
import { sameSets } from '../src/tabs/union-find/race.js';
import { traceWith } from '../src/tabs/union-find/trace.js';

const trace = (fields) => traceWith(load(ALGORITHMS[fields.algorithm].source).createSolver, fields);

const element = fc.nat(7);
const calls = fc.array(fc.oneof(fc.tuple(element, element), fc.tuple(element)), {
  minLength: 1,
  maxLength: 20,
});
const nameOf = (args) => (args.length === 2 ? 'union' : 'find');

test.each([
  ['naive', NaiveUnionFind],
  ['optimal', RankUnionFind],
  ['halving', UnionFind],
])('the %s trace ends in the forest of the compiled class', (algorithm, Sets) => {
  const shown = rulesOf(ALGORITHMS[algorithm]).map(({ name }) => name);
  const agrees = (list) => {
    const { steps } = trace({
      algorithm,
      operations: list.map((args) => `${nameOf(args)}(${args})`).join(' '),
    });
    const sets = new Sets(8);
    const roots = list.map((args) => sets[nameOf(args)](...args)).filter(Number.isInteger);
    expect(steps.flatMap(({ found }) => found ?? [])).toEqual(roots);
    const { parents, loose } = steps.at(-1).forest;
    expect(loose).toEqual([]);
    if (sets.parent) expect(parents).toEqual(parents.map((_, x) => sets.parent(x)));
    else
      expect(parents.map((parent) => sets.find(parent))).toEqual(
        parents.map((_, x) => sets.find(x)),
      );
    for (const { rule } of steps) expect(shown).toContain(rule);
  };
  fc.assert(fc.property(calls, agrees), { seed: 1, numRuns: 30 });
});

test('compression lifts each link of the path, then hangs them all from the root', () => {
  const steps = trace(examples[0].input).steps.slice(-4);
  expect(steps.map(({ rule, forest }) => [rule, forest.loose, forest.parents[7]])).toEqual([
    ['compress', [7], 6],
    ['compress', [6, 7], 6],
    ['compress', [4, 6, 7], 6],
    ['arrive', [], 0],
  ]);
});

test.each([
  ['find(1)\n  onion(1, 2)', 'expected union(X, Y) or find(X) (line 2, column 3)'],
  ['union(1)', 'union takes two elements'],
  ['union(1, 2', 'expected union(X, Y)'],
  ['find(64)', 'from 0 to 63'],
  ['find(-1)', 'from 0 to 63'],
  ['find()', 'from 0 to 63'],
  ['find(1) '.repeat(501), 'at most 500 operations'],
])('bad operations are refused (%#)', (text, message) => {
  expect(() => readOperations(text)).toThrow(message);
});

test('operations at the limits are read', () => {
  expect(readOperations('union(0, 63). % a comment\n'.repeat(500))).toHaveLength(500);
});

test('the race tells equal partitions from unequal ones', () => {
  const same = (a, b) => sameSets(Int32Array.from(a), Int32Array.from(b));
  expect(same([0, 0, 2], [1, 1, 2])).toBe(true);
  expect(same([0, 0, 2], [0, 0, 0])).toBe(false);
  expect(same([0, 0, 0], [0, 0, 2])).toBe(false);
});
