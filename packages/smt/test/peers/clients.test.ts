import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { runScript } from '../../src/index.js';
import { chance, range } from '../support/random-scripts.js';

function expectSameAsZ3(script) {
  const ours = runScript(script, { dialect: 'z3' }).map(({ text }) => `${text}\n`);
  const { stdout } = spawnSync('z3', ['-in'], { input: script, encoding: 'utf8' });
  expect(ours.join('')).toBe(stdout);
  return stdout;
}

const options = (list) =>
  list
    .split(',')
    .map((option) => `(set-option :${option.trim()})`)
    .join('\n');

test.each([
  [
    'SBV',
    `global-declarations true, smtlib2_compliant true, diagnostic-output-channel "stdout",
    produce-models true, pp.max_depth 4294967295, pp.min_alias_size 4294967295, model.inline_def true`,
  ],
  [
    'Boogie',
    `auto_config false, type_check true, smt.QI.EAGER_THRESHOLD 100, smt.delay_units true,
    smt.CASE_SPLIT 3, NNF.SK_HACK true, smt.mbqi false, model.compact false, model.v2 true,
    model_evaluator.completion true, pp.bv_literals false, smt.arith.solver 2, timeout 0, rlimit 0`,
  ],
  [
    'Viper',
    `global-decls true, auto_config false, smt.restart_strategy 0, smt.restart_factor |1.5|,
    smt.qi.cost "(+ weight generation)", smt.bv.reflect true, smt.phase_selection 0, sat.phase caching,
    sat.random_seed 0, nlsat.seed 0, fp.spacer.order_children 0, sls.random_seed 0, model.partial false`,
  ],
  [
    'F*',
    `global-decls false, smt.mbqi false, auto_config false, produce-unsat-cores true, model true,
    smt.case_split 3, smt.relevancy 2, rlimit 2723280`,
  ],
])('answers the options that %s opens with, and its first check, as z3 does', (_, list) => {
  const stdout = expectSameAsZ3(`(set-option :print-success true) ${options(list)}
    (set-info :smt-lib-version 2.6) (echo "ready") (declare-const b (_ BitVec 8))
    (assert (= b #x2a)) (check-sat) (get-info :reason-unknown) (get-value (b)) (push 1) (pop 1) (exit)`);
  expect(stdout).not.toMatch(/error|unsupported/);
});

// z3 4.8 wrongly answers sat to some updates of a datatype with several constructors.
test('agrees with z3 on updates and signed numbers', () => {
  const checks = range(150).map((seed) => {
    const { below, pick, some } = chance(seed);
    const number = (left) =>
      left > 0 && below(2) ? `(row ${spot(left - 1)})` : pick(['-1', '(- 1)', '1', 'n']);
    const spot = (left) =>
      left === 0
        ? pick(['p', 'q'])
        : pick([
            () => `((_ update-field row) ${spot(left - 1)} ${number(left - 1)})`,
            () => `((_ update-field col) ${spot(left - 1)} ${number(left - 1)})`,
            () => `(spot ${number(left - 1)} ${number(left - 1)})`,
          ])();
    const fact = () => `(assert (${pick(['=', 'distinct'])} ${spot(below(3))} ${spot(below(3))}))`;
    return `(push) ${some(2, 3, fact)} (check-sat-using (then simplify smt)) (pop)`;
  });
  const stdout = expectSameAsZ3(`(declare-datatype Spot ((spot (row Int) (col Int))))
    (declare-const p Spot) (declare-const q Spot) (declare-const n Int) ${checks.join('\n')}`);
  expect(new Set(stdout.trim().split('\n'))).toEqual(new Set(['sat', 'unsat']));
});
