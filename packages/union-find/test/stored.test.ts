// The fixtures are what users have on disk. They never change: a new version gets a new file.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  DisjointSets,
  ExplainingUnionFind,
  offsets,
  RelationalUnionFind,
  UndoableUnionFind,
  UnionFind,
} from '../src/index.js';

const fixture = (name, version = 1) =>
  JSON.parse(readFileSync(new URL(`fixtures/${name}.v${version}.json`, import.meta.url), 'utf8'));
const withValues = { values: { initial: () => 0, merge: Math.max } };

describe.each([
  ['union-find', UnionFind.fromJSON, (sets) => sets.find(4), 3],
  ['union-find', UndoableUnionFind.fromJSON, (sets) => sets.find(4), 3],
  [
    'explaining-union-find',
    ExplainingUnionFind.fromJSON,
    (sets) => sets.explain(4, 3),
    ['second', 'first'],
  ],
  [
    'relational-union-find',
    (json) => RelationalUnionFind.fromJSON(json, offsets),
    (sets) => sets.relation(4, 1),
    7,
  ],
  [
    'disjoint-sets',
    (json) => DisjointSets.fromJSON(json, withValues),
    (sets) => [sets.getValue('1'), sets.getValue('__proto__')],
    [20, 30],
  ],
])('%s', (name, load, ask, answer) => {
  const json = fixture(name);

  test('version 1 opens whole', () => {
    const sets = load(json);
    expect([...sets.labels()]).toEqual([0, 1, 2, 1, 1]);
    expect(ask(sets)).toEqual(answer);
    expect(sets.toJSON()).toEqual(json);
  });

  test('refuses other versions and formats', () => {
    expect(() => load({ ...json, version: 9 })).toThrow(/version 1( or \d)*, not .* version 9/);
    for (const bad of [null, 'text', [], { ...json, format: 'other' }])
      expect(() => load(bad)).toThrow(/^fromJSON: expected/);
    expect(() => load({ ...json, parents: 5, unions: 5 })).toThrow(/not an array/);
  });

  test('refuses cycles', () => {
    expect(() =>
      load({
        ...json,
        parents: [1, 2, 0, 3, 4],
        unions: [
          [0, 1, ''],
          [1, 2, ''],
          [2, 0, ''],
        ],
      }),
    ).toThrow(/cycle/);
  });

  test.each([5, -1, 0.5, '0', null])('refuses the index %s', (bad) => {
    expect(() => load({ ...json, parents: [0, bad, 2, 3, 4], unions: [[0, bad, '']] })).toThrow(
      /^fromJSON: .* not one of the 5 elements/,
    );
  });
});

test('stored values are never dropped, and keys never repeat', () => {
  const json = fixture('disjoint-sets');
  expect(() => DisjointSets.fromJSON(json)).toThrow(/pass options.values/);
  expect(() => DisjointSets.fromJSON({ ...json, values: [1] }, withValues)).toThrow(
    /one value for each set/,
  );
  expect(() => DisjointSets.fromJSON({ ...json, keys: [...'abcda'] }, withValues)).toThrow(
    /key 4 repeats/,
  );
});

describe('disjoint-sets at version 2', () => {
  const json = fixture('disjoint-sets', 2);
  const options = { ...withValues, key: (name) => name.toLowerCase() };

  test('opens whole', () => {
    const sets = DisjointSets.fromJSON(json, options);
    expect([sets.sets(), sets.find('ANN'), sets.getValue('cy')]).toEqual([
      [['Ann', 'Cy'], ['Di']],
      'Cy',
      7,
    ]);
    expect(sets.explain('ann', 'cy')).toEqual(['same email', 'same phone']);
    expect(sets.toJSON()).toEqual(json);
  });

  test('needs the key function, and drops reasons only when told to', () => {
    expect(() => DisjointSets.fromJSON(json, withValues)).toThrow(/pass options.key/);
    const silent = DisjointSets.fromJSON(json, { ...options, explain: false }).toJSON();
    expect(silent.unions).toBeUndefined();
    expect(() => DisjointSets.fromJSON(silent, { ...options, explain: true })).toThrow(
      /without reasons/,
    );
  });

  test.each([
    [[], /disagree on key 1/],
    [[[0, 2, '']], /disagree on key 1/],
    [
      [
        [0, 1, ''],
        [1, 0, ''],
      ],
      /union 1 closes a cycle/,
    ],
    [[[0, 1e9, '']], /not one of the/],
    [[[0, 1]], /union 0 is not \[x, y, reason\]/],
    [5, /unions is not an array/],
  ])('refuses the unions %j', (unions, message) => {
    expect(() => DisjointSets.fromJSON({ ...json, unions }, options)).toThrow(message);
  });
});
