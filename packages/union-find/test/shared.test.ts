import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { UnionFind } from '../src/index.js';
import { SharedUnionFind } from '../src/shared.js';
import { everyInterleaving } from './interleavings.js';
import { Model } from './model.js';

const FINDS = ['findRoot', 'findHalve', 'findChild'];

function modelOf(n, unions) {
  const model = new Model([...Array(n).keys()]);
  const joins = unions.filter(([, x, y]) => model.union(x, y)).length;
  return { model, joins };
}

/** Throws if some interleaving ends otherwise than some order of the whole calls could. */
function verify(n, earlier, calls, racy = FINDS) {
  const unions = calls.filter(([name]) => name === 'union');
  const { model, joins } = modelOf(n, [...earlier, ...unions]);
  const expected = `${model.labels()} by ${joins - modelOf(n, earlier).joins} joins`;
  return everyInterleaving({ n, earlier, calls, racy }, (roots, ends) => {
    let reported = 0;
    for (const [t, [name, x, y]] of calls.entries()) {
      const { result, atStart } = ends[t];
      if (name === 'union') reported += result;
      else if (name === 'find' && roots[result] !== roots[x]) throw new Error('found another set');
      else if (name === 'connected' && (result ? roots[x] !== roots[y] : atStart[x] === atStart[y]))
        throw new Error(`connected(${x}, ${y}) gave ${result}`);
    }
    const found = `${new Model(roots).labels()} by ${reported} joins`;
    if (found !== expected) throw new Error(`${found}, not ${expected}`);
  });
}

describe('under every interleaving, with stale plain reads', () => {
  const calls = (n, ...names) => fc.tuple(fc.constantFrom(...names), fc.nat(n - 1), fc.nat(n - 1));

  test.each([
    [2, 6, 4, 150],
    [3, 4, 1, 12],
  ])('%i threads on %i elements act as if in turn', (threads, n, maxLength, numRuns) => {
    let endings = 0;
    fc.assert(
      fc.property(
        fc.array(calls(n, 'union'), { maxLength, size: 'max' }),
        fc.array(calls(n, 'union', 'union', 'connected', 'find'), {
          minLength: threads,
          maxLength: threads,
        }),
        (earlier, together) => {
          endings += verify(n, earlier, together);
        },
      ),
      { seed: 1, numRuns },
    );
    expect(endings).toBeGreaterThan(2 * numRuns);
  });

  test('opposite unions make no cycle, and one of them reports the join', () => {
    expect(
      verify(
        3,
        [],
        [
          ['union', 0, 1],
          ['union', 1, 2],
          ['union', 2, 0],
        ],
      ),
    ).toBeGreaterThan(6);
  });

  test('the scheduler sees the fault if link has no compare-and-swap', () => {
    const together = [
      ['union', 0, 1],
      ['union', 0, 2],
    ];
    expect(() => verify(3, [], together, [...FINDS, 'link'])).toThrow('joins');
  });

  test('the scheduler sees the fault if connected reads its roots plainly', () => {
    const together = [
      ['union', 0, 1],
      ['connected', 0, 1],
    ];
    expect(() => verify(2, [], together, [...FINDS, 'apart'])).toThrow('connected(0, 1) gave 0');
  });
});

test('on one thread it agrees with the model, through either of two objects', () => {
  const element = fc.nat(11);
  fc.assert(
    fc.property(fc.array(fc.tuple(element, element, fc.nat(1))), (steps) => {
      const first = new SharedUnionFind(12);
      const both = [first, SharedUnionFind.attach(first.buffer)];
      const { model } = modelOf(12, []);
      for (const [x, y, which] of steps) {
        expect(both[which].connected(x, y)).toBe(model.label[x] === model.label[y]);
        expect(both[which].union(x, y)).toBe(model.union(x, y));
      }
      expect([...first.labels()]).toEqual(model.labels());
      expect([...both[1].findAll([3, 0])]).toEqual([first.find(3), first.find(0)]);
    }),
    { seed: 1 },
  );
});

test.each([
  ['random', (n, _, random) => random() % n],
  ['crowded', (_, i, random) => (i >> 1) + (random() % 3)],
])('four workers on %s pairs make the partition and the joins of one thread', async (_, pick) => {
  const [n, length] = [300_000, 280_000];
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647);
  const column = () => Int32Array.from({ length }, (_, i) => pick(n, i, random));
  const shares = [0, 1, 2, 3].map(() => [column(), column()]);
  const sets = new SharedUnionFind(n);
  const waiting = new Int32Array(new SharedArrayBuffer(4));
  const script = `
    const { parentPort, workerData: { url, buffer, share, waiting } } = require('node:worker_threads');
    import(url).then(({ SharedUnionFind }) => {
      for (Atomics.add(waiting, 0, 1); Atomics.load(waiting, 0) < 4; );
      parentPort.postMessage(SharedUnionFind.attach(buffer).unionPairs(...share));
    });`;
  const url = new URL('../dist/shared.js', import.meta.url).href;
  const counts = await Promise.all(
    shares.map((share) => {
      const workerData = { url, buffer: sets.buffer, share, waiting };
      return once(new Worker(script, { eval: true, workerData }), 'message');
    }),
  );
  const alone = new UnionFind(n);
  for (const share of shares) alone.unionPairs(...share);
  expect(counts.reduce((sum, [joins]) => sum + joins, 0)).toBe(n - alone.setCount);
  expect(Buffer.from(sets.labels().buffer).equals(Buffer.from(alone.labels().buffer))).toBe(true);
});

describe('refuses', () => {
  const altered = (at, value) => {
    const { buffer } = new SharedUnionFind(3);
    new Int32Array(buffer)[at] = value;
    return buffer;
  };

  test.each([
    [undefined, 'a SharedArrayBuffer'],
    [new ArrayBuffer(32), 'a SharedArrayBuffer'],
    [new Int32Array(new SharedUnionFind(3).buffer), 'a SharedArrayBuffer'],
    [new SharedArrayBuffer(3), 'not the buffer of a SharedUnionFind'],
    [new SharedArrayBuffer(32), 'not the buffer of a SharedUnionFind'],
    [altered(1, 2), 'version 1, not 2'],
    [altered(2, 4), '4 elements do not take 28 bytes'],
  ])('a buffer that is not ours: %#', (buffer, message) => {
    expect(() => SharedUnionFind.attach(buffer)).toThrow(message);
    expect(new SharedUnionFind(2).buffer.byteLength).toBe(24);
  });

  test('what is not an element, before any union', () => {
    const sets = new SharedUnionFind(3);
    expect(() => sets.unionPairs([0, 1], [1, 3])).toThrow('3 is not one of the 3 elements');
    expect(() => sets.union(0, -1)).toThrow(RangeError);
    expect(() => sets.connected(0.5, 1)).toThrow(RangeError);
    expect(() => sets.findAll([3])).toThrow(RangeError);
    expect(() => new SharedUnionFind(-1)).toThrow('a count');
    expect([...sets.labels()]).toEqual([0, 1, 2]);
  });

  test('a page that is not isolated, naming the headers', () => {
    vi.stubGlobal('SharedArrayBuffer', undefined);
    try {
      expect(() => new SharedUnionFind(1)).toThrow('Cross-Origin-Embedder-Policy');
    } finally {
      vi.unstubAllGlobals();
    }
  });
});
