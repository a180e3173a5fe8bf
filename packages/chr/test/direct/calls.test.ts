// A call that throws changes nothing, however long it has run, and logging costs only where it must.
import { describe, expect, test } from 'vitest';
import { emit, fixture, functionText, solver } from './build.js';

/** A solver whose `state` can be weighed. */
function inspectable(text, options) {
  const code = emit(text, options)
    .code.replace(/^export .*/m, '')
    .replace('this.#s = s;', '$& this.state = s;');
  return new Function(`${code}\nreturn createSolver;`)()();
}

const BANK = `:- chr_constraint balance(+any, +int), add(+any, +int), move(+any, +any, +int).
  add(A, N), balance(A, M) <=> S is M + N, balance(A, S).
  move(A, B, N) <=> K is -N, add(A, K), add(B, N).`;

test.each(['', ':- chr_key([balance/2], [1]).'])(
  'an overflow loses nothing, and says what to do %s',
  (key) => {
    const bank = solver(`${key}\n${BANK}`);
    bank.balance('a', 100);
    bank.balance('b', 2 ** 53 - 10);
    const before = bank.$store('balance');
    expect(() => bank.move('a', 'b', 50)).toThrow(/overflow.*emitter: 'general'/);
    expect(() => bank.add('a', 2n ** 60n)).toThrow("emitter: 'general'");
    expect(bank.$store('balance')).toEqual(before);
    bank.move('b', 'a', 5);
    expect(Object.fromEntries(bank.$store('balance'))).toEqual({ a: 105, b: 2 ** 53 - 15 });
  },
);

/** Each turn replaces an item's value, and the last divides by `D`. */
const churn = (type, key) => `
  :- chr_constraint item(+${type}, +int, +opaque), spare(+${type}, +int), run(+int, +int, +opaque), set(+${type}, +int, +opaque).
  ${key}
  set(K, V, O), item(K, _, _) <=> item(K, V, O).
  set(K, V, O) <=> item(K, V, O).
  run(0, D, _) <=> _ is 1 // D.
  run(N, D, O) <=> K is N mod 700, V is N * 4000000000, set(K, V, O), M is N - 1, run(M, D, O).`;

describe.each([
  ['a table with a hash index', churn('int', '')],
  ['a table with an array index', churn('dense_int', '')],
  ['hashed cells', churn('int', ':- chr_key([item/3], [1]).')],
  ['cells whose integers spill', churn('dense_int', ':- chr_key([item/3, spare/2], [1]).')],
])('%s', (_store, text) => {
  test.each([
    [5, false],
    [60_000, false],
    [60_000, true],
  ])('is as it was after %i turns and a throw (undo: %s)', (turns, undo) => {
    const [s, twin] = [solver(text, { undo }), solver(text)];
    const [first, second] = [{}, {}];
    for (const each of [s, twin]) each.run(300, 1, first);
    for (let round = 0; round < 3; round++) {
      const mark = undo && round === 1 ? s.$checkpoint() : undefined;
      expect(() => s.run(turns, 0, second)).toThrow('division by zero');
      expect(s.$store('item')).toEqual(twin.$store('item'));
      expect(s.$store('item').every(([, , held]) => held === first)).toBe(true);
      if (mark) s.$commit(mark);
      for (const each of [s, twin]) each.run(turns + round, 1, first);
    }
    expect(s.$store('item')).toEqual(twin.$store('item'));
  });

  test.each([false, true])(
    'stays small through long calls and many short ones (undo: %s)',
    (undo) => {
      const s = inspectable(text, { undo });
      for (let i = 0; i < 8; i++) s.run(200_000, 1, null);
      for (let i = 0; i < 200_000; i++) {
        const mark = undo && s.$checkpoint();
        s.run(1, 1, null);
        if (mark) s.$commit(mark);
      }
      const longest = (part) =>
        part?.length ??
        (part && typeof part === 'object' ? Math.max(0, ...Object.values(part).map(longest)) : 0);
      expect(longest(s.state)).toBeLessThan(70_000);
    },
  );
});

test('a function that throws, or that calls the solver, changes nothing', () => {
  const text = `:- chr_function(price(+int, -int)).
    :- chr_constraint order(+int), line(+int, +int).
    order(N) <=> line(N, 0), price(N, P), line(N, P).`;
  const price = (n) => {
    if (n === 2) throw new Error('no price');
    if (n === 3) s.line(9, 9);
    return s.$store('line').length;
  };
  const s = solver(text, { functions: { price } });
  s.order(1);
  expect(() => s.order(2)).toThrow('no price');
  expect(() => s.order(3)).toThrow('line: the solver is in the middle of another call');
  expect(s.$store('line')).toEqual([
    [1, 0],
    [1, 1],
  ]);
});

test('nothing is logged where no throw can follow', () => {
  const lowest = ':- chr_constraint low(+int).\nlow(A) \\ low(B) <=> A =< B | true.';
  expect(emit(lowest).code).not.toContain('logging');
  expect(emit(fixture('forest'), { bare: true }).code).not.toContain('trail');
  expect(functionText(fixture('forest'), 'tie')).not.toContain('trail');
  expect(functionText(fixture('forest'), 'lookup').match(/logging/g)).toHaveLength(1);
});

test.each([
  ['', false],
  [':- chr_key([session/2], [1]).', false],
  ['', true],
])(
  'values that have left the store are forgotten, and the others are not %s (undo: %s)',
  (key, undo) => {
    const s = inspectable(
      `:- chr_constraint session(+any, +any), close(+any, -any). ${key}
    close(K, R), session(K, V) <=> R = V.
    close(_, R) <=> R = none.`,
      { undo },
    );
    const data = (i) => ({ user: `user ${i}`, roles: [i, 'guest'] });
    for (let i = 0; i < 60_000; i++) {
      const mark = undo && s.$checkpoint();
      s.session(i % 2 ? `id ${i}` : [`id ${i}`], data(i));
      const old = i - 100;
      if (old >= 0 && old % 1000 > 1)
        expect(s.close(old % 2 ? `id ${old}` : [`id ${old}`]).user).toBe(`user ${old}`);
      if (mark) s.$commit(mark);
    }
    expect(s.state.symbols.values.length).toBeLessThan(20_000);
    expect([s.close(['id 0']), s.close('id 1001'), s.close('id 3')]).toEqual([
      data(0),
      data(1001),
      'none',
    ]);
  },
);
