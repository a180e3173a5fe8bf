import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RankUnionFind } from '../src/classic.js';
import { ExplainingUnionFind, UndoableUnionFind, UnionFind } from '../src/index.js';

const N = 12;
const edges = fc.array(fc.tuple(fc.nat(N - 1), fc.nat(N - 1)), { maxLength: 20 });
const columns = fc.constantFrom(Array, Int32Array, Uint32Array, Uint8Array, Float64Array);
const everyElement = [...Array(N).keys()];

describe.each([UnionFind, UndoableUnionFind])('unionPairs of %o', (Class) => {
  test('does what union does, pair by pair, from any kind of array', () => {
    const property = fc.property(edges, columns, (pairs, Column) => {
      const [batched, single] = [new Class(N), new Class(N)];
      const [lefts, rights] = [0, 1].map((side) => Column.from(pairs.map((pair) => pair[side])));
      const joins = pairs.filter(([x, y]) => single.union(x, y)).length;
      expect(batched.unionPairs(lefts, rights)).toBe(joins);
      expect([batched.toJSON(), batched.setCount]).toEqual([single.toJSON(), single.setCount]);
    });
    fc.assert(property, { seed: 2 });
  });

  test.each([
    [[0, 1], [1, 3], /3 is not one of the 3 elements/],
    [[0, -1], [1, 2], /-1 is not one/],
    [[0, 0.5], [1, 2], /0.5 is not one/],
    [[0, '1'], [1, 2], /string is not one/],
    [Uint32Array.of(0, 2 ** 32 - 1), [1, 2], /4294967295 is not one/],
    [[0, 1], [1], /1 is not the length of lefts, 2/],
    [new Set([0]), new Set([1]), /object is not an array/],
    [[[0, 1]], undefined, /object is not one/],
    [0, 1, /0 is not an array/],
  ])('refuses %o with %o, and joins nothing', (lefts, rights, message) => {
    const sets = new Class(3);
    expect(() => sets.unionPairs(lefts, rights)).toThrow(message);
    expect([sets.sets(), sets.setCount]).toEqual([[[0], [1], [2]], 3]);
  });
});

test('a rollback takes a batch back', () => {
  const sets = new UndoableUnionFind(3);
  const mark = sets.checkpoint();
  sets.unionPairs([0, 1], [1, 2]);
  sets.rollback(mark);
  expect([sets.sets(), sets.setCount]).toEqual([[[0], [1], [2]], 3]);
});

test.each([UnionFind, UndoableUnionFind, ExplainingUnionFind, RankUnionFind])(
  'findAll of %o gives what find gives, and refuses what it refuses',
  (Class) => {
    const property = fc.property(edges, columns, (pairs, Column) => {
      const sets = new Class(N);
      for (const [x, y] of pairs) sets.union(x, y);
      const asked = Column.from(everyElement);
      expect(sets.findAll(asked)).toEqual(Int32Array.from(everyElement, (x) => sets.find(x)));
      expect([...asked]).toEqual(everyElement);
    });
    fc.assert(property, { seed: 3 });
    expect(() => new Class(2).findAll([0, 2])).toThrow(/^findAll: 2 is not one of the 2 elements/);
    expect(() => new Class(2).findAll(undefined)).toThrow(/^findAll: undefined is not an array/);
  },
);
