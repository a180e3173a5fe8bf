import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Closure, NONE } from '../src/engine/index.js';

test('a watcher hears of exactly the pairs that are equal or kept apart', () => {
  const count = 10;
  const node = fc.nat(count - 1);
  const actions = fc.tuple(
    fc.constantFrom('watch', 'watch', 'merge', 'separate', 'push', 'pop'),
    node,
    node,
  );
  const property = fc.property(fc.array(actions, { maxLength: 40, size: 'max' }), (script) => {
    let state = {
      pairs: [],
      heard: [],
      apart: [
        [0, 1],
        [0, 2],
        [1, 2],
      ],
    };
    const saved = [];
    const closure = new Closure({
      watcher: {
        equal: (label) => state.heard.splice(label, 1, 'equal'),
        unequal: (label) => state.heard.splice(label, 1, 'unequal'),
      },
    });
    for (let i = 0; i < count; i++) closure.add(Math.min(i, 6), i < 6 ? [] : [i - 5]);
    closure.separateAll([0, 1, 2], 0);
    const joins = ([a, b], [c, d]) => closure.equal(a, c) && closure.equal(b, d);
    for (const [action, left, right] of script) {
      if (action === 'watch') {
        state.heard.push('nothing');
        closure.watch(left, right, state.pairs.push([left, right]) - 1);
      } else if (action === 'push') {
        saved.push(structuredClone(state));
        closure.push();
      } else if (action !== 'pop') {
        if (action === 'separate') state.apart.push([left, right]);
        closure[action](left, right, 0);
      }
      expect(closure.conflict !== NONE).toBe(state.apart.some(([a, b]) => closure.equal(a, b)));
      if (action === 'pop' || closure.conflict !== NONE) {
        if (saved.length === 0) return;
        state = saved.pop();
        closure.pop();
      }
      const expected = state.pairs.map(([a, b]) => {
        if (closure.equal(a, b)) return 'equal';
        return state.apart.some((pair) => joins(pair, [a, b]) || joins(pair, [b, a]))
          ? 'unequal'
          : 'nothing';
      });
      expect(state.heard).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});
