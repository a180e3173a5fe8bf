// A search may stand just where a store has to grow or be swept. It must not pay for that at each branch.
import { expect, onTestFinished, test, vi } from 'vitest';
import { load } from '../../src/index.js';
import { HashIndex } from '../../src/runtime/store/hash-index.js';
import { Store } from '../../src/runtime/store/store.js';

const { createSolver } = load(`
  :- chr_constraint item/1, drop/1, has/1.
  drop(K), item(k(K)) <=> true.
  item(k(K)) \\ has(K) <=> true.
  has(_) <=> fail.
  items(From, To) :- ( From > To -> true ; item(k(From)), Next is From + 1, items(Next, To) ).
  drops(From, To) :- ( From > To -> true ; drop(From), Next is From + 1, drops(Next, To) ).`);

function spy(type, method) {
  onTestFinished(() => vi.restoreAllMocks());
  return vi.spyOn(type.prototype, method);
}

test('an index is not rebuilt at each branch', () => {
  const rebuild = spy(HashIndex, 'rebuild');
  for (let size = 1; size <= 100; size++) {
    const solver = createSolver();
    solver.$query(`items(1, ${size})`);
    rebuild.mockClear();
    expect(solver.$query('forall(between(1, 50, _), (item(k(0)), has(0), has(1)))')).toEqual({});
    expect(rebuild.mock.calls.length).toBeLessThanOrEqual(2);
    expect(solver.$query('has(0)')).toBeUndefined();
  }
});

test('keys that were backtracked over do not fill an index', () => {
  const solver = createSolver();
  solver.$query('items(1, 3)');
  const rebuild = spy(HashIndex, 'rebuild');
  solver.$query('forall(between(4, 5000, K), (item(k(K)), has(K), has(3)))');
  expect(rebuild.mock.contexts.at(-1).slots.length).toBeLessThan(1000);
  expect(solver.$query('findall(K, (between(1, 5000, K), has(K)), Ks)').Ks).toEqual([1, 2, 3]);
});

test('a store is not swept at each branch', () => {
  const solver = createSolver();
  solver.$query('items(1, 1000), drops(1, 990)');
  const sweep = spy(Store, 'sweep');
  expect(solver.$query('forall(between(1, 50, _), (item(k(0)), has(0), has(991)))')).toEqual({});
  expect(sweep).toHaveBeenCalledTimes(1);
  expect(solver.$store('item')).toHaveLength(10);
});

test('a long run keeps the variables of the constraints that backtracking goes back to', () => {
  const solver = load(`
    :- chr_constraint box/2.
    boxes([], _).
    boxes([X|Xs], N) :- box(N, X), M is N + 1, boxes(Xs, M).
    filled(N) :- ( N > 3000 -> true ; box(N, X), X = N, M is N + 1, filled(M) ).`).createSolver();
  const { Sum, Open } = solver.$query(`length(Xs, 900), boxes(Xs, 1),
    findall(S, ( maplist(=(0), Xs), filled(1), aggregate_all(sum(V), find_chr_constraint(box(_, V)), S) ), [Sum]),
    aggregate_all(count, ( find_chr_constraint(box(_, V)), var(V) ), Open)`);
  expect([Sum, Open]).toEqual([(3000 * 3001) / 2, 900]);
});
