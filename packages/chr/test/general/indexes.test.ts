// Facts and stored constraints are found by any bound argument, as a scan would find them.
import { expect, test } from 'vitest';
import { load } from '../../src/index.js';
import { outcome, solverFor } from './outcome.js';

function generator(seed) {
  let state = seed;
  const below = (n) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % n;
  };
  const pick = (...items) => items[below(items.length)];
  /** A term in which about one part in `rarity` is a variable. */
  const term = (rarity, depth = 0) => {
    if (below(rarity) === 0) return '_';
    if (depth > 1 || below(2) === 0) return pick('1', '2', '3', 'a', '1.0', '"a"', '[]');
    const [a, b] = [term(rarity, depth + 1), term(rarity, depth + 1)];
    return pick(`f(${a})`, `f(${a}, ${b})`, `[${a}]`);
  };
  return { below, pick, row: (rarity) => [1, 2, 3].map(() => term(rarity)).join(', ') };
}

const SEEDS = [1, 2, 3, 4, 5, 6];

test.each(SEEDS)('facts, seed %i', (seed) => {
  const { below, pick, row } = generator(seed);
  // The scan asks with every argument unbound, and unifies afterwards.
  const solver = solverFor(`:- dynamic t/4.
    agree(A, B, C, Found, Scanned) :-
      findall(N, t(A, B, C, N), Found), findall(N, (t(X, Y, Z, N), X-Y-Z = A-B-C), Scanned).`);
  let matches = 0;
  for (let n = 0; n < 500; n++) {
    if (below(12) === 0) solver.$query(`retractall(t(${row(2)}, _))`);
    solver.$query(`${pick('asserta', 'assertz')}(t(${row(15)}, ${n}))`);
    const { Found, Scanned } = solver.$query(`agree(${row(2)}, Found, Scanned)`);
    expect(Found).toEqual(Scanned);
    matches += Found.length;
  }
  expect(matches).toBeGreaterThan(500);
});

test.each(SEEDS)('constraints under removal, binding and backtracking, seed %i', (seed) => {
  const { below, row } = generator(seed);
  const solver = solverFor(`:- chr_constraint t/4, drop/1.
    drop(Low) \\ t(_, _, _, N) <=> N >= Low | true.
    drop(_) <=> true.
    agree(A, B, C, Found, Scanned) :-
      findall(N, find_chr_constraint(t(A, B, C, N)), Found),
      findall(N, (find_chr_constraint(T), T = t(A, B, C, N)), Scanned).`);
  const marks = [];
  let matches = 0;
  for (let n = 0; n < 700; n++) {
    const action = below(30);
    if (action === 0) marks.push(solver.$checkpoint());
    else if (action === 1 && marks.length > 0) solver.$rollback(marks.pop());
    else if (action === 2) solver.drop(n - below(below(6) === 0 ? 300 : 10));
    else if (action < 6) solver.$query(`find_chr_constraint(t(${row(2)}, _))`);
    else solver.$query(`t(${row(15)}, ${n})`);
    const { Found, Scanned } = solver.$query(`agree(${row(2)}, Found, Scanned)`);
    expect(Found).toEqual(Scanned);
    matches += Found.length;
    if (n % 50 > 0) continue;
    const { All } = solver.$query('findall(N, find_chr_constraint(t(_, _, _, N)), All)');
    expect(All).toEqual(
      solver
        .$store('t')
        .map((args) => args[3])
        .reverse(),
    );
  }
  expect(matches).toBeGreaterThan(500);
});

test('a search sees the facts and the store as they were when it began', () => {
  const program = load(`:- chr_constraint c/2, clear/0.
    :- dynamic f/2.
    clear \\ c(_, _) <=> true.
    fill(I) :- assertz(f(I, k)), c(I, k).`);
  const goal = `numlist(1, 20, _Is), maplist(fill, _Is),
    aggregate_all(count, (f(_I, k), assertz(f(_I, k))), A),
    aggregate_all(count, (find_chr_constraint(c(_J, k)), c(_J, k), find_chr_constraint(c(1, k)), clear), B)`;
  expect(program.createSolver().$query(goal)).toMatchObject({ A: 20, B: 21 });
});

// The calls that maxSteps allows would not be enough for a scan at each look-up.
test.each([
  ['facts by a later argument', 'assertz(f(x, I, y))', 'f(x, I, _)'],
  [
    'facts by two arguments',
    'A is I mod 3, B is I // 3, assertz(f(A, B, I))',
    'A is I mod 3, B is I // 3, f(A, B, I)',
  ],
  ['facts by a part of an argument', 'assertz(f(p(I, x), y, z))', 'f(p(I, _), _, _)'],
  ['facts by a float', 'X is I / 0.5, assertz(f(X, y, z))', 'X is I / 0.5, f(X, _, _)'],
  ['constraints by a later argument', 'c(x, I)', 'find_chr_constraint(c(_, I))'],
  ['constraints by a compound', 'c(p(I, _), x)', 'find_chr_constraint(c(p(I, _), _))'],
  ['the first of many constraints', 'c(x, I)', 'once(find_chr_constraint(c(x, _))), I > 0'],
  ['the first constraint of any kind', 'c(x, I)', 'once(find_chr_constraint(_)), I > 0'],
])('%s are found without a scan', (_kind, add, find) => {
  const solver = solverFor(
    `:- chr_constraint c/2.
    :- dynamic f/3.
    add(I) :- ${add}.
    find(I) :- ${find}.`,
    { maxSteps: 0 },
  );
  const goal =
    'numlist(1, 20000, Is), maplist(add, Is), aggregate_all(count, (member(I, Is), find(I)), N)';
  expect(solver.$query(goal).N).toBe(20000);
});

test.each([
  ['a key', 'T = k(1), box(T), setarg(1, T, 2), ask(k(2))', ['box(k(2))', 'hit(k(2))']],
  ['the old key', 'T = k(1), box(T), setarg(1, T, 2), ask(k(1))', ['box(k(2))', 'ask(k(1))']],
  [
    'a part of a key',
    'P = [1], box(k(P)), nb_setarg(1, P, 2), ask(k([2]))',
    ['box(k([2]))', 'hit(k([2]))'],
  ],
  [
    'a change undone',
    'T = k(1), box(T), \\+ \\+ setarg(1, T, 2), ask(k(1))',
    ['box(k(1))', 'hit(k(1))'],
  ],
  ['a variable', 'T = k(_), box(T), setarg(1, T, 2), ask(k(2))', ['box(k(2))', 'hit(k(2))']],
])('partners are found after setarg on %s', (_kind, goal, store) => {
  for (const modes of ['box/1, ask/1', 'box(+), ask(+)']) {
    const program = load(`:- chr_constraint ${modes}, hit/1.\nbox(K) \\ ask(K) <=> hit(K).`);
    expect(outcome(program, goal).store).toEqual(store);
  }
});

test('find_chr_constraint finds a key that setarg has changed since the last search', () => {
  const solver = solverFor(':- chr_constraint box/1.\nfill(I) :- box(k(I)).');
  const goal = `numlist(1, 30, Is), maplist(fill, Is), find_chr_constraint(box(k(3))),
    find_chr_constraint(box(T)), setarg(1, T, new), find_chr_constraint(box(k(new)))`;
  expect(solver.$query(goal)).toBeDefined();
});

test('keys that are bound in any order, and unbound again, leave partners newest first', () => {
  const solver = solverFor(`:- chr_constraint job/2, take/2.
    take(K, R), job(K, V) <=> R = V.
    take(_, R) <=> R = none.`);
  let seed = 1;
  const random = (n) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % n;
  };
  const keys = Array.from({ length: 1500 }, (_, i) => {
    const key = solver.$variable();
    solver.job(key, i);
    return key;
  });
  let ready = new Set();
  const marks = [];
  for (let step = 0; step < 6000; step++) {
    const action = random(200);
    const i = random(keys.length);
    if (action === 0) marks.push([solver.$checkpoint(), new Set(ready)]);
    else if (action === 1 && marks.length > 0) {
      const [mark, before] = marks.pop();
      solver.$rollback(mark);
      ready = before;
    } else if (action < 20) {
      const newest = ready.size > 0 ? Math.max(...ready) : 'none';
      expect(solver.$query('take(q, R)').R).toBe(newest);
      ready.delete(newest);
    } else if (keys[i].value === undefined) {
      solver.$query('K = q', { K: keys[i] });
      ready.add(i);
    }
  }
  const rest = [...ready].sort((a, b) => b - a);
  expect(rest.length).toBeGreaterThan(300);
  expect(rest.map(() => solver.$query('take(q, R)').R)).toEqual(rest);
});
