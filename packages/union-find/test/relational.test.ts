import fc from 'fast-check';
import { expect, test } from 'vitest';
import { offsets, parity, RelationalUnionFind } from '../src/index.js';

class Permutations {
  identity = [0, 1, 2, 3];
  compose(first, second) {
    return this.identity.map((i) => second[first[i]]);
  }
  inverse(relation) {
    return this.identity.map((i) => relation.indexOf(i));
  }
  equals(a, b) {
    return a.join() === b.join();
  }
}

test('follows a group that is not commutative', () => {
  const group = new Permutations();
  const n = 16;
  const permutation = fc.shuffledSubarray(group.identity, { minLength: 4 });
  const pairs = fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1), permutation), {
    maxLength: 40,
    size: 'max',
  });
  // Each element has a hidden position, and the true relation leads from one position to the other.
  const property = fc.property(
    fc.array(permutation, { minLength: n, maxLength: n }),
    pairs,
    (position, steps) => {
      const truth = (x, y) => group.compose(group.inverse(position[x]), position[y]);
      const sets = new RelationalUnionFind(group, n);
      for (const [x, y, guess] of steps) {
        if (!sets.connected(x, y)) {
          expect(sets.relation(x, y)).toBeUndefined();
          expect(sets.relate(x, y, truth(x, y))).toEqual({ ok: true, joined: true });
        } else if (group.equals(guess, truth(x, y)))
          expect(sets.relate(x, y, guess)).toEqual({ ok: true, joined: false });
        else expect(sets.relate(x, y, guess)).toEqual({ ok: false, x, y, known: truth(x, y) });
      }
      for (const copy of [sets, sets.clone()]) {
        for (const [first, ...others] of sets.sets())
          for (const x of others) expect(copy.relation(x, first)).toEqual(truth(x, first));
      }
    },
  );
  fc.assert(property, { seed: 4, numRuns: 150 });
});

test('offsets say y - x, and never round an integer', () => {
  const sets = new RelationalUnionFind(offsets, 4);
  sets.relate(0, 1, 5);
  sets.relate(2, 1, 7);
  expect([sets.relation(0, 2), sets.relation(2, 0), sets.relation(1, 1)]).toEqual([-2, 2, 0]);
  expect(() => sets.relate(1, 3, Number.MAX_SAFE_INTEGER)).toThrow(/beyond 2\^53/);
  for (const bad of [Number.NaN, Infinity, '1', undefined])
    expect(() => sets.relate(0, 3, bad)).toThrow(/not an element of the group/);
  expect(sets.sets()).toEqual([[0, 1, 2], [3]]);
});

test('parity finds the odd cycle', () => {
  const sets = new RelationalUnionFind(parity, 4);
  expect(
    [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 0],
      [0, 2],
    ].map(([x, y]) => sets.relate(x, y, 1).ok),
  ).toEqual([true, true, true, true, false]);
});

test('a merge that contradicts changes nothing', () => {
  const [mine, theirs] = [new RelationalUnionFind(offsets, 4), new RelationalUnionFind(offsets, 6)];
  mine.relate(2, 3, 1);
  theirs.relate(0, 1, 9);
  theirs.relate(2, 3, 2);
  const before = mine.toJSON();
  expect(mine.merge(theirs)).toEqual({ ok: false, x: 2, y: 3, known: 1 });
  expect(mine.toJSON()).toEqual(before);
});

test('offsets in cents agree with the same offsets in whole numbers', () => {
  const cents = fc.integer({ min: -1e11, max: 1e11 });
  const relations = fc.array(fc.tuple(fc.nat(7), fc.nat(7), fc.constantFrom(0, 0, 0, 1)));
  const property = fc.property(
    fc.array(fc.oneof(cents, fc.nat(99)), { minLength: 8 }),
    relations,
    (at, all) => {
      const [whole, decimal] = [0, 1].map(() => new RelationalUnionFind(offsets, 8));
      for (const [x, y, error] of all) {
        const gap = at[y] - at[x] + error;
        expect(decimal.relate(x, y, gap / 100).ok).toBe(whole.relate(x, y, gap).ok);
        expect(decimal.relation(x, y)).toBe(whole.relation(x, y) / 100);
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test('rounded fractions contradict only by more than their rounding', () => {
  const sets = new RelationalUnionFind(offsets, 11);
  for (let x = 0; x < 10; x++) sets.relate(x, x + 1, 1 / 7);
  expect([10 / 7, 1.428571].map((gap) => sets.relate(0, 10, gap).ok)).toEqual([true, false]);
});
