import { describe, expect, test } from 'vitest';
import { runScript, Solver } from '../src/index.js';
import { audit } from './support/audit.js';
import { range } from './support/random-scripts.js';
import { MENUS, theoryScript } from './support/theory-scripts.js';

const run = (script, options) =>
  runScript(script, options).map(({ text, error }) => error?.message ?? text);
const constants = (n, sort) =>
  range(n)
    .map((i) => `(declare-const c${i} ${sort})`)
    .join(' ');
const apart = (n) =>
  `(assert (distinct ${range(n)
    .map((i) => `c${i}`)
    .join(' ')}))`;
const LIST = '(declare-datatype L (par (T) ((nil) (cons (hd T) (tl (L T))))))';

test.each(Object.keys(MENUS))('random %s: models hold, and cores are unsatisfiable', (menu) => {
  const size = { menu, constants: 2, depth: 2, steps: 20, filled: true };
  const answers = range(15).flatMap((seed) => audit(theoryScript(seed, size)));
  expect(answers).toEqual(expect.arrayContaining(['sat', 'unsat']));
});

describe('a finite sort has just so many values', () => {
  test.each([
    ['(_ BitVec 2)', 4],
    ['Light', 3],
    ['Maybe', 4],
    ['(Array Bool Bool)', 4],
    ['(Array Int One)', 1],
  ])('%s', (sort, size) => {
    const pairwise = (n) =>
      `(declare-datatypes () ((Light red amber green) (Maybe none (some (the Light))) (One one)))
       (declare-fun f (${sort}) Int) ${constants(n, sort)}
       ${range(n)
         .map((i) => `(assert (= (f c${i}) ${i}))`)
         .join(' ')} (check-sat)`;
    expect([size, size + 1].flatMap((n) => run(pairwise(n)))).toEqual(['sat', 'unsat']);
  });

  test('which more terms than that may share', () => {
    const all = range(700)
      .map((i) => `c${i}`)
      .join(' ');
    const script = `${constants(700, '(_ BitVec 8)')} (declare-fun p ((_ BitVec 8)) Bool)
      ${range(700)
        .map((i) => `(assert (p c${i}))`)
        .join(' ')} ${apart(256)} (check-sat) (get-value (${all}))`;
    const [answer, values] = run(script);
    expect([answer, new Set(values.match(/#x\w+/g).slice(0, 256)).size]).toEqual(['sat', 256]);
  });
});

test.each([
  ['(declare-const x Real) (assert (= x (- (/ 2 6))))', '(- (/ 1.0 3.0))'],
  ['(set-logic QF_UFLRA) (declare-const x Real) (assert (= x (ite true 2 3)))', '2.0'],
  ['(declare-const x (_ BitVec 3)) (assert (= x (_ bv9 3)))', '#b001'],
  [
    `${LIST} (declare-const x (L Real)) (assert (= x (cons 1 (as nil (L Real)))))`,
    '(cons 1.0 (as nil (L Real)))',
  ],
  [
    `${LIST} (declare-const x (L Bool)) (assert (is-nil x)) (assert (= x nil))`,
    '(as nil (L Bool))',
  ],
  [`${LIST} (define-const x Int (match (cons 4 (as nil (L Int))) ((nil 0) ((cons h _) h))))`, '4'],
  [
    '(declare-datatypes (T) ((L nil (cons (hd T) (tl L))))) (define-const x (L Int) nil)',
    '(as nil (L Int))',
  ],
  [
    '(define-const x (Array Int Int) (store ((as const (Array Int Int)) 1) 2 3))',
    '(store ((as const (Array Int Int)) 1) 2 3)',
  ],
  [
    '(declare-sort Int 0) (declare-fun select (Int) Int) (declare-const y Int) (define-const x Int (select y))',
    '(as @Int_0 Int)',
  ],
])('%s', (script, value) => {
  expect(run(`${script} (check-sat) (eval x)`)).toEqual(['sat', value]);
});

test.each([
  ['(declare-datatype S ((more (rest S))))', 'the datatype S has no finite value'],
  ['(declare-datatype S ((end) (dir (all (Array Int S)))))', 'recurs through an array'],
  ['(declare-datatype N (par (T) ((z) (s (n (N (N T)))))))', 'recurs with ever larger arguments'],
  ['(declare-datatype S ((a) (a)))', 'a is already declared'],
  [`${LIST} (assert (= nil nil))`, 'nil is ambiguous'],
  [`${LIST} (assert (match (as nil (L Int)) ((nil true))))`, 'this match has no case for cons'],
  [`${LIST} (assert ((_ is nil) 1))`, 'nil is not a constructor of Int'],
  ['(assert (= 1 (/ 1 0)))', '/ belongs to arithmetic'],
  ['(assert (= #b1 #x1))', '#x1 has sort (_ BitVec 4), but (_ BitVec 1) is expected'],
  ['(assert (select 1 2))', 'select needs an array'],
  ['(declare-const x (_ BitVec 0))', 'a bit-vector has from 1 to'],
])('%s is refused', (script, message) => {
  expect(run(script)).toEqual([expect.stringContaining(message)]);
});

test('stores join two filled arrays only if they can cover the indexes', () => {
  const joined = (sort) =>
    `(declare-sort U 0) ${constants(2, sort)} (define-sort A () (Array ${sort} Int))
     (assert (= (store (store ((as const A) 0) c0 1) c1 1) ((as const A) 1))) (check-sat)`;
  const answers = ['Bool', '(_ BitVec 2)', 'Int', 'U'].flatMap((sort) => run(joined(sort)));
  expect(answers).toEqual(['sat', 'unsat', 'unsat', 'unknown']);
});

test('deep values, and values that are huge as trees, are printed', () => {
  const chain = (n, next) =>
    `(declare-datatype T ((z) (s (p T)) (two (l T) (r T)))) ${constants(n + 1, 'T')}
     ${range(n)
       .map((i) => `(assert (= c${i} ${next(`c${i + 1}`)}))`)
       .join(' ')} (check-sat) (eval c0)`;
  expect(run(chain(12_000, (c) => `(s ${c})`))[1]).toHaveLength(48_001);
  expect(run(chain(100, (c) => `(two ${c} ${c})`))[1]).toMatch(
    /^\(let \(\(a!1 \(two z z\)\)\) .{0,4000}$/,
  );
});

test("z3's dialect keeps declarations and options, and writes an element as one symbol", () => {
  const script = `(set-option :print-success true) (set-option :smt.mbqi false) (declare-sort U 0)
    (declare-const a U) (push) (assert false) (reset-assertions) (check-sat) (get-model) (pop) (reset) (push)`;
  expect(run(script, { dialect: 'z3' }).join(' ').replaceAll('success', '.')).toBe(
    '. . . . . . . sat (\n  (declare-fun U!val!0 () U)\n  (define-fun a () U U!val!0)\n) . . .',
  );
});

describe('the typed API', () => {
  test('gives values of every sort', () => {
    const s = new Solver();
    const [Tree, Wood] = s.datatypes(['Tree', 'Wood'], (tree, wood) => [
      { node: { weights: s.array(s.bool, s.real), kids: wood } },
      { bare: {}, grow: { first: tree, rest: wood } },
    ]);
    const t = s.constant('t', Tree.sort);
    const { weights, kids } = Tree.fields('node', t);
    s.assert(s.equal(weights, s.filled(weights.sort, s.literal(s.real, '-2.50'))));
    s.assert(Wood.is('bare', kids), 'leaf');
    expect(s.check().model.value(t)).toEqual({
      name: 'node',
      fields: {
        weights: { entries: [], otherwise: { numerator: -5n, denominator: 2n } },
        kids: { name: 'bare', fields: {} },
      },
    });
    const grown = s.equal(kids, Wood.make('grow', { first: t, rest: kids }));
    expect(s.check({ assumptions: [grown] })).toMatchObject({
      status: 'unsat',
      assumptions: [grown],
    });
  });

  test('refuses what has no meaning', () => {
    const s = new Solver();
    const Box = s.datatype('Box', { box: { item: s.int } });
    expect(() => s.literal(s.bitVec(2), 4)).toThrow('4 is not a value of (_ BitVec 2)');
    expect(() => s.literal(s.real, 0.1)).toThrow('may have been rounded');
    expect(() => Box.make('box', {})).toThrow('box needs the field item');
    expect(() => Box.make('box', { item: s.true })).toThrow('of sort Int, not Bool');
    expect(() => s.datatype('S', (self) => ({ more: { rest: self } }))).toThrow('no finite value');
    expect(() => s.check({ timeoutMs: 1 })).toThrow('did you mean timeout?');
    expect(() => runScript('', { options: { produceUnsatCores: true } })).toThrow('did you mean');
  });
});
