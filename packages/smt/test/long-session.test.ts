import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { audit, session } from './support/audit.js';
import { mixedScript, range } from './support/random-scripts.js';
import { theoryScript } from './support/theory-scripts.js';

/** A scope of so many terms that its `pop` sets off a collection. */
const WASTE = `(push 1) (declare-sort W 1) (declare-datatype Waste (par (T) ((w (of T)) (v))))
  (declare-fun w0 ((W (Waste Int))) (W (Waste Int))) (define-fun lit () (Waste Int) (w 123456))
  ${range(15)
    .map((i) => `(define-fun w${i + 1} ((x (W (Waste Int)))) (W (Waste Int)) (w${i} (w${i} x)))`)
    .join(' ')} (pop 1)`;

test.each([
  ['functions', (seed) => mixedScript(seed, { constants: 4, depth: 3, steps: 30 })],
  ['theories', (seed) => theoryScript(seed, { menu: 'mixed', constants: 2, depth: 2, steps: 25 })],
])('collections change no answer about %s', (_, generate) => {
  for (const seed of range(8)) {
    const script = generate(seed);
    expect(audit(script.replaceAll('(check-sat)', `${WASTE} (check-sat)`))).toEqual(audit(script));
  }
});

test('names, definitions and their parameters outlive collections', () => {
  const send = session({ options: { 'produce-unsat-cores': true } });
  const junk = range(70_000).map((i) => `:k${i}`);
  send(`${WASTE} (declare-const i Int) (declare-const i Bool) (define-const seven Int 7)
    (define-fun second ((x Real) (y Int)) Int (ite (as i Bool) y seven))
    (assert (! (= (as i Int) (second 0.5 8)) :named fact)) ${WASTE} (set-info ${junk.join(' ')})`);
  expect(send('(check-sat-assuming ((not (as i Bool)))) (eval (as i Int)) (eval fact)')).toBe(
    'sat\n7\ntrue',
  );
  expect(send('(assert (distinct (as i Int) (second 1.5 8))) (check-sat) (get-unsat-core)')).toBe(
    'unsat\n(fact)',
  );
});

test('a popped use of a datatype no longer settles the sort of its constructor', () => {
  const script = `(declare-datatype Box (par (T) ((empty) (full (item T)))))
    (push) (declare-sort V 0) (declare-const gone (Box V)) (pop)
    (declare-const box (Box Int)) (assert (= box empty)) (check-sat)`;
  expect(session()(script)).toBe('sat');
});

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

test.each([
  [
    'popped sorts, names and literals',
    (i) => `(push) (declare-datatype D${i} (par (T) ((some${i} (value${i} T)) (none${i}))))
      (declare-const a${i} (Array Int (D${i} Int))) (assert (= (select a${i} ${i}) (some${i} 1)))
      (check-sat) (pop)`,
  ],
  [
    'past assumptions',
    (i) => `(check-sat-assuming ((distinct n ${i} (- ${i + 1}) ${i + 1}00000)))`,
  ],
])('%s take no lasting memory', (_, job) => {
  const send = session();
  send('(declare-const n Int)');
  /** The least that is held during a run of jobs, which is just after a collection. */
  const heldDuring = (first) => {
    const held = range(8).map((part) => {
      for (const i of range(1000)) expect(send(job(first + 1000 * part + i))).toBe('sat');
      collectGarbage();
      return process.memoryUsage().heapUsed;
    });
    return Math.min(...held);
  };
  const before = heldDuring(0);
  heldDuring(8000);
  expect(heldDuring(16_000) - before).toBeLessThan(8e6);
});
