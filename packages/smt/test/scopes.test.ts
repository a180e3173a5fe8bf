import { expect, test } from 'vitest';
import { runScript, Solver } from '../src/index.js';
import { session } from './support/audit.js';
import { range } from './support/random-scripts.js';

test('commit keeps assertions for the outer scope to drop', () => {
  const s = new Solver();
  const [p, q] = ['p', 'q'].map((name) => s.constant(name, s.bool));
  const outer = s.checkpoint();
  const inner = s.checkpoint();
  s.assert(p);
  expect(s.check().status).toBe('sat');
  s.commit(inner);
  expect(() => s.rollback(inner)).toThrow(RangeError);
  s.push();
  s.assert(s.and(q, s.not(p)));
  expect(s.check().status).toBe('unsat');
  s.pop();
  expect(s.check({ assumptions: [s.not(p)] }).status).toBe('unsat');
  s.rollback(outer);
  expect(s.check({ assumptions: [s.not(p)] }).status).toBe('sat');
});

test('a long run of named steps keeps its models and its core', () => {
  const s = new Solver();
  const U = s.sort('U');
  const next = s.function('next', [U], U);
  const xs = range(3001).map((i) => s.constant(`x${i}`, U));
  const models = range(3000).map((i) => {
    s.push();
    s.assert(s.and(s.equal(xs[i + 1], next(xs[i])), s.distinct(xs[i], xs[i + 1])), `step${i}`);
    return s.check().model;
  });
  expect(s.check({ assumptions: [s.equal(xs[7], xs[8])] }).core).toEqual(['step7']);
  for (const _ of models) s.pop();
  s.assert(s.equal(xs[2000], xs[2001]));
  expect(s.check().status).toBe('sat');
  expect(models[2500].value(xs[2001])).toBe(models[2500].value(next(xs[2000])));
  expect(models[2500].value(s.equal(xs[2000], xs[2001]))).toBe(false);
});

test('a long run of disjunctions decides only what is new, yet can go back on a decision', () => {
  const send = session();
  for (const i of range(400)) {
    send(`(push) (declare-const p${i} Bool) (declare-const q${i} Bool) (assert (xor p${i} q${i}))`);
    expect(send('(check-sat)')).toBe('sat');
  }
  expect(send('(get-info :all-statistics)')).toContain(':decisions 1 ');
  const other = send('(eval p5)') === 'true' ? 'q5' : 'p5';
  expect(send(`(assert ${other}) (check-sat) (eval ${other})`)).toBe('sat\ntrue');
  expect(send('(assert (= p9 q9)) (check-sat) (pop) (check-sat)')).toBe('unsat\nsat');
});

test('a wide distinct propagates, so a Latin square takes few conflicts', () => {
  const all = range(17);
  const line = (name) => `(assert (distinct ${all.map(name).join(' ')}))`;
  const cells = all.flatMap((i) => all.map((j) => `c${i}_${j}`));
  const script = `(set-option :reproducible-resource-limit 5000) (declare-sort U 0)
    ${[...cells, ...all.map((k) => `v${k}`)].map((name) => `(declare-const ${name} U)`).join(' ')}
    ${cells.map((cell) => `(assert (or ${all.map((k) => `(= ${cell} v${k})`).join(' ')}))`).join(' ')}
    ${all.map((i) => line((j) => `c${i}_${j}`) + line((j) => `c${j}_${i}`)).join(' ')}
    ${line((k) => `v${k}`)} (check-sat)`;
  expect(session()(script)).toBe('sat');
});

test('a fault has the span of its text', () => {
  const script = '(check-sat)\r\n(assert (and true (not |no pe|)))  (assert (or 1))';
  const texts = runScript(script).flatMap(({ error }) =>
    error ? script.slice(error.span.start, error.span.end) : [],
  );
  expect(texts).toEqual(['|no pe|', '1']);
});
