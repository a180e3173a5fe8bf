import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ExplainingUnionFind } from '../src/index.js';

/** The one path through the unions that joined two sets, by search. */
function search(edges, from, to, cameBy) {
  if (from === to) return [];
  for (const edge of edges.filter((e) => e !== cameBy && (e.x === from || e.y === from))) {
    const next = edge.x === from ? edge.y : edge.x;
    const rest = search(edges, next, to, edge);
    if (rest) return [{ from, to: next, reason: edge.reason }, ...rest];
  }
}

test('explains by the path of unions, through rollbacks and copies', () => {
  const n = 14;
  const action = fc.constantFrom('union', 'union', 'union', 'checkpoint', 'rollback');
  const property = fc.property(
    fc.array(fc.tuple(action, fc.nat(n - 1), fc.nat(n - 1)), { maxLength: 50, size: 'max' }),
    (steps) => {
      const sets = new ExplainingUnionFind(n);
      const edges = [];
      const marks = [];
      for (const [reason, [action, x, y]] of steps.entries()) {
        if (action === 'union' && sets.union(x, y, reason)) edges.push({ x, y, reason });
        if (action === 'checkpoint') marks.push([sets.checkpoint(), edges.length]);
        if (action === 'rollback' && marks.length > 0) {
          const [mark, length] = marks.pop();
          sets.rollback(mark);
          edges.length = length;
        }
        const expected = search(edges, y, reason % n);
        expect(sets.path(y, reason % n)).toEqual(expected);
        expect(sets.clone().explain(y, reason % n)).toEqual(expected?.map((step) => step.reason));
        const up = sets.proofParent(x);
        expect(sets.proofReason(x)).toBe(up < 0 ? undefined : search(edges, x, up)[0].reason);
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 150 });
});

test('explains across a chain of a million, and between each pair of its neighbours', () => {
  const n = 1e6;
  const sets = new ExplainingUnionFind(n);
  for (let x = 1; x < n; x++) sets.union(x - 1, x, x);
  const reasons = sets.explain(n - 1, 0);
  expect([reasons.length, reasons[0], reasons.at(-1)]).toEqual([n - 1, n - 1, 1]);
  // A cost that grew with the depth of the tree would make this 10^11 steps.
  let right = 0;
  for (let x = 1; x < n; x += 5) right += Number(sets.explain(x, x - 1)[0] === x);
  expect(right).toBe(n / 5);
});
