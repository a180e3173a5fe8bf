import { expect, test } from 'vitest';
import { compile } from '../../src/index.js';

const counters = (rules, make = 'make(X) <=> count(X, 5).') => `
:- chr_constraint count(+dense_int, +dense_int), make(+dense_int), get(+dense_int, -dense_int),
     up(+dense_int, +dense_int).
:- chr_key(count/2, [1]).
:- chr_operation([make/1, get/2, up/2]).
${make}
get @ count(X, N) \\ get(X, R) <=> R = N.
${rules}`;
const UP = 'up @ up(X, D), count(X, N) <=> M is N + D, count(X, M).';

function build(text, options, atomics = Atomics) {
  const { code } = compile(text, { bare: true, fill: 'make/1', ...options });
  const body = `${code.replace(/^export .*/m, '')}\nreturn { createStore, get, up };`;
  return new Function('Atomics', body)(atomics);
}

test.each([
  ['a constant', undefined, [5, 7, 5]],
  ['a value that depends on the element', 'make(X) <=> N is 2 * X, count(X, N).', [0, 4, 4]],
])('a store starts full of %s', (_, make, expected) => {
  const { createStore, get, up } = build(counters(UP, make));
  const store = createStore(3);
  up(store, 1, 2);
  expect([0, 1, 2].map((x) => get(store, x))).toEqual(expected);
  expect(() => get(store, 3)).toThrow('no rule removed');
});

test('a rule whose cell was changed under it fires again on the new value', () => {
  let interruptions = 2;
  const { createStore, get, up } = build(
    counters(UP),
    { shared: true },
    {
      load: Atomics.load,
      compareExchange(...args) {
        if (interruptions-- > 0) up(store, 0, 10);
        return Atomics.compareExchange(...args);
      },
    },
  );
  const store = createStore(new Int32Array(1));
  up(store, 0, 1);
  expect(get(store, 0)).toBe(26);
});

test.each([
  [
    counters('up @ up(X, Y), count(X, N), count(Y, M) <=> count(X, M), count(Y, N).'),
    /share up: .*change nothing else/,
  ],
  [counters('up @ up(X, _), count(X, _) <=> true.'), /share up: .*replace one constraint/],
  [
    counters('up @ up(X, D), count(X, N) <=> get(D, M), S is M + N, count(X, S).'),
    /share up: .*before any call/,
  ],
  [counters(UP, 'make(X) <=> count(X, X).'), /share count\/2: make\/1 does not just store/],
  [
    counters(UP).replace('count(+dense_int, +dense_int)', 'count(+int, +dense_int)'),
    /share count\/2: .*dense_int/,
  ],
])('a program that threads cannot share is refused with the reason: %#', (text, reason) => {
  expect(() => build(text, { shared: true })).toThrow(reason);
});

test.each([
  [{ fill: 'up/2' }, 'one + integer'],
  [{ bare: false }, 'fill needs bare'],
  [{ shared: true, undo: true }, 'cannot be had with undo'],
  [{ shared: { racy: ['down'] } }, 'no rule is named down'],
])('%j is refused', (options, message) => {
  expect(() => build(counters(UP), options)).toThrow(message);
});
