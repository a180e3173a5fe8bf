import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { DynamicForest } from '../src/dynamic/forest.js';
import { DynamicSets } from '../src/dynamic/index.js';
import { KeyedModel } from './keyed-model.js';

const ACTIONS = [
  ...Array(5).fill('union'),
  'add',
  'retract',
  'retract',
  'retract',
  'delete',
  'check',
  'store',
];

function replay(keys, unions) {
  const model = new KeyedModel();
  for (const key of keys) model.add(key);
  for (const union of unions) model.union(...union);
  return model;
}

function expectSame(sets, model, unions) {
  const keys = [...model.nodes.keys()];
  expect([[...sets], sets.sets(), sets.size, sets.setCount]).toEqual([
    keys,
    model.sets(),
    keys.length,
    model.sets().length,
  ]);
  const observe = (subject) =>
    keys.map((key) => [
      [...subject.members(key)].sort(),
      keys.map((other) => subject.explain(key, other)),
    ]);
  expect(observe(sets)).toEqual(observe(model));
  for (const [first, ...others] of model.sets()) {
    expect([first, ...others]).toContain(sets.find(first));
    expect(others.map((key) => sets.find(key))).toEqual(others.map(() => sets.find(first)));
    expect(sets.setSize(first)).toBe(others.length + 1);
    for (const { from, to, reason } of sets.path(first, others.at(-1) ?? first)) {
      expect(
        unions
          .find((union) => union[2] === reason)
          .slice(0, 2)
          .sort(),
      ).toEqual([from, to].sort());
    }
  }
}

test.each([6, 25])(
  'on %i keys, sets and explanations are those of the remaining unions',
  (count) => {
    const key = fc.nat(count - 1).map((i) => `k${i}`);
    const step = fc.tuple(fc.constantFrom(...ACTIONS), key, key, fc.nat());
    const steps = fc.array(step, { minLength: 1200, maxLength: 1200 });
    const property = fc.property(steps, fc.boolean(), (all, stores) => {
      let sets = new DynamicSets();
      const keys = new Set();
      let unions = [];
      const drop = (isGone) => {
        const before = unions.length;
        unions = unions.filter((union) => !isGone(union));
        return unions.length < before;
      };
      for (const [reason, [action, x, y, pick]] of all.entries()) {
        if (action === 'union') {
          const wereApart = x !== y && !(sets.has(x) && sets.has(y) && sets.connected(x, y));
          expect(sets.union(x, y, reason)).toBe(wereApart);
          keys.add(x).add(y);
          unions.push([x, y, reason]);
        } else if (action === 'add') for (const each of [sets, keys]) each.add(x);
        else if (action === 'retract') {
          const [a, b] = unions[pick % (unions.length + 1)] ?? [x, y];
          const leader = keys.has(a) && sets.find(a);
          const isPair = ([p, q]) => (p === a && q === b) || (p === b && q === a);
          expect(sets.retract(b, a)).toBe(drop(isPair));
          if (leader) expect(sets.find(leader)).toBe(leader);
        } else if (action === 'delete') {
          expect(sets.delete(x)).toBe(keys.delete(x));
          drop((union) => union.includes(x));
        } else if (action === 'check' && pick % 4 === 0)
          expectSame(sets, replay(keys, unions), unions);
        else if (action === 'store' && stores) {
          const leaders = [...keys].map((each) => sets.find(each));
          sets = DynamicSets.fromJSON(JSON.parse(JSON.stringify(sets)));
          expect([...keys].map((each) => sets.find(each))).toEqual(leaders);
        }
      }
    });
    fc.assert(property, { seed: 11, numRuns: 8, endOnFailure: true });
  },
);

test('until a union is taken back, representatives are those of DisjointSets', () => {
  const property = fc.property(fc.array(fc.tuple(fc.nat(20), fc.nat(20))), (unions) => {
    const sets = new DynamicSets();
    for (const union of unions) sets.union(...union);
    const model = replay([], unions);
    expect([...sets].map((key) => sets.find(key))).toEqual([...sets].map((key) => model.find(key)));
  });
  fc.assert(property, { seed: 2 });
});

test('a chain of 200,000 explains, splits and lists', () => {
  const sets = new DynamicSets();
  for (let i = 0; i < 2e5; i++) sets.union(i, i + 1, i);
  expect(sets.explain(2e5, 0).length).toBe(2e5);
  sets.retract(1e5, 1e5 + 1);
  expect([sets.members(0).length, sets.setSize(2e5), sets.explain(0, 2e5)]).toEqual([
    1e5 + 1,
    1e5,
    undefined,
  ]);
});

test('deleting a key that held a chain of others takes nearly linear work', () => {
  const steps = [1000, 8000].map((n) => {
    const sets = new DynamicSets();
    for (let i = 0; i < n; i++) sets.union('n/a', i);
    for (let i = 1; i < n; i++) sets.union(i - 1, i);
    let walked = 0;
    const spy = vi.spyOn(DynamicForest.prototype, 'forget').mockImplementation(function () {
      walked += this.found.length;
      this.isFound.fill(0);
    });
    sets.delete('n/a');
    spy.mockRestore();
    expect(sets.setCount).toBe(1);
    return walked;
  });
  expect(steps[1] / steps[0]).toBeLessThan(16);
});

test('refuses missing and unknown keys and misspelt options, and changes nothing', () => {
  const sets = new DynamicSets(['a']);
  expect(() => sets.union('b', undefined)).toThrow(/^union: the key undefined/);
  expect(() => sets.find('b')).toThrow(/^find: "b" is not a known key/);
  expect(() => new DynamicSets([], { keyOf: String })).toThrow(/did you mean key/);
  expect([sets.retract('a', 'b'), sets.delete('b'), inspect(sets)]).toEqual([
    false,
    false,
    "DynamicSets(1) [ [ 'a' ] ]",
  ]);
});

test('version 1 opens whole, and bad data is refused', () => {
  const json = JSON.parse(
    readFileSync(new URL('fixtures/dynamic-sets.v1.json', import.meta.url), 'utf8'),
  );
  const options = { key: (name) => name.toLowerCase() };
  const sets = DynamicSets.fromJSON(json, options);
  expect([sets.toJSON(), sets.find('CY')]).toEqual([json, 'Bob']);
  sets.retract('ann', 'bob');
  expect(sets.explain('ann', 'bob')).toEqual(['card', new Set(['phone'])]);
  expect(() => DynamicSets.fromJSON(json)).toThrow(/pass options.key/);
  for (const [change, message] of [
    [{ version: 2 }, /not .* version 2/],
    [{ keys: [...'abcA'] }, /key 3 repeats/],
    [{ unions: [[0, 4, '']] }, /not one of the 4/],
    [{ representatives: [-1] }, /not one of the 4/],
  ]) {
    expect(() => DynamicSets.fromJSON({ ...json, ...change }, options)).toThrow(message);
  }
});
