import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DisjointSets } from '../src/index.js';
import { KeyedModel } from './keyed-model.js';

/** Gathers a set's keys, and changes whichever argument is larger. */
const gather = {
  initial: (key) => new Set([key]),
  merge(a, b) {
    const [large, small] = a.size >= b.size ? [a, b] : [b, a];
    for (const key of small) large.add(key);
    small.clear();
    return large;
  },
  copy: (keys) => new Set(keys),
  remove(keys, key) {
    keys.delete(key);
    return keys;
  },
};

const objects = Array.from({ length: 12 }, (_, id) => ({ id }));
const ACTIONS = [
  ...Array(10).fill(['union', 'delete']).flat(),
  ...['unionAll', 'checkpoint', 'rollback', 'commit', 'clone', 'store', 'check'],
];
// Long runs, so that the slots are renumbered several times in each.
const steps = fc.array(fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(11), fc.nat(11), fc.nat(11)), {
  minLength: 400,
  maxLength: 400,
});

function expectSame(sets, model, options) {
  const keys = [...model.nodes.keys()];
  const expected = model.sets();
  expect([[...sets], sets.sets()]).toEqual([keys, expected]);
  expect([sets.size, sets.setCount]).toEqual([keys.length, expected.length]);
  const observe = (subject, key) => ({
    leader: subject.find(key),
    members: new Set(subject.members(key)),
    ways: options.explain && keys.map((other) => subject.explain(key, other)),
  });
  expect(keys.map((key) => observe(sets, key))).toEqual(keys.map((key) => observe(model, key)));
  const members = keys.map((key) => model.members(key));
  expect(keys.map((key) => sets.setSize(key))).toEqual(members.map((set) => set.length));
  expect([...sets.labels()].map((label) => expected[label])).toEqual(members);
  if (options.values) {
    expect(keys.map((key) => sets.getValue(key))).toEqual(members.map((set) => new Set(set)));
  }
}

test.each([
  ['strings', (i) => `k${i}`, {}],
  ['objects, with reasons', (i) => objects[i], { explain: true }],
  ['a key function, values and reasons', Number, { key: String, values: gather, explain: true }],
])('agrees with the naive model: %s', (_, keyOf, options) => {
  const property = fc.property(steps, (actions) => {
    let sets = new DisjointSets([], options);
    let model = new KeyedModel();
    let marks = [];
    for (const [step, [action, ...numbers]] of actions.entries()) {
      const [x, y, z] = numbers.map(keyOf);
      if (action === 'union') expect(sets.union(x, y, step)).toBe(model.union(x, y, step));
      else if (action === 'unionAll') {
        for (const key of [x, y, z]) model.add(key);
        const size = (key) => model.members(key).length;
        const leader = model.find([x, y, z].reduce((a, b) => (size(b) > size(a) ? b : a)));
        const joined = [y, z].filter((key) => model.union(x, key, step)).length > 0;
        model.appoint(model.members(x), leader);
        expect(sets.unionAll([x, y, z], step)).toBe(joined);
      } else if (action === 'delete') {
        const rest = model.members(x).filter((key) => key !== x);
        const led = model.find(x) === x;
        expect(sets.delete(x)).toBe(model.nodes.delete(x));
        if (!led || rest.length === 0) continue;
        expect(rest).toContain(sets.find(rest[0]));
        model.appoint(rest, sets.find(rest[0]));
      } else if (action === 'checkpoint') marks.push([sets.checkpoint(), model.clone()]);
      else if ((action === 'rollback' || action === 'commit') && marks.length > 0) {
        const [[mark, before]] = marks.splice(numbers[0] % marks.length);
        sets[action](mark);
        if (action === 'rollback') model = before;
      } else if (action === 'check') expectSame(sets, model, options);
      else if ((action === 'clone' || action === 'store') && numbers[2] < 2) {
        const copy =
          action === 'clone' ? sets.clone() : DisjointSets.fromJSON(sets.toJSON(), options);
        sets.unionAll([x, y, z]);
        [sets, marks] = [copy, []];
      }
    }
    expectSame(sets, model, options);
  });
  fc.assert(property, { seed: 7, numRuns: 25, endOnFailure: true });
});

test('without values.remove, a set keeps its value until its last key goes', () => {
  const sets = new DisjointSets([], { values: { initial: () => 1, merge: (a, b) => a + b } });
  sets.unionAll('abc');
  sets.delete('a');
  expect([sets.getValue('b'), sets.add('a').getValue('a')]).toEqual([3, 1]);
});

test('a values.remove that throws deletes nothing', () => {
  const remove = () => {
    throw new Error('in use');
  };
  const sets = new DisjointSets([], { values: { initial: () => 1, merge: Math.max, remove } });
  sets.union('a', 'b');
  expect(() => sets.delete('a')).toThrow('in use');
  expect(sets.sets()).toEqual([['a', 'b']]);
});

test('a merged shard brings the reasons that pass through its deleted keys', () => {
  const [ours, theirs] = [0, 1].map(() => new DisjointSets([], { explain: true }));
  ours.union('x', 'a', 'xa');
  theirs.union('a', 'gone', 'a-');
  theirs.union('gone', 'b', '-b');
  theirs.union('b', 'leaf', 'unused');
  theirs.delete('gone');
  theirs.delete('leaf');
  const mark = ours.checkpoint();
  ours.merge(theirs);
  expect([ours.sets(), ours.explain('x', 'b')]).toEqual([[['x', 'a', 'b']], ['xa', 'a-', '-b']]);
  expect(JSON.stringify(ours)).not.toMatch(/gone|leaf|unused/);
  ours.rollback(mark);
  expect(ours.toJSON().unions).toEqual([[0, 1, 'xa']]);
});

test('an iteration goes on as that of a Set does, while keys come and go', () => {
  const [ours, theirs] = [new DisjointSets(Array(500).keys()), new Set(Array(500).keys())].map(
    (keys) => {
      const seen = [];
      for (const key of keys) {
        seen.push(key);
        if (key % 10 !== 0) keys.delete(key);
        keys.delete(key + 7);
        if (key % 3 === 0 && key < 2000) keys.add(key + 600);
      }
      return [seen, [...keys]];
    },
  );
  expect(ours).toEqual(theirs);
});

describe('memory follows the keys that are left', () => {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc');
  const N = 100_000;
  const used = () => {
    gc();
    gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };

  test.each([{}, { explain: true }])('when they pass through a window, with %o', (options) => {
    const sets = new DisjointSets([], options);
    const before = used();
    for (let i = 0; i < N; i++) {
      sets.union(`k${i}`, `k${i + 1}`, i);
      sets.delete(`k${i - 20}`);
    }
    expect(used() - before).toBeLessThan(5 * N);
    expect([sets.size, sets.setCount]).toEqual([21, 1]);
  });

  test('when the end of a long explanation goes', () => {
    const sets = new DisjointSets([], { explain: true });
    const before = used();
    for (let i = 0; i < N; i++) sets.union(i, i + 1, i);
    for (let i = 2; i < N; i++) sets.delete(i);
    expect(sets.explain(0, N).length).toBe(N);
    sets.delete(N);
    expect(used() - before).toBeLessThan(5 * N);
    expect(sets.explain(0, 1)).toEqual([0]);
  });

  test('and a deleted key is let go at once', async () => {
    const sets = new DisjointSets([], { explain: true });
    const key = new WeakRef({});
    sets.union(key.deref(), 'a');
    sets.union(key.deref(), 'b');
    sets.delete(key.deref());
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    expect([key.deref(), sets.connected('a', 'b')]).toEqual([undefined, true]);
  });
});
