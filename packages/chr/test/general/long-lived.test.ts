// A solver that is kept: its memory follows the live store, and its time the work done.
import v8 from 'node:v8';
import vm from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { compile } from '../../src/index.js';
import { Stored } from '../../src/runtime/store/stored.js';
import { solverFor } from './outcome.js';

v8.setFlagsFromString('--expose-gc');
const gc = vm.runInNewContext('gc');

function megabytes() {
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

function keptBy(action) {
  const before = megabytes();
  action();
  return megabytes() - before;
}

describe('removed constraints are let go', () => {
  const TOTAL = `:- chr_constraint total/1, add/1.
    add(X), total(T) <=> U is T + X, U >= 0, total(U).
    tried(0) :- !.
    tried(N) :- \\+ \\+ add(1), add(1), M is N - 1, tried(M).
    chosen(0) :- !.
    chosen(N) :- \\+ (between(1, 3, _), add(1), fail), (add(1) -> true ; true), M is N - 1, chosen(M).`;
  const STEPS = 60_000;
  const ways = {
    'in a query': (s) => s.$query(`tried(${STEPS})`),
    'when the step is itself a condition': (s) => s.$query(`chosen(${STEPS})`),
    'under a mark': (s) => {
      for (let i = 0; i < STEPS; i++) {
        const mark = s.$checkpoint();
        s.add(1);
        s.$rollback(mark);
        s.add(1);
      }
    },
  };

  test.each(Object.entries(ways))('after trials %s', (_, run) => {
    const s = solverFor(TOTAL);
    s.$query('total(0), tried(1000), chosen(1000)');
    expect(keptBy(() => run(s))).toBeLessThan(2.5);
    expect(s.$store('total')).toEqual([[STEPS + 2000]]);
  });

  test('by a store that only shrinks', () => {
    const s = solverFor(':- chr_constraint n/1, clear/0.\nclear \\ n(_) <=> true.');
    const kept = keptBy(() => {
      for (let i = 0; i < 100_000; i++) s.n(i);
      s.clear();
      s.clear();
    });
    expect([kept < 3, s.$store('n')]).toEqual([true, []]);
  });

  test('by a direct module with undo', async () => {
    const rules = `:- chr_constraint kv(+int, +int), put(+int, +int).
      put(K, V), kv(K, _) <=> kv(K, V).
      put(K, V) <=> kv(K, V).`;
    const { code } = compile(rules, { emitter: 'direct', undo: true });
    const s = (await import(`data:text/javascript,${encodeURIComponent(code)}`)).createSolver();
    const kept = keptBy(() => {
      for (let i = 0; i < 200_000; i++) {
        const mark = s.$checkpoint();
        s.put(1, -1);
        s[i % 2 ? '$rollback' : '$commit'](mark);
        s.put(1, i);
      }
    });
    expect([kept < 2, s.$store('kv')]).toEqual([true, [[1, 199_999]]]);
  });
});

const MAP = `:- chr_constraint kv/2, put/2, del/1, cell/2, go/0.
  put(K, V), kv(K, _) <=> kv(K, V).
  put(K, V) <=> kv(K, V).
  del(K), kv(K, _) <=> true.
  del(_) <=> true.
  go, cell(never, never) <=> true.`;

describe('a look-up reads no more of a large store than of a small one', () => {
  const ways = {
    find_chr_constraint: [
      (s, i) => s.put(i, `v${i}`),
      (s, i) => s.$query('find_chr_constraint(kv(K, V))', { V: `v${i}` }).K === i,
    ],
    $remove: [(s, i) => s.cell('open', i), (s, i) => s.$remove('cell', 'open', i)],
    '$remove with variables': [
      (s, i, variables) => s.cell([variables[i]], 0),
      (s, i, variables) => s.$remove('cell', [variables[i]], 0),
    ],
  };

  test.each(Object.entries(ways))('%s', (_, [add, find]) => {
    const [small, large] = [200, 2000].map((size) => {
      const s = solverFor(MAP);
      const variables = Array.from({ length: size }, () => s.$variable());
      for (let i = 0; i < size; i++) add(s, i, variables);
      for (let i = 0; i < 2; i++) find(s, i, variables);
      const reads = vi.spyOn(Stored.prototype, 'at');
      for (let i = 2; i < 20; i++) expect(find(s, i, variables)).toBe(true);
      const { length } = reads.mock.calls;
      reads.mockRestore();
      return length;
    });
    expect(large).toBeLessThan(2 * small + 50);
  });
});

test('onChange tells of a constraint that a binding changes, and of its rollback', () => {
  const calls = [];
  const s = solverFor(':- chr_constraint cell/2.', { onChange: (...lists) => calls.push(lists) });
  const x = s.$variable();
  const [open, closed] = [x, 7].map((value) => [{ name: 'cell', args: ['a', [value]] }]);
  s.cell('a', [x]);
  const mark = s.$checkpoint();
  s.$query('X = 7', { X: x });
  s.$rollback(mark);
  expect(calls).toEqual([
    [open, []],
    [closed, open],
    [open, closed],
  ]);
  expect(calls[1][1][0].args[1][0]).toBe(x);
});

test('onChange, $remove and find_chr_constraint agree with $store under bindings and marks', () => {
  const step = fc.tuple(fc.nat(9), fc.nat(39), fc.nat(5));
  const property = fc.property(
    fc.array(step, { size: 'large' }),
    fc.boolean(),
    (steps, listens) => {
      const numbers = new Map();
      const show = (args) =>
        JSON.stringify(args, (_, part) => {
          if (`${part}` !== '[object LogicVariable]') return part;
          return `_${numbers.get(part) ?? numbers.set(part, numbers.size).get(part)}`;
        });
      const mirror = [];
      const onChange = (added, removed) => {
        for (const { args } of removed) {
          expect(mirror).toContain(show(args));
          mirror.splice(mirror.indexOf(show(args)), 1);
        }
        mirror.push(...added.map(({ args }) => show(args)));
      };
      const s = solverFor(MAP, listens ? { onChange } : {});
      const variables = Array.from({ length: 40 }, () => s.$variable());
      const marks = [];
      for (let i = 0; i < 30; i++) s.put(i, i % 6);
      for (let i = 0; i < 30; i++) s.cell(variables[i], i % 2);
      for (const [kind, i, j] of steps) {
        const [X, Y] = [variables[i], variables[j]];
        if (kind === 0) s.put(i, j);
        else if (kind === 1) s.del(i);
        else if (kind === 2) s.cell(X, j % 2);
        else if (kind === 3) s.$query('X = Y', { X, Y: i % 2 ? Y : j });
        else if (kind === 4) marks.push(s.$checkpoint());
        else if (kind === 5 && marks.length > 0) s[j ? '$rollback' : '$commit'](marks.pop());
        else if (kind === 6)
          [...s.$solutions('cell(Z, 9), member(Z, [1, X]), member(X, [2, 3])', { X })];
        else if (kind === 7) {
          const before = s.$store('cell').map(show);
          const wanted = s.$query('L = [X, N]', { X, N: j % 2 }).L;
          const at = before.lastIndexOf(show(wanted));
          expect(s.$remove('cell', X, j % 2)).toBe(at >= 0);
          expect(s.$store('cell').map(show)).toEqual(before.filter((_, k) => k !== at));
        } else {
          const { L } = s.$query('findall(K, find_chr_constraint(kv(K, V)), L)', { V: j });
          const keys = s.$store('kv').flatMap(([key, value]) => (value === j ? [key] : []));
          expect(L).toEqual(keys.reverse());
        }
        const stored = [...s.$store('kv'), ...s.$store('cell')].map(show);
        if (listens) expect(mirror.toSorted()).toEqual(stored.sort());
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: 30 });
});
