import { expect, test } from 'vitest';
import { Solver } from '../src/index.js';
import { audit, session, solveByEnumeration } from './support/audit.js';
import { chance, mixedScript, pigeonholes, range } from './support/random-scripts.js';
import { theoryScript } from './support/theory-scripts.js';

const MINIMAL = '(set-option :minimal-unsat-cores true)';

test('nothing can be left out of a core, by enumeration', () => {
  const size = { constants: 2, depth: 2, steps: 16 };
  const answers = range(80).flatMap((seed) =>
    audit(MINIMAL + mixedScript(seed, size), solveByEnumeration),
  );
  expect(answers).toContain('unsat');
});

test('nor out of one over datatypes and arrays', () => {
  const size = { menu: 'mixed', constants: 2, depth: 1, steps: 50 };
  const answers = range(30).flatMap((seed) => audit(MINIMAL + theoryScript(seed, size)));
  expect(answers).toContain('unsat');
});

test('nor out of one among many named clauses and assumptions', () => {
  const answers = range(12).flatMap((seed) => {
    const { below, some } = chance(seed);
    const equation = () => `(= (f c${below(6)}) c${below(6)})`;
    const literal = () => (below(2) ? equation() : `(not ${equation()})`);
    return audit(`${MINIMAL} (set-option :produce-unsat-cores true)
      (declare-sort U 0) (declare-fun f (U) U) ${some(6, 6, (i) => `(declare-fun c${i} () U)`)}
      ${some(50, 80, (i) => `(assert (! (or ${some(2, 2, literal)}) :named n${i}))`)}
      ${some(3, 3, () => `(check-sat-assuming (${some(0, 5, literal)}))`)}`);
  });
  expect(answers.filter((answer) => answer === 'unsat').length).toBeGreaterThan(10);
});

test('the typed API thins names and assumptions, and takes a repeated name as one', () => {
  const s = new Solver();
  const U = s.sort('U');
  const [a, b, c] = ['a', 'b', 'c'].map((name) => s.constant(name, U));
  const f = s.function('f', [U], U);
  s.assert(s.equal(a, b), 'first');
  s.assert(s.equal(b, c), 'second');
  s.push();
  s.assert(s.equal(a, c), 'third');
  s.assert(s.distinct(f(a), f(c)), 'third');
  expect(s.check({ assumptions: [s.equal(b, a)], minimal: true })).toEqual({
    status: 'unsat',
    core: ['third'],
    assumptions: [],
  });
  s.pop();
  const absurd = s.and(s.equal(a, c), s.distinct(f(a), f(c)));
  expect(s.check({ assumptions: [s.equal(a, b), absurd], minimal: true })).toEqual({
    status: 'unsat',
    core: [],
    assumptions: [absurd],
  });
  expect(s.check({ minimal: true }).status).toBe('sat');
  expect(() => s.check({ minimize: true })).toThrow('did you mean minimal?');
  expect(() => s.check({ minimal: 'yes' })).toThrow(TypeError);
});

test('a lone assumption is dropped if the assertions conflict without it', () => {
  const script = `${MINIMAL} ${pigeonholes(3)} (check-sat-assuming ((and p0_0 p1_1))) (get-unsat-assumptions)`;
  expect(session()(script)).toBe('unsat\n()');
});

test('a core that time ran out on is still a core, and says so', () => {
  const s = new Solver();
  const seats = range(15).map((p) => range(14).map((h) => s.constant(`${p} ${h}`, s.bool)));
  for (const [p, row] of seats.entries()) {
    s.assert(s.or(row));
    for (const other of seats.slice(0, p)) {
      for (const h of range(14)) s.assert(s.not(s.and(row[h], other[h])));
    }
  }
  s.assert(s.and(seats[0][0], seats[1][0]), 'shared');
  expect(s.check({ minimal: true, timeout: 200 })).toEqual({
    status: 'unsat',
    core: ['shared'],
    assumptions: [],
    interrupted: true,
  });
});
