import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NaiveUnionFind, RankUnionFind } from '../src/classic.js';
import {
  DisjointSets,
  ExplainingUnionFind,
  offsets,
  RelationalUnionFind,
  UndoableUnionFind,
  UnionFind,
} from '../src/index.js';
import { Model } from './model.js';

const indexed = (Class) => ({
  name: Class.name,
  create: (n) => new Class(n),
  load: Class.fromJSON,
  make: (sets) => sets.make(),
  union: (sets, x, y) => sets.union(x, y, `${x}=${y}`),
  bySize: Class !== NaiveUnionFind && Class !== RankUnionFind,
});

const CLASSES = [
  ...[UnionFind, UndoableUnionFind, ExplainingUnionFind, NaiveUnionFind, RankUnionFind].map(
    indexed,
  ),
  {
    ...indexed(RelationalUnionFind),
    create: (n) => new RelationalUnionFind(offsets, n),
    load: (json) => RelationalUnionFind.fromJSON(json, offsets),
    union: (sets, x, y) => sets.relate(x, y, y - x).joined,
  },
  {
    ...indexed(DisjointSets),
    create: (n) => new DisjointSets(Array(n).keys()),
    make: (sets) => sets.add(sets.size).size - 1,
  },
];

const ACTIONS = [
  'make',
  'union',
  'union',
  'union',
  'find',
  'checkpoint',
  'rollback',
  'commit',
  'clone',
  'store',
  'merge',
];
const steps = fc.array(fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(), fc.nat()), {
  maxLength: 80,
  size: 'max',
});
const rootsOf = (sets) => Array.from({ length: sets.size }, (_, x) => sets.find(x));

function expectSame(sets, model) {
  expect(sets.size).toBe(model.label.length);
  expect(sets.setCount).toBe(model.sets().length);
  expect(sets.sets()).toEqual(model.sets());
  expect([...sets.labels()]).toEqual(model.labels());
  expect(model.label.map((_, x) => sets.setSize(x))).toEqual(
    model.label.map((_, x) => model.members(x).length),
  );
}

describe.each(CLASSES)('$name', ({ name, create, load, make, union, bySize }) => {
  test('agrees with the naive model', () => {
    const property = fc.property(fc.integer({ min: 1, max: 20 }), steps, (n, actions) => {
      let sets = create(n);
      let model = new Model([...Array(n).keys()]);
      let marks = [];
      for (const [action, i, j] of actions) {
        const [x, y] = [i % sets.size, j % sets.size];
        if (action === 'make') expect(make(sets)).toBe(model.make());
        else if (action === 'union') {
          const winner = model.members(x).length >= model.members(y).length ? x : y;
          const root = sets.find(winner);
          expect(union(sets, x, y)).toBe(model.union(x, y));
          if (bySize) expect(sets.find(x)).toBe(root);
        } else if (action === 'find') {
          expect(model.members(x)).toContain(sets.find(x));
          expect(sets.connected(x, y)).toBe(model.label[x] === model.label[y]);
          if (sets.members) expect(sets.members(x).sort((a, b) => a - b)).toEqual(model.members(x));
        } else if (action === 'checkpoint' && sets.checkpoint) {
          marks.push({ mark: sets.checkpoint(), before: model.clone(), roots: rootsOf(sets) });
        } else if ((action === 'rollback' || action === 'commit') && marks.length > 0) {
          const [{ mark, before, roots }] = marks.splice(i % marks.length);
          sets[action](mark);
          if (action === 'rollback') {
            model = before;
            expect(rootsOf(sets)).toEqual(roots);
          }
        } else if ((action === 'clone' || action === 'store') && load) {
          const copy = action === 'clone' ? sets.clone() : load(JSON.parse(JSON.stringify(sets)));
          expect(rootsOf(copy)).toEqual(rootsOf(sets));
          union(sets, x, y);
          [sets, marks] = [copy, []];
        } else if (action === 'merge' && load) {
          const other = create(1 + (i % 25));
          const pairs = [
            [i, j],
            [j, i >> 8],
            [i >> 4, j >> 4],
          ].map((pair) => pair.map((k) => k % other.size));
          for (const [a, b] of pairs) union(other, a, b);
          sets.merge(other);
          while (model.label.length < other.size) model.make();
          for (const [a, b] of pairs) model.union(a, b);
        }
      }
      expectSame(sets, model);
    });
    fc.assert(property, { seed: 1, numRuns: 120 });
  });

  test('lists sets rightly after chained unions, and a repeated union changes no size', () => {
    const sets = create(7);
    for (const [x, y] of [
      [0, 1],
      [2, 3],
      [1, 3],
      [4, 5],
      [5, 0],
      [0, 1],
      [1, 0],
      [3, 4],
    ])
      union(sets, x, y);
    expect(sets.sets()).toEqual([[0, 1, 2, 3, 4, 5], [6]]);
    expect([sets.setSize(4), sets.setCount]).toEqual([6, 2]);
  });

  test.skipIf(name === 'NaiveUnionFind')('balances by the roots, not by the elements named', () => {
    const sets = create(6);
    for (const [x, y] of [
      [0, 1],
      [2, 3],
      [0, 2],
      [4, 5],
    ])
      union(sets, x, y);
    union(sets, 4, 3);
    expect(sets.find(4)).toBe(0);
  });

  test('survives a chain of a million', () => {
    const n = 1e6;
    const sets = create(n);
    for (let x = 1; x < n; x++) union(sets, x, x - 1);
    expect(sets.find(0)).toBe(sets.find(n - 1));
    expect(sets.setCount).toBe(1);
  });

  test.each([3, -1, 0.5, Number.NaN, 2 ** 32, '0', null, undefined, 0n])(
    'refuses the element %s',
    (bad) => {
      const sets = create(3);
      expect(() => sets.find(bad)).toThrow(RangeError);
      expect(() => sets.connected(0, bad)).toThrow(/^connected: /);
      expect(() => sets.setSize(bad)).toThrow(RangeError);
      if (name !== 'DisjointSets')
        expect(() => (sets.relate ?? sets.union).call(sets, 0, bad, 0)).toThrow(RangeError);
      expect(sets.sets()).toEqual([[0], [1], [2]]);
    },
  );

  test.skipIf(name === 'DisjointSets').each([-1, 1.5, 2 ** 30, '3', Number.NaN])(
    'refuses the count %s',
    (n) => {
      expect(() => create(n)).toThrow(new RegExp(`^${name}: .* is not a count`));
    },
  );

  test.runIf(create(0).checkpoint)('refuses a stale or foreign mark, and changes nothing', () => {
    const sets = create(3);
    const foreign = create(3).checkpoint();
    const outer = sets.checkpoint();
    const inner = sets.checkpoint();
    sets.rollback(outer);
    const live = sets.checkpoint();
    union(sets, 0, 1);
    for (const mark of [outer, inner, foreign, { ...live }, undefined, 0]) {
      expect(() => sets.rollback(mark)).toThrow(/^rollback: the mark is closed, or is another/);
      expect(() => sets.commit(mark)).toThrow(/^commit: /);
    }
    expect(sets.connected(0, 1)).toBe(true);
    sets.rollback(live);
    expect(sets.connected(0, 1)).toBe(false);
  });
});
