import { expect, test } from 'vitest';
import { Solver } from '../src/index.js';

function setUp() {
  const s = new Solver();
  const U = s.sort('U');
  const [a, b, c] = ['a', 'b', 'c'].map((name) => s.constant(name, U));
  const [p, q] = ['p', 'q'].map((name) => s.constant(name, s.bool));
  return { s, U, a, b, c, p, q, f: s.function('f', [U, s.bool], U) };
}

test('connectives have their truth tables', () => {
  const { s, p, q } = setUp();
  for (const [x, y] of [
    [true, true],
    [true, false],
    [false, true],
    [false, false],
  ]) {
    const { model } = s.check({ assumptions: [x ? p : s.not(p), y ? q : s.not(q)] });
    const formulas = [
      s.and(p, q),
      s.or([p, q]),
      s.xor(p, q),
      s.implies(p, q),
      s.equal(p, q),
      s.distinct(p, q),
      s.ite(p, s.false, q),
      s.ite(p, q, s.true),
    ];
    expect(formulas.map((formula) => model.value(formula))).toEqual([
      x && y,
      x || y,
      x !== y,
      !x || y,
      x === y,
      x !== y,
      !x && y,
      !x || y,
    ]);
  }
});

test('a model gives values and tables, and outlives later changes', () => {
  const { s, U, a, b, c, p, f } = setUp();
  s.push();
  s.assert(s.and(s.distinct(a, b, c), s.equal(f(a, p), b), s.equal(f(a, s.not(p)), c)));
  const { model } = s.check();
  s.pop();
  s.assert(s.equal(a, b));
  expect(s.check().status).toBe('sat');
  expect(model.size(U)).toBe(3);
  expect([a, b, c].map((term) => model.value(term)).sort()).toEqual([0, 1, 2]);
  const { rows, otherwise } = model.table(f);
  for (const term of [a, b, c]) {
    for (const flag of [s.true, s.false]) {
      const row = rows.find(
        ({ args }) => args[0] === model.value(term) && args[1] === model.value(flag),
      );
      expect(row?.value ?? otherwise).toBe(model.value(f(term, flag)));
    }
  }
});

test('a core holds the names and the assumptions at fault', () => {
  const { s, a, b, c, p, q, f } = setUp();
  s.assert(s.equal(a, b), 'ab');
  s.assert(q, 'idle');
  s.assert(s.implies(p, s.equal(b, c)), 'bc');
  s.assert(s.distinct(f(a, q), f(c, q)));
  expect(s.check({ assumptions: [s.true, p] })).toEqual({
    status: 'unsat',
    core: ['ab', 'bc'],
    assumptions: [p],
  });
  expect(s.check().model.value(p)).toBe(false);
});

test('terms built alike are one object, and each declaration is new', () => {
  const { s, U, a, p, f } = setUp();
  expect(f(a, p)).toBe(f(a, s.not(s.not(p))));
  expect(s.check({ assumptions: [s.distinct(a, s.constant('a', U))] }).status).toBe('sat');
});

test('wrong arguments are refused by name', () => {
  const { s, U, a, p, f } = setUp();
  const other = setUp();
  expect(() => s.equal(a, p)).toThrow('equal: expected a term of sort U, not Bool');
  expect(() => s.assert(a)).toThrow('assert: expected a term of sort Bool, not U');
  expect(() => f(a)).toThrow('f: expected 2 arguments, not 1');
  expect(() => s.not(other.p)).toThrow('not: expected an expression of this solver');
  expect(() => s.constant('x', other.U)).toThrow('constant: expected a sort of this solver');
  expect(() => s.function('g', [], U)).toThrow(TypeError);
  expect(() => s.sort('Bool')).toThrow(RangeError);
  expect(() => s.check([p])).toThrow('check: give assumptions as { assumptions: [...] }');
  expect(() => s.check({ timeout: -1 })).toThrow(RangeError);
  expect(() => s.pop()).toThrow('pop: there is no push to undo');
  expect(() => s.check().model.table(other.f)).toThrow(TypeError);
});
