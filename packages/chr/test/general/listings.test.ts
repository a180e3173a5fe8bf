// The two programs of Schrijvers and Frühwirth's "Optimal union-find in Constraint Handling Rules"
// (2006), rule for rule and without modes, build just the forests of the imperative algorithms.
import { describe, expect, test } from 'vitest';
import { load } from '../../src/index.js';
import { randomSource } from '../random/source.js';

const NAIVE = `
  :- op(700, xfx, under).
  :- chr_constraint add/1, merge/2, seek/2, join/2, top/1, (under)/2.
  add      @ add(A) <=> top(A).
  merge    @ merge(A, B) <=> seek(A, S), seek(B, T), join(S, T).
  climb    @ A under Up \\ seek(A, S) <=> seek(Up, S).
  arrive   @ top(A) \\ seek(A, S) <=> S = A.
  joined   @ join(A, A) <=> true.
  join     @ join(A, B), top(A), top(B) <=> B under A, top(A).
`;

const OPTIMAL = `
  :- op(700, xfx, under).
  :- chr_constraint add/1, merge/2, seek/2, join/2, top/2, (under)/2.
  add      @ add(A) <=> top(A, 0).
  merge    @ merge(A, B) <=> seek(A, S), seek(B, T), join(S, T).
  climb    @ A under Up, seek(A, S) <=> seek(Up, S), A under S.
  arrive   @ top(A, _) \\ seek(A, S) <=> S = A.
  joined   @ join(A, A) <=> true.
  first    @ join(A, B), top(A, H), top(B, K) <=> H >= K | B under A, J is max(H, K + 1), top(A, J).
  second   @ join(A, B), top(B, K), top(A, H) <=> K >= H | A under B, J is max(K, H + 1), top(B, J).
`;

/** The imperative algorithm, with or without ranks and path compression. */
function forest(optimal) {
  const [parents, ranks] = [new Map(), new Map()];
  const seek = (a) => {
    const path = [a];
    while (parents.has(path.at(-1))) path.push(parents.get(path.at(-1)));
    const root = path.pop();
    if (optimal) for (const node of path) parents.set(node, root);
    return root;
  };
  return {
    seek,
    add: (a) => ranks.set(a, 0),
    under: (a, b) => parents.set(a, b),
    merge(a, b) {
      const roots = [seek(a), seek(b)];
      if (roots[0] === roots[1]) return;
      const [high, low] =
        optimal && ranks.get(roots[0]) < ranks.get(roots[1]) ? roots.reverse() : roots;
      parents.set(low, high);
      ranks.set(high, Math.max(ranks.get(high), ranks.get(low) + 1));
      ranks.delete(low);
    },
    state: () => ({
      under: parents,
      top: new Map([...ranks].map(([a, rank]) => [a, optimal ? rank : undefined])),
    }),
  };
}

function stateOf(solver) {
  const [under, top] = ['under', 'top'].map((name) => new Map(solver.$store(name)));
  expect(solver.$snapshot()).toHaveLength(under.size + top.size);
  return { under, top };
}

function rootOf(solver, element) {
  const root = solver.$variable();
  solver.seek(element, root);
  return root.value;
}

const ELEMENTS = {
  'small integers': (i) => i,
  atoms: (i) => `e${i}`,
  'a mixture': (i) => [i, -i, i * 1000, `e${i}`, 2n ** 64n + BigInt(i), i + 0.5][i % 6],
};

describe.each([
  ['naive', NAIVE, false],
  ['optimal', OPTIMAL, true],
])('the %s listing', (_, text, optimal) => {
  const { createSolver } = load(text);

  test.each(Object.entries(ELEMENTS))('builds the same forest over %s', (_, element) => {
    // With a listener, the rules run in their generic version.
    for (const options of [{}, { onFire() {} }]) {
      const { below, chance } = randomSource(7);
      const [solver, model] = [createSolver(options), forest(optimal)];
      for (let count = 1; count <= 120; count++) {
        for (const each of [solver, model]) each.add(element(count - 1));
        const [a, b] = [element(below(count)), element(below(count))];
        if (chance(0.2)) expect(solver.$query('merge(A, B), fail', { A: a, B: b })).toBeUndefined();
        else if (chance(0.3)) expect(rootOf(solver, a)).toBe(model.seek(a));
        else for (const each of [solver, model]) each.merge(a, b);
        if (count % 4 === 0) expect(stateOf(solver)).toEqual(model.state());
      }
    }
  });

  test('follows a path that is far longer than the stack', () => {
    const [solver, model] = [createSolver(), forest(optimal)];
    for (const each of [solver, model]) {
      for (const root of [0, -1]) each.add(root);
      for (let i = 1; i <= 20_000; i++) each.under(i, i - 1);
      each.merge(-1, 20_000);
    }
    expect([...stateOf(solver).under].filter(([a, b]) => model.state().under.get(a) !== b)).toEqual(
      [],
    );
    expect(solver.$store('under')).toHaveLength(20_001);
    expect(rootOf(solver, 15_000)).toBe(model.seek(15_000));
  });
});
