import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DisjointSets } from '../src/index.js';

const sum = { values: { initial: () => 1, merge: (a, b) => a + b } };

test('compares keys as a Map does', () => {
  const object = {};
  const keys = [1, '1', Number.NaN, object, {}, '__proto__', 'constructor', undefined, null, 0];
  const sets = new DisjointSets([...keys, Number.NaN, -0, object]);
  expect([...sets]).toEqual(keys);
  sets.union(Number.NaN, '__proto__');
  sets.union(undefined, object);
  expect([sets.find('__proto__'), sets.find(object), sets.connected(1, '1')]).toEqual([
    Number.NaN,
    undefined,
    false,
  ]);
  expect([sets.has(undefined), sets.has('toString')]).toEqual([true, false]);
});

test('a key function decides which keys are the same, and the first stays', () => {
  const sets = new DisjointSets(['Oak'], { key: (name) => name.toLowerCase() });
  const mark = sets.checkpoint();
  sets.union('OAK', 'Elm');
  expect(sets.members('elm')).toEqual(['Elm', 'Oak']);
  sets.rollback(mark);
  expect([sets.has('elm'), sets.size]).toEqual([false, 1]);
  expect(() => sets.union('Ash', 7)).toThrow(TypeError);
  expect(sets.has('ash')).toBe(false);
});

test('merges values in the order of the union, whichever root wins', () => {
  const sets = new DisjointSets([], { values: { initial: (key) => key, merge: (a, b) => a + b } });
  sets.union('b', 'c');
  sets.union('a', 'c');
  sets.union('a', 'b');
  sets.mergeValue('c', '!');
  expect([sets.find('a'), sets.getValue('a')]).toEqual(['b', 'abc!']);
  const mark = sets.checkpoint();
  sets.setValue('a', 'other');
  sets.unionAll(['d', 'a', 'e']);
  expect(sets.getValue('e')).toBe('dothere');
  sets.rollback(mark);
  expect([sets.getValue('b'), sets.size]).toEqual(['abc!', 3]);
});

test('a merge function that throws changes nothing', () => {
  const merge = (a, b) => {
    if (a + b > 3) throw new Error('too large');
    return a + b;
  };
  const options = { values: { initial: () => 1, merge } };
  const sets = new DisjointSets([], options);
  sets.unionAll('abc');
  const other = new DisjointSets([], options);
  other.unionAll('xy');
  other.unionAll('za');
  const before = sets.toJSON();
  expect(() => sets.union('a', 'new')).toThrow('too large');
  expect(() => sets.unionAll('pqa')).toThrow('too large');
  expect(() => sets.merge(other)).toThrow('too large');
  expect(sets.toJSON()).toEqual(before);
});

test("merging shards counts each shard's values once", () => {
  const pairs = fc.array(fc.tuple(fc.nat(15), fc.nat(15)), { maxLength: 10 });
  const property = fc.property(pairs, pairs, (left, right) => {
    const [a, b, whole] = [left, right, [...left, ...right]].map((unions) => {
      const sets = new DisjointSets([], sum);
      for (const [x, y] of unions) sets.union(x, y);
      return sets;
    });
    const merged = a.clone();
    merged.merge(b);
    expect(merged.sets()).toEqual(whole.sets());
    for (const set of whole.sets()) {
      expect(merged.getValue(set[0])).toBe(
        set.filter((x) => a.has(x)).length + set.filter((x) => b.has(x)).length,
      );
    }
  });
  fc.assert(property, { seed: 5 });
});

test('says when there are no values', () => {
  expect(() => new DisjointSets(['a']).getValue('a')).toThrow(
    /^getValue: these sets have no values/,
  );
  expect(() => new DisjointSets([], { values: { merge: Math.max } })).toThrow(TypeError);
});
