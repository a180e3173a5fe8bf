import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NaiveUnionFind, RankUnionFind } from '../src/classic.js';

/** The imperative algorithms that the paper gives as pseudo-code. */
function imperative(n, optimal) {
  const parent = [...Array(n).keys()];
  const rank = Array(n).fill(0);
  const find = (x) => {
    if (parent[x] === x) return x;
    const root = find(parent[x]);
    if (optimal) parent[x] = root;
    return root;
  };
  const link = (x, y) => {
    if (x === y) return;
    if (optimal && rank[x] < rank[y]) parent[x] = y;
    else {
      parent[y] = x;
      rank[x] = Math.max(rank[x], rank[y] + 1);
    }
  };
  return { parent, find, union: (x, y) => link(find(x), find(y)) };
}

test.each([NaiveUnionFind, RankUnionFind])(
  '$name builds exactly the forests of the pseudo-code',
  (Class) => {
    const n = 40;
    const steps = fc.array(
      fc.tuple(fc.constantFrom('union', 'union', 'find'), fc.nat(n - 1), fc.nat(n - 1)),
      { maxLength: 120, size: 'max' },
    );
    const property = fc.property(steps, (actions) => {
      const sets = new Class(n);
      const expected = imperative(n, Class === RankUnionFind);
      for (const [action, x, y] of actions) {
        sets[action](x, y);
        expected[action](x, y);
        expect(expected.parent.map((_, z) => sets.parent(z))).toEqual(expected.parent);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  },
);
