import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DisjointSets, ExplainingUnionFind, RelationalUnionFind } from '../src/index.js';

const values = { initial: () => 0, merge: (a) => a };
const bigOffsets = {
  identity: 0n,
  compose: (a, b) => a + b,
  inverse: (a) => -a,
  equals: (a, b) => a === b,
};
const throughText = (sets) => JSON.parse(JSON.stringify(sets));
const fixture = (name) =>
  JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8'));

function holding(value) {
  const sets = new DisjointSets([[value]], { values, explain: true });
  sets.union('a', 'b', value);
  sets.setValue('a', value);
  return sets;
}

test('keys, values and reasons come back the same', () => {
  const anything = fc.anything({
    key: fc.constantFrom('a', '$type', 'value', '__proto__', 'toJSON'),
    withBigInt: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSet: true,
    withTypedArray: true,
  });
  const property = fc.property(anything, (value) => {
    const back = DisjointSets.fromJSON(throughText(holding(value)), { values });
    expect([[...back][0][0], back.getValue('a'), back.explain('a', 'b')[0]]).toStrictEqual([
      value,
      value,
      value,
    ]);
    const numbered = new ExplainingUnionFind(2);
    numbered.union(0, 1, value);
    expect(ExplainingUnionFind.fromJSON(throughText(numbered)).explain(0, 1)).toStrictEqual([
      value,
    ]);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test('plain data keeps the older version, whatever realm made it', () => {
  expect(holding(runInNewContext('({ list: [1.5, null] })')).toJSON().version).toBe(2);
});

test('older versions have no tags', () => {
  const json = { ...holding(1).toJSON(), values: [0, { $type: 'Set', value: [] }] };
  expect(DisjointSets.fromJSON(json, { values }).getValue('a')).toEqual(json.values[1]);
});

test('what would not come back is refused with its place, unless it is replaced', () => {
  class Money {
    cents = 5n;
  }
  const cycle = [];
  cycle.push(cycle);
  expect(() => JSON.stringify(holding(new Money()))).toThrow(/^toJSON: key 0 holds a Money/);
  expect(() => holding(() => 1).toJSON()).toThrow(/holds a function/);
  expect(() => holding(Symbol()).toJSON(String)).not.toThrow();
  expect(() => holding(cycle).toJSON()).toThrow(/holds itself/);
  const json = throughText(holding(new Money()).toJSON((money) => ({ ...money })));
  expect(DisjointSets.fromJSON(json, { values }).getValue('b')).toStrictEqual({ cents: 5n });
});

test.each(['Function', 'Worker', 'Int7Array', 'Set'])(
  'a stored %s of no known form is refused',
  ($type) => {
    const json = { ...holding(1n).toJSON(), values: [0, { $type, value: 'x' }] };
    expect(() => DisjointSets.fromJSON(json, { values })).toThrow(/not of a known form/);
  },
);

test('disjoint-sets at version 3 opens whole', () => {
  const json = fixture('disjoint-sets.v3');
  const sets = DisjointSets.fromJSON(json, { values });
  expect(sets.sets()).toEqual([[Number.NaN, 10n], ['x']]);
  expect([sets.getValue(10n), sets.getValue('x'), sets.explain(Number.NaN, 10n)]).toEqual([
    new Map([[new Date(86_400_000), new Set([-Infinity])]]),
    { $type: Uint8Array.of(1, 2) },
    [undefined],
  ]);
  expect(sets.toJSON()).toEqual(json);
});

test('the other formats at version 2 open whole', () => {
  const reasons = fixture('explaining-union-find.v2');
  const explaining = ExplainingUnionFind.fromJSON(reasons);
  expect([explaining.explain(0, 1), explaining.toJSON()]).toEqual([[new Set(['mail'])], reasons]);
  const relations = fixture('relational-union-find.v2');
  const relational = RelationalUnionFind.fromJSON(relations, bigOffsets);
  expect([relational.relation(1, 0), relational.toJSON()]).toEqual([-(2n ** 64n), relations]);
});
