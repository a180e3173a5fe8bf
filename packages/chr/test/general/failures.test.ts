import { describe, expect, test, vi } from 'vitest';
import { FailureError, load } from '../../src/index.js';
import { solverFor } from './outcome.js';

function failureOf(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(FailureError);
    return error;
  }
  return expect.unreachable();
}

describe('a FailureError names the rule whose body failed', () => {
  const rules = (body) => `:- chr_constraint go/1, small/1, watch/1.
    outer @ go(N) <=> ${body}.
    inner @ small(N) <=> N < 10.
    woken @ watch(N) <=> nonvar(N) | N < 10.
    passes(N) :- small(N).
    picky(N) :- passes(N), N > 5.
    binds(X, N) :- X = N, N > 5.`;

  test.each([
    ['N > 5', 1, 'outer'],
    ['N = 2', 1, 'outer'],
    ['small(N)', 20, 'inner'],
    ['small(N), N > 5', 1, 'outer'],
    ['N > 5, small(N), N > 6', 20, 'inner'],
    ['\\+ small(N)', 1, 'outer'],
    ['( small(N) -> true ; fail )', 20, 'outer'],
    ['( N > 5 -> true )', 1, 'outer'],
    ['member(X, [N, N]), small(X), X > 5', 1, 'outer'],
    ['watch(X), X = N', 20, 'woken'],
    ['watch(X), binds(X, N)', 1, 'outer'],
    ['picky(N)', 1, 'outer'],
    ['picky(N)', 20, 'inner'],
    ['G = (small(N), N > 5), call(G)', 1, 'outer'],
    [`${'small(N), '.repeat(600)}N > 5`, 1, 'outer'],
  ])('%#', (body, value, name) => {
    expect(failureOf(() => solverFor(rules(body)).go(value)).rule.name).toBe(name);
  });

  test('with its place, in the message too', () => {
    const text = ':- chr_constraint age/1.\nadult @ age(N) ==> N >= 18.';
    const error = failureOf(() => load(text, { filename: 'form.chr' }).createSolver().age(12));
    expect(error.rule).toEqual({ name: 'adult', file: 'form.chr', line: 2 });
    expect(error.message).toBe('age(12) failed, in adult at form.chr:2');
  });
});

test('a query gets the hints that a program does', () => {
  expect(() => solverFor(':- chr_constraint a/1.').$query('1 <= 2')).toThrow(/`=<`/);
});

test('load says to compile ahead of time where eval is forbidden', () => {
  vi.stubGlobal(
    'Function',
    class {
      constructor() {
        throw new EvalError('Refused to evaluate a string as JavaScript');
      }
    },
  );
  let thrown = new Error();
  try {
    load(':- chr_constraint a/1.');
  } catch (error) {
    thrown = error;
  }
  vi.unstubAllGlobals();
  expect(thrown.message).toMatch(/compile the rules ahead of time/);
});
