import { expect, test } from 'vitest';
import { audit, session } from './support/audit.js';
import { range } from './support/random-scripts.js';

/** Pigeons that each sit in a hole of their own. Without symmetry, refuting it is exponential. */
function roost(pigeonCount, holeCount) {
  const pigeons = range(pigeonCount).map((i) => `p${i}`);
  const holes = range(holeCount).map((i) => `h${i}`);
  const sits = (pigeon) => `(or ${holes.map((hole) => `(= ${pigeon} ${hole})`).join(' ')})`;
  const constants = [...pigeons, ...holes].map((name) => `(declare-fun ${name} () U)`);
  return {
    prelude: `(declare-sort U 0) ${constants.join(' ')} (assert (distinct ${holes.join(' ')}))`,
    seated: `(and ${pigeons.map(sits).join(' ')})`,
    apart: `(distinct ${pigeons.join(' ')})`,
  };
}

test('a problem posed as one assumption has its symmetry broken, for that check alone', () => {
  const { prelude, seated, apart } = roost(13, 12);
  const send = session();
  send(`(set-option :reproducible-resource-limit 2000) ${prelude}`);
  expect(send(`(check-sat-assuming ((and ${seated} ${apart})))`)).toBe('unsat');
  expect(send('(get-unsat-assumptions)')).toBe(`((and ${seated} ${apart}))`);
  expect(send(`(check-sat-assuming ((and ${seated} (= p0 p1 p2 p12 h11))))`)).toBe('sat');
  expect(send(`(assert ${apart}) (check-sat)`)).toBe('sat');
});

test('an assumption is not blamed when the assertions are refuted without it', () => {
  const send = session();
  send('(declare-const p Bool) (declare-const q Bool) (push) (assert (and p (not p)))');
  expect(send('(check-sat-assuming ((or p q))) (get-unsat-assumptions)')).toBe('unsat\n()');
});

test('an assumption that tells constants apart takes their symmetry away', () => {
  const { prelude, seated, apart } = roost(7, 7);
  const avoid = range(6).map((i) => `(distinct p${i + 1} h6)`);
  const crowded = `(and ${avoid.join(' ')} (or (distinct p0 h6) (= p1 h5)))`;
  const impossible = `(and ${avoid.join(' ')} (distinct p0 h6))`;
  const script = `${prelude} (assert ${seated}) (assert ${apart})
    (check-sat-assuming (${crowded})) (check-sat-assuming (${impossible}))
    (push 1) (assert (= p1 h0)) (check-sat-assuming (${crowded})) (pop 1)
    (check-sat-assuming (${crowded})) (check-sat)`;
  expect(audit(script)).toEqual(['sat', 'unsat', 'unsat', 'sat', 'sat']);
});
