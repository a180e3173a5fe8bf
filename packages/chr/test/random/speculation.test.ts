// Calls that run on guessed declarations, against the reference; and where the guesses break.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FailureError, load, PrologError } from '../../src/index.js';
import { Speculation } from '../../src/runtime/linked.js';
import { integers } from './cases.js';
import { rehearse, seeds } from './run.js';
import { randomSource } from './source.js';
import { firstDifference, variantsOf } from './variants.js';

/** Counts the calls that are kept, those that are taken back, and those kept below a mark. */
function spies() {
  onTestFinished(() => vi.restoreAllMocks());
  const names = ['leave', 'miss', 'handOver'];
  return names.map((name) => vi.spyOn(Speculation.prototype, name).mock.calls);
}

test('calls give the same results and stores whether the guesses hold or break', () => {
  const counts = spies();
  const reached = new Set();
  for (const seed of seeds(14)) {
    const random = randomSource(seed);
    const made = integers(random);
    const passes = [
      'speculation',
      'fuse-writes',
      'share-look-ups',
      'refill-cells',
      'skip-rewrites',
      'hoist-cells',
      'loops',
      'tidy',
    ];
    const variants = variantsOf(made, random, passes).filter(([, , options]) => !options);
    for (const [name] of variants) reached.add(name);
    for (const steps of made.runs) {
      const difference = firstDifference(rehearse({ ...made, steps }), variants);
      expect(difference, `seed ${seed}:\n${made.text}\n`).toBeUndefined();
    }
  }
  expect([...reached]).toEqual(
    expect.arrayContaining(['without speculation', 'without fuse-writes']),
  );
  for (const calls of counts) expect(calls.length).toBeGreaterThan(20);
});

const OPTIMAL = readFileSync(
  new URL('../../../../examples/race/optimal.chr', import.meta.url),
  'utf8',
);

function find(solver, x) {
  const root = solver.$variable();
  solver.find(x, root);
  return root.value;
}

test('the optimal union-find never leaves the guessed code, and its caches see each change', () => {
  const [kept, missed] = spies();
  const solver = load(OPTIMAL).createSolver();
  const below = (root) => [...solver.$solutions(`find_chr_constraint(X under ${root})`)].length;
  for (let x = 0; x < 100; x++) solver.make(x);
  for (let x = 1; x < 50; x++) solver.union(0, x);
  expect(below(0)).toBe(49);
  const mark = solver.$checkpoint();
  for (let x = 50; x < 60; x++) solver.union(0, x);
  expect([below(0), find(solver, 55)]).toEqual([59, 0]);
  solver.$rollback(mark);
  solver.union(0, 99);
  expect([below(0), find(solver, 55)]).toEqual([50, 55]);
  expect([kept.length, missed.length]).toEqual([162, 0]);
});

test.each([
  ['next(X, R)', 'X'],
  ['next(X, R)', '7'],
  ['next(X, Y)', 'X'],
  ['next(X, 0)', 'X'],
])('storing %s without the call that gives %s keeps ages, counts and undo', (stored, result) => {
  const text = `
    :- chr_constraint end/2, next/2, last/2, both/2, cut/1, link/3.
    link(X, Y, _), end(X, _) <=> next(X, Y).
    both(X, Y) <=> last(X, _), last(Y, _).
    next(X, Y), last(X, R) <=> last(Y, R), ${stored}.
    end(X, _) \\ last(X, R) <=> R is ${result}.
    cut(X), next(X, _) <=> true.
    cut(X), end(X, _) <=> true.
    cut(_) <=> true.`;
  const [kept, missed] = spies();
  const random = randomSource(1);
  const variants = variantsOf({ text, queries: true }, random, [
    'speculation',
    'skip-rewrites',
  ]).filter(([name]) => /^(optimized|without s)/.test(name));
  expect(variants).toHaveLength(3);
  for (let run = 0; run < 100; run++) {
    const solvers = variants.map(([, createSolver]) => createSolver());
    const marks = solvers.map((solver) => {
      for (let x = 0; x < 8; x++) solver[x < 2 ? 'end' : 'next'](x, (run + 1) % (x || 1));
      return run % 2 === 0 && solver.$checkpoint();
    });
    for (let step = 0; step < 6; step++) {
      const name = random.pick(['last', 'last', 'both', 'both', 'cut']);
      const [x, y] = [random.below(8), random.below(9)];
      const [one, ...others] = solvers.map((solver, i) => {
        const answer = solver.$variable();
        solver[name](x, name === 'last' ? answer : y);
        if (step === 3 && marks[i]) solver.$rollback(marks[i]);
        const terms = solver.$snapshot().map((term) => solver.$format(term));
        return [answer.value, `${terms}`.replace(/_\d+/g, '_')];
      });
      expect(others).toEqual([one, one]);
    }
  }
  expect(Math.min(kept.length, missed.length)).toBeGreaterThan(20);
});

test('keys that came too early to be small, or from a save, move to the rows in their order', () => {
  const [kept] = spies();
  const { createSolver } = load(OPTIMAL);
  const keys = Array.from({ length: 5000 }, (_, i) => 4999 - i);
  const solver = createSolver();
  for (const key of keys) solver.make(key);
  for (const one of [solver, createSolver({ saved: solver.$save() })]) {
    kept.length = 0;
    expect(find(one, 4999)).toBe(4999);
    expect(kept.length).toBe(1);
    expect(one.$store('top').map(([key]) => key)).toEqual(keys);
  }
});

test('a rule that needs Prolog keeps only its callers from the guessed code', () => {
  const [kept, missed] = spies();
  const more = `:- chr_constraint same/2, show/1, pick/2.
    same(A, B) <=> find(A, S), find(B, T), S == T.
    show(A) <=> find(A, S), write(S).
    pick(A, R) <=> ( A > 0 -> R = yes ; R = no ).`;
  const output = [];
  const solver = load(OPTIMAL + more).createSolver({ onOutput: (text) => output.push(text) });
  const answer = solver.$variable();
  for (const x of [1, 2]) solver.make(x);
  solver.union(1, 2);
  solver.show(2);
  solver.pick(2, answer);
  solver.same(2, 1);
  expect([output.join(''), answer.value, kept.length, missed.length]).toEqual(['1', 'yes', 4, 0]);
});

test('a path too long for the stack is compressed all the same', () => {
  const [, missed] = spies();
  const solver = load(OPTIMAL).createSolver({ capacity: 100_001 });
  solver.top(100_000, 0);
  for (let x = 0; x < 100_000; x++) solver.under(x, x + 1);
  expect(find(solver, 0)).toBe(100_000);
  expect(missed.length).toBe(1);
  expect(solver.$store('under').filter(([, up]) => up === 100_000).length).toBe(100_000);
});

test('a result that something waits for is bound in its turn', () => {
  const solver = load(OPTIMAL).createSolver();
  const [root, other] = [solver.$variable(), solver.$variable()];
  solver.make(1);
  solver.find(root, other);
  solver.find(1, root);
  expect([root.value, other.value]).toEqual([1, 1]);
  expect(() => solver.find(1, 2)).toThrow(FailureError);
});

test('a result is taken back with its mark, and then serves as any bound variable', () => {
  const solver = load(OPTIMAL).createSolver();
  const root = solver.$variable();
  solver.make(0);
  const mark = solver.$checkpoint();
  solver.find(0, root);
  expect(root.value).toBe(0);
  solver.$rollback(mark);
  expect(root.value).toBeUndefined();
  const other = solver.$variable();
  solver.find(0, other);
  solver.make(1);
  solver.union(other, 1);
  solver.find(1, other);
  expect([other.value, solver.$store('under')]).toEqual([0, [[1, 0]]]);
});

test.each([{}, { maxSteps: 1e9 }])(
  'a rollback unbinds the variables made since its mark, given %o',
  (options) => {
    const solver = load(OPTIMAL).createSolver(options);
    solver.make(0);
    const mark = solver.$checkpoint();
    const roots = Array.from({ length: 70_000 }, () => {
      const root = solver.$variable();
      solver.find(0, root);
      return root;
    });
    expect(roots.every(({ value }) => value === 0)).toBe(true);
    solver.$rollback(mark);
    expect(roots.filter(({ value }) => value !== undefined).length).toBe(0);
  },
);

const COUNTER = `
  :- chr_constraint count/2, add/2, spin/1, share/2.
  add(K, N), count(K, M) <=> Sum is M + N, count(K, Sum).
  spin(K) <=> add(K, 1), spin(K).
  share(K, N) <=> add(K, 1), Part is 6 // N, add(K, Part).`;

test('values outgrow 32 bits, and errors are those of the general code', () => {
  const solver = load(COUNTER).createSolver();
  solver.count(0, 2 ** 31 - 1);
  solver.count(1, 0);
  expect(() => solver.share(1, 0)).toThrow(PrologError);
  solver.add(0, 1);
  expect(solver.$store('count')).toEqual([
    [1, 0],
    [0, 2 ** 31],
  ]);
});

test('onProgress can end a loop, which is then taken back, and cannot call the solver', () => {
  let polls = 0;
  const solver = load(COUNTER).createSolver({
    onProgress() {
      if (++polls === 3) solver.add(0, 1);
    },
  });
  solver.count(0, 0);
  expect(() => solver.spin(0)).toThrow('in the middle of another call');
  solver.add(0, 5);
  expect([polls, solver.$store('count')]).toEqual([3, [[0, 5]]]);
});
