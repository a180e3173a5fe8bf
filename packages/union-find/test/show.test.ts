import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { RankUnionFind } from '../src/classic.js';
import { DisjointSets, ExplainingUnionFind, UnionFind } from '../src/index.js';

test.each([UnionFind, ExplainingUnionFind, RankUnionFind])('%o shows its sets', (Class) => {
  const sets = new Class(3);
  sets.union(0, 2);
  expect(inspect(sets)).toBe(`${Class.name}(3) [ [ 0, 2 ], [ 1 ] ]`);
});

test('very many sets are counted, not listed', () => {
  expect(inspect(new UnionFind(2e6))).toBe('UnionFind(2000000) [ 2000000 sets ]');
});

test('showing a classic forest compresses no path', () => {
  const sets = new RankUnionFind(4);
  sets.union(0, 1);
  sets.union(2, 3);
  sets.union(0, 2);
  inspect(sets);
  expect(sets.parent(3)).toBe(2);
});

test('keyed sets show their keys and values, even those that lead back to them', () => {
  const sets = new DisjointSets(['a', 'b'], { values: { initial: () => 1, merge: Math.max } });
  sets.union('a', { id: 3 });
  sets.setValue('b', sets);
  expect(inspect(sets, { breakLength: 200, compact: 9 })).toBe(
    "DisjointSets(3) [ { keys: [ 'a', { id: 3 } ], value: 1 }, { keys: [ 'b' ], value: [Circular] } ]",
  );
});
