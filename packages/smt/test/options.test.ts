import { describe, expect, test } from 'vitest';
import { runScript } from '../src/index.js';
import { audit } from './support/audit.js';
import { mixedScript, pigeonholes, range } from './support/random-scripts.js';

const run = (script, options) => runScript(script, options).map(({ text }) => text);
const likeZ3 = (script, options) => run(script, { dialect: 'z3', options });

describe('an option takes effect, or is unsupported', () => {
  test.each([
    ':timeout 20',
    ':smt.timeout 20',
    ':solver.timeout 20',
    ':rlimit 5000',
    ':reproducible-resource-limit 50',
    ':smt.max_conflicts 0',
    ':SAT.MAX_CONFLICTS 50',
  ])('%s stops a check', (option) => {
    const reason = /timeout/.test(option) ? 'timeout' : 'max. resource limit exceeded';
    const script = `(set-option ${option}) ${pigeonholes(14)} (check-sat) (get-info :reason-unknown)`;
    expect(likeZ3(script)).toEqual(['unknown', `(:reason-unknown "${reason}")`]);
  });

  test.each([
    ':smt.core.minimise true',
    ':smt.restart.max 1',
    ':smt.array.extensional false',
    ':sat.max_memory 10',
    ':sat.drat.file proof.drat',
    ':pp.decimal true',
    ':pp.single_line true',
    ':proof true',
    ':trace true',
    ':verbosity 2',
    ':diagnostic-output-channel "log.txt"',
    ':regular-output-channel "stderr"',
    ':error-behavior immediate-exit',
    ':constructor 1',
  ])('%s is unsupported', (option) => {
    expect(likeZ3(`(set-option ${option})`)).toEqual(['unsupported']);
  });

  test("z3's own names are for its dialect", () => {
    const script = '(set-option :rlimit 1) (set-option :smt.mbqi false) (get-option :model)';
    expect(run(script)).toEqual(['unsupported', 'unsupported', 'unsupported']);
    expect(likeZ3(script)).toEqual(['true']);
  });

  test('a seed picks among the models, and each is right', () => {
    const names = range(20).map((i) => `p${i}`);
    const script = `${names.map((name) => `(declare-const ${name} Bool)`).join('')}
      (assert (or ${names.join(' ')})) (check-sat) (get-model)`;
    const models = [0, 1, 2, 3, 3].map(
      (seed) => run(`(set-option :random-seed ${seed})${script}`)[1],
    );
    expect(new Set(models).size).toBe(4);
    for (const seed of range(20)) {
      const plain = mixedScript(seed, { constants: 4, depth: 3, steps: 30 });
      expect(audit(`(set-option :random-seed ${seed + 1})${plain}`)).toEqual(audit(plain));
    }
  });

  test('models are written as asked', () => {
    const script = `(declare-const b (_ BitVec 8)) (declare-fun f (Int Bool) Int)
      (assert (and (= b #x2a) (= (f 1 true) -4))) (check-sat)`;
    expect(
      likeZ3(script, { dump_models: true, 'model.v2': true, 'pp.bv_literals': false }),
    ).toEqual(['sat\n"b -> (_ bv42 8)\nf -> {\n  1 true -> (- 4)\n  else -> 0\n}"']);
  });

  test.each(['', '(exit) (check-sat)'])('statistics come last, after %j', (end) => {
    expect(likeZ3(`(check-sat) ${end}`, { stats: true })).toEqual([
      'sat',
      '(:conflicts 0 :decisions 0 :restarts 0)',
    ]);
  });

  test('options to start with are held to the same rule', () => {
    expect(run('(check-sat) (get-model)', { options: { 'produce-models': false } })[1]).toMatch(
      'needs (set-option :produce-models true)',
    );
    const start = (options) => () => runScript('', { options });
    expect(start({ 'produce-proofs': true })).toThrow('produce-proofs=true is not supported');
    expect(start({ 'produce-unsat-core': true })).toThrow('did you mean produce-unsat-cores?');
    expect(start({ 'print-success': 1 })).toThrow('print-success must be true or false, not 1');
  });
});

describe('check-sat-using', () => {
  test.each([
    '(try-for smt 20)',
    'smt :timeout 20',
    '(then simplify (using-params smt :max_conflicts 10))',
    '(or-else (try-for sat 10) (! (try-for smt 20) :random_seed 3))',
  ])('%s limits one check', (tactic) => {
    const script = `(push) ${pigeonholes(14)} (check-sat-using ${tactic}) (pop)
      (get-option :timeout) ${pigeonholes(5)} (check-sat)`;
    expect(likeZ3(script)).toEqual(['unknown', '0', 'unsat']);
  });

  test('the limit of a step that may fail is not the limit of the whole', () => {
    const tactic = '(or-else (using-params smt :max_conflicts 1) (repeat smt 2))';
    expect(run(`${pigeonholes(5)} (check-sat-using ${tactic})`)).toEqual(['unsat']);
  });

  test.each(['', '()', '7', '(try-for smt)', 'smt p', 'smt :timeout', 'smt :max_memory 1'])(
    '%j is refused',
    (tactic) => {
      expect(runScript(`(check-sat-using ${tactic})`)[0].error).toBeDefined();
    },
  );
});

describe("z3's terms", () => {
  test('-4 is a number, unless the standard lets a script declare it', () => {
    const script = '(declare-const |-4| Int) (assert (= |-4| 1)) (check-sat) (eval -4) (eval -2.5)';
    expect(likeZ3(script)).toEqual(['sat', '(- 4)', '(- (/ 5.0 2.0))']);
    expect(run(script)).toEqual(['sat', '1', '(- (/ 5.0 2.0))']);
    expect(likeZ3(`${script} (get-model)`).at(-1)).toContain('(define-fun |-4| () Int 1)');
    expect(run('(assert (= 1 |-4|))')[0]).toContain('|-4| is not declared');
  });

  test('an update changes one field, and leaves a value of another constructor alone', () => {
    const script = `(declare-datatype L (par (T) ((nil) (cons (hd T) (tl (L T))))))
      (define-const none (L Real) (as nil (L Real))) (check-sat)
      (eval ((_ update-field hd) (cons 1.0 none) 2)) (eval ((_ update hd) none 2))
      (eval ((_ update-field cons) none 2)) (eval ((_ update-field hd) none true))`;
    expect(run(script).map((text) => text.replace(/line.*?: /, ''))).toEqual([
      'sat',
      '(cons 2.0 (as nil (L Real)))',
      '(as nil (L Real))',
      '(error "cons is not a field of (L Real)")',
      '(error "true has sort Bool, but Real is expected")',
    ]);
  });
});
