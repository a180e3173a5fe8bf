import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { DisjointSets } from '../src/index.js';

const add = (a, b) => a + b;
const inPlace = {
  initial: (key) => [key],
  merge(first, second) {
    if (second.includes('bad')) throw new Error('refused');
    first.push(...second);
    return first;
  },
  copy: (list) => [...list],
};

function shard(unions, values) {
  const sets = new DisjointSets([], { values });
  for (const [x, y] of unions) sets.union(x, y);
  return sets;
}

describe('values.copy', () => {
  test('is not called by unions outside marks, and once a set inside one', () => {
    const copy = vi.fn(inPlace.copy);
    const sets = shard(
      [
        [0, 1],
        [0, 2],
        [3, 4],
      ],
      { ...inPlace, copy },
    );
    expect(copy).not.toHaveBeenCalled();
    const mark = sets.checkpoint();
    for (const key of [3, 5, 6]) sets.union(0, key);
    expect(copy.mock.calls).toEqual([[[0, 1, 2]], [[3, 4]], [[5]], [[6]]]);
    sets.rollback(mark);
    expect(sets.getValue(0)).toEqual([0, 1, 2]);
  });

  test('lets a unionAll or a merge that throws change nothing', () => {
    const sets = shard([['a', 'b']], inPlace);
    expect(() => sets.unionAll(['a', 'c', 'bad'])).toThrow('refused');
    const other = shard(
      [
        ['b', 'x'],
        ['bad', 'a'],
      ],
      { ...inPlace, merge: (a, b) => [...a, ...b] },
    );
    expect(() => sets.merge(other)).toThrow('refused');
    expect([sets.sets(), sets.getValue('a')]).toEqual([[['a', 'b']], ['a', 'b']]);
  });

  test('keeps shards, saved data and set values apart from the sets', () => {
    const sets = shard([['a', 'b']], inPlace);
    const saved = sets.toJSON();
    const other = shard([['x', 'y']], inPlace);
    sets.merge(other);
    sets.union('x', 'a');
    DisjointSets.fromJSON(saved, { values: inPlace }).union('a', 'z');
    expect([other.getValue('x'), saved.values]).toEqual([['x', 'y'], [['a', 'b']]]);

    const before = sets.getValue('a');
    const mark = sets.checkpoint();
    sets.union('a', 'c');
    sets.setValue('a', before);
    sets.union('a', 'd');
    sets.rollback(mark);
    expect(sets.getValue('a')).toEqual([...'xyab']);
  });
});

describe('without values.copy', () => {
  const changing = (change) => (first, second) => {
    change(first, second);
    return first;
  };
  const kinds = [
    ['a list', (key) => [key], changing((a, b) => a.push(...b))],
    ['a Set', (key) => new Set([key]), changing((a, b) => a.add([...b][0]))],
    ['a Map', (key) => new Map([['n', key]]), changing((a, b) => a.set('n', b.get('n')))],
    ['a date', (key) => new Date(key), changing((a, b) => a.setTime(b.getTime()))],
    ['bytes', (key) => Uint8Array.of(key), changing((a, b) => a.set(b))],
    ['the second record', (key) => ({ key }), changing((_, b) => Object.assign(b, { gone: true }))],
    [
      'a list inside a new record',
      (key) => ({ inner: { keys: [key] } }),
      (a, b) => ({ inner: changing((x, y) => x.keys.push(...y.keys))(a.inner, b.inner) }),
    ],
  ];

  test.each(kinds)('a change of %s that another still needs is refused', (_, initial, merge) => {
    const fresh = () => new DisjointSets([1, 2], { values: { initial, merge } });
    const marked = fresh();
    marked.checkpoint();
    const cloned = fresh();
    const merged = new DisjointSets([], { values: { initial, merge } });
    merged.merge(fresh());
    for (const sets of [marked, cloned.clone(), cloned, merged]) {
      expect(() => sets.union(1, 2)).toThrow(/^values\.merge changed .* pass values\.copy/);
      expect([sets.setCount, sets.getValue(1), sets.getValue(2)]).toEqual([
        2,
        initial(1),
        initial(2),
      ]);
    }
    const alone = fresh();
    alone.commit(alone.checkpoint());
    const saved = alone.toJSON();
    expect(alone.union(1, 2)).toBe(true);
    expect(saved).toEqual(fresh().toJSON());
  });

  test('a merge that changes nothing gets the very values, however much they lead to', () => {
    const [first, second] = [{ next: undefined }, { next: undefined }];
    for (let i = 0; i < 1e5; i++) first.next = { next: first.next, owner: first };
    const initial = (key) => (key === 'a' ? first : second);
    const sets = new DisjointSets('ab', { values: { initial, merge: (a) => a } });
    const mark = sets.checkpoint();
    sets.union('a', 'b');
    expect(sets.getValue('b')).toBe(first);
    sets.rollback(mark);
    expect(sets.getValue('b')).toBe(second);
  });
});

describe('merged shards', () => {
  const unions = fc.array(fc.tuple(fc.nat(15), fc.nat(15)), { maxLength: 10 });
  const sorted = (list) => [...list].sort();

  test.each([
    ['a count', { initial: () => 1, merge: add }, Number],
    ['a sum of fractions', { initial: (key) => key / 7, merge: add }, (sum) => sum.toFixed(9)],
    ['a maximum', { initial: Number, merge: Math.max }, Number],
    ['a list', inPlace, sorted],
    ['a Set', { initial: (key) => new Set([key]), merge: (a, b) => new Set([...a, ...b]) }, sorted],
    [
      'a record',
      {
        initial: (key) => ({ n: 1, top: key }),
        merge: (a, b) => ({ n: a.n + b.n, top: Math.max(a.top, b.top) }),
      },
      Object,
    ],
    ['a count with remove', { initial: () => 1, merge: add, remove: (n) => n - 1 }, Number],
  ])('give what one run gives, for %s', (_, values, read) => {
    const property = fc.property(unions, unions, (left, right) => {
      const [merged, other, whole] = [left, right, [...left, ...right]].map((each) =>
        shard(each, values),
      );
      merged.merge(DisjointSets.fromJSON(structuredClone(other.toJSON()), { values }));
      const state = (sets) => sets.sets().map((set) => [set, read(sets.getValue(set[0]))]);
      expect(state(merged)).toEqual(state(whole));
    });
    fc.assert(property, { seed: 5 });
  });

  function withBonuses(values) {
    const [ours, theirs] = [shard([['a', 'b']], values), shard([['b', 'c']], values)];
    ours.mergeValue('b', 10);
    theirs.mergeValue('b', 100);
    return [ours, theirs];
  }

  test.each([
    [{ initial: () => 0, merge: add, remove: (n) => n }, 110],
    [{ initial: () => 1, merge: Math.max, remove: (n) => n }, 100],
    [{ initial: () => 1, merge: add, remove: (n) => n - 1 }, 113],
  ])('keep what each merged into a value: %o', (values, total) => {
    const [ours, theirs] = withBonuses(values);
    ours.merge(theirs);
    expect(ours.getValue('c')).toBe(total);
  });

  test("are refused if a shared key's share cannot be told", () => {
    const [ours, theirs] = withBonuses({ initial: () => 1, merge: add });
    const before = ours.toJSON();
    expect(() => ours.merge(theirs)).toThrow(/"b" is a key of both shards.*values\.remove/);
    expect(ours.toJSON()).toEqual(before);
  });

  test('know through JSON which values were edited, and take older data as edited', () => {
    const values = { initial: () => 1, merge: add };
    const theirs = shard([['b', 'c']], values);
    theirs.add('z').setValue('z', 50);
    const merged = (json) => {
      const ours = shard([['a', 'b']], values);
      ours.merge(DisjointSets.fromJSON(JSON.parse(JSON.stringify(json)), { values }));
      return ours.toJSON();
    };
    expect(merged(theirs)).toMatchObject({ values: [3, 50], edited: [1] });
    expect(() => merged({ ...theirs.toJSON(), edited: undefined })).toThrow(/values\.remove/);
    theirs.union('c', 'd');
    theirs.delete('d');
    expect(() => merged(theirs)).toThrow(/values\.remove/);
  });

  test("take new keys' values from their own shard, and try no function out", () => {
    const merge = vi.fn(add);
    const weighed = (weights) => ({ initial: (key) => weights[key], merge });
    const ours = shard([['a', 'b']], weighed({ a: 1, b: 2 }));
    const theirs = shard([['b', 'c']], weighed({ b: 2, c: 4 }));
    merge.mockClear();
    ours.merge(theirs);
    expect([ours.getValue('a'), merge.mock.calls]).toEqual([7, [[3, 4]]]);
  });

  test('count once the keys that our key function makes one', () => {
    const values = { initial: () => 1, merge: add };
    const ours = new DisjointSets([], { values, key: (name) => name.toLowerCase() });
    ours.merge(
      shard(
        [
          ['a', 'A'],
          ['b', 'c'],
          ['C', 'd'],
        ],
        values,
      ),
    );
    expect([ours.sets(), ours.toJSON().values]).toEqual([
      [['a'], ['b', 'c', 'd']],
      [1, 3],
    ]);
  });
});
