import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Interpreter, runScript, ScriptError } from '../src/index.js';

const PRELUDE = `(declare-sort U 0) (declare-fun f (U) U) (declare-const a U) (declare-const b U) (declare-const c U) (declare-const p Bool) (declare-const q Bool) (declare-const r Bool)\n`;
const run = (script) => runScript(script).map(({ text, error }) => (error ? 'error' : text));

describe('terms', () => {
  test.each([
    '(= (let ((a b) (b a)) (distinct a (f b))) (distinct b (f a)))',
    '(= (let ((a b)) (let ((a (f a))) a)) (f b))',
    '(= (and (let ((p q)) p) p) (and q p))',
    '(let ((f a) (and p)) (= (= f a) (= and p)))',
    '(= (=> p q r) (=> p (=> q r)))',
    '(= (xor p q r) (xor (xor p q) r))',
    '(= (= a b c) (and (= a b) (= b c)))',
    '(= (= p q r) (and (= p q) (= q r)))',
    '(= (distinct a b c) (not (or (= a b) (= a c) (= b c))))',
    '(not (distinct p q r))',
    '(= (f (ite p a b)) (ite p (f a) (f b)))',
    '(= (and p) (or p) p)',
    '(= (implies p q) (=> p q))',
    '(= ((as f U) (as a U)) (|f| |a|))',
    '(= (! p :weight 3 :flag :pattern ((f a)) :named n) n)',
  ])('%s is valid', (formula) => {
    expect(run(`${PRELUDE} (check-sat-assuming ((not ${formula})))`)).toEqual(['unsat']);
    expect(run(`${PRELUDE} (assert ${formula}) (check-sat)`)).toEqual(['sat']);
  });

  test('Bool has exactly two values', () => {
    const script = `${PRELUDE} (declare-fun g (Bool) U) (check-sat-assuming ((distinct (g p) (g q))))
      (assert (distinct (g p) (g (= a b)) (g (and q r)))) (check-sat)`;
    expect(run(script)).toEqual(['sat', 'unsat']);
  });

  test('a definition captures nothing', () => {
    const script = `${PRELUDE} (define-fun g ((b U)) Bool (= a b)) (define-fun h ((a U) (b U)) Bool (g a))
      (assert (xor (let ((a c)) (h a b)) (= a c))) (check-sat)`;
    expect(run(script)).toEqual(['unsat']);
  });

  test('the limit on expansion is for each use of a definition', () => {
    // The definitions copy over a million terms between them; only the use of g20 does so alone.
    const doubling = Array.from(
      { length: 19 },
      (_, i) => `(define-fun g${i + 1} ((x U)) U (g${i} (g${i} x)))`,
    );
    const script = `${PRELUDE} (define-fun g0 ((x U)) U (f x)) ${doubling.join(' ')}
      (define-fun g20 ((x U)) U (g19 (g19 x))) (assert (= a (g20 a)))`;
    expect(runScript(script).map(({ command, error }) => [command, error?.message])).toEqual([
      ['assert', 'a defined function expands to more than 1000000 terms'],
    ]);
  });

  test('sorts have parameters and definitions', () => {
    const script = `(declare-sort U) (declare-sort Pair 2) (define-sort Flip (U V) (Pair V U))
      (define-sort B () Bool) (declare-const x (Flip U B)) (declare-const y (Pair Bool U))
      (declare-const z (Pair U Bool)) (assert (= x y)) (check-sat) (get-value (x)) (assert (= x z))`;
    expect(run(script)).toEqual(['sat', '((x (as |@(Pair Bool U)_0| (Pair Bool U))))', 'error']);
  });

  test('a name may be declared again with other sorts', () => {
    const script = `${PRELUDE} (declare-const a Bool) (declare-fun f (Bool) Bool)
      (assert (and (f (as a Bool)) (= (f b) (as a U)))) (check-sat) (assert a)`;
    expect(run(script)).toEqual(['sat', 'error']);
  });

  test('any name is ordinary', () => {
    const script = `(declare-const __proto__ Bool) (declare-const |let| Bool) (declare-const |a ;"(b| Bool)
      (assert (and __proto__ |let| (not |a ;"(b|))) (check-sat) (get-model) (constructor)`;
    const model = ['__proto__ () Bool true', '|let| () Bool true', '|a ;"(b| () Bool false'];
    expect(run(script)).toEqual([
      'sat',
      `(${model.map((line) => `\n  (define-fun ${line})`).join('')}\n)`,
      'error',
    ]);
  });
});

describe('the assertion stack', () => {
  test.each([
    [
      '(push 3) (assert false) (pop 1) (check-sat) (get-info :assertion-stack-levels)',
      ['sat', '(:assertion-stack-levels 2)'],
    ],
    [
      '(push) (assert false) (push 0) (pop 0) (pop 2) (check-sat) (pop) (check-sat)',
      ['error', 'unsat', 'sat'],
    ],
    ['(push 2) (declare-const p Bool) (pop) (declare-const p Bool) (pop) (assert p)', ['error']],
    ['(push) (declare-sort U 0) (pop) (declare-const a U) (declare-sort U 0)', ['error']],
    ['(push 1000000000000) (assert false) (pop 1000000000000) (check-sat)', ['sat']],
    [
      '(declare-const p Bool) (assert false) (push) (reset-assertions) (check-sat) (pop) (assert p)',
      ['sat', 'error', 'error'],
    ],
    [
      '(set-option :global-declarations true) (push) (assert (! false :named n)) (pop) (check-sat) (reset-assertions) (assert n) (check-sat)',
      ['sat', 'unsat'],
    ],
    ['(declare-const p Bool) (set-option :global-declarations true)', ['error']],
    [
      '(set-logic QF_UF) (assert false) (set-logic QF_UF) (reset) (set-logic ALL) (check-sat)',
      ['error', 'sat'],
    ],
    ['(set-info :status unsat) (check-sat) (exit) (check-sat', ['sat']],
  ])('%s', (script, expected) => {
    expect(run(script)).toEqual(expected);
  });
});

describe('queries', () => {
  test('values repeat their terms, and may be asked about', () => {
    const script = `${PRELUDE} (assert (distinct a (f a))) (check-sat) (get-value (|a| (f  a) (or)))
      (get-value ((= (f (as @U_0 U)) @U_1))) (assert (= a @U_0))`;
    expect(run(script)).toEqual([
      'sat',
      '((|a| (as @U_0 U)) ((f a) (as @U_1 U)) ((or) false))',
      '(((= (f (as @U_0 U)) @U_1) true))',
      'error',
    ]);
  });

  test('an assignment covers the named formulas in scope', () => {
    const script = `${PRELUDE} (push) (assert (! r :named gone)) (pop)
      (assert (and (! p :named x) (not (! (= (! a :named term) b) :named |y z|)))) (check-sat) (get-assignment)`;
    expect(run(script)).toEqual(['sat', '((x true) (|y z| false))']);
  });

  test('a core names assertions but not their parts, and for z3 assumptions too', () => {
    const script = `(set-option :produce-unsat-cores true) ${PRELUDE} (assert (! r :named idle))
      (assert (! (=> (! p :named part) q) :named rule)) (check-sat-assuming ((= a b) p (not q)))
      (get-unsat-core) (get-unsat-assumptions)`;
    expect(run(script)).toEqual(['unsat', '(rule)', '(p (not q))']);
    expect(runScript(script, { dialect: 'z3' })[1].text).toBe('(rule p (not q))');
  });

  test.each([
    '(get-model)',
    '(check-sat) (assert p) (get-model)',
    '(check-sat) (push) (get-value (p))',
    '(check-sat) (check-sat-assuming (a)) (get-model)',
    '(check-sat) (get-unsat-assumptions)',
    '(set-option :produce-models false) (check-sat) (get-model)',
    '(assert false) (check-sat) (get-assignment)',
    '(assert false) (check-sat) (get-unsat-core)',
    '(assert false) (check-sat) (set-option :produce-unsat-cores true) (get-unsat-core)',
    '(check-sat) (get-info :reason-unknown)',
  ])('%s is refused', (script) => {
    expect(run(PRELUDE + script).at(-1)).toBe('error');
  });

  test('options and information', () => {
    const script = `(set-option :print-success true) (set-option :smt.magic 3) (get-option :print-success)
      (get-option :magic) (set-option :produce-proofs true) (set-option :produce-assertions true)
      (assert (not  false)) (get-assertions) (get-info :error-behavior) (get-info :magic) (echo "a ""b""")
      (get-proof) (reset) (assert true)`;
    expect(run(script)).toEqual([
      ...['success', 'unsupported', 'true', 'unsupported', 'unsupported', 'success', 'success'],
      ...[
        '(\n  (not false)\n)',
        '(:error-behavior continued-execution)',
        'unsupported',
        '"a ""b"""',
      ],
      ...['unsupported', 'success'],
    ]);
  });
});

describe('faults', () => {
  test.each([
    ['(assert (= a p))', 14, 'p has sort Bool, but U is expected'],
    ['(assert (f a))', 9, '(f a) has sort U, but Bool is expected'],
    ['(assert (= a (f a a)))', 15, 'f takes 1 argument, not 2'],
    ['(assert (ite a p q))', 14, 'a has sort U, but Bool is expected'],
    ['(assert (as p U))', 13, 'p has sort Bool, but U is expected'],
    ['(assert (or p zed))', 15, 'zed is not declared'],
    ['(assert (forall ((x U)) p))', 10, 'quantifiers are not supported'],
    ['(assert (< 1 2))', 10, '< belongs to arithmetic, which is not supported'],
    ['(assert (= 1 (- 3 2)))', 15, '- belongs to arithmetic, which is not supported'],
    [
      '(assert ((_ extract 1 0) a))',
      10,
      '(_ extract 1 0) belongs to bit-vector arithmetic, which is not supported',
    ],
    ['(assert (let ((x p) (x q)) x))', 22, 'x is bound twice'],
    ['(assert (let (x p) x))', 15, 'expected (NAME TERM)'],
    ['(assert (! p :named q))', 21, 'q is already declared'],
    ['(assert ())', 9, 'expected a term, not ()'],
    ['(assert p q)', 11, 'expected (assert TERM)'],
    ['(asert p)', 2, 'asert is not a command'],
    ['assert p', 1, 'expected a command, not assert'],
    ['(define-fun-rec z () Bool (not z))', 2, 'recursive definitions are not supported'],
  ])(
    '%s is located, and leaves sat in doubt until its scope is popped',
    (command, column, message) => {
      const script = `${PRELUDE.trim()} (push)\n${command} (push) (pop) (check-sat) (get-info :reason-unknown)
      (get-model) (check-sat-assuming (false)) (pop) (check-sat)`;
      const [{ text, error }] = runScript(script);
      expect(error).toBeInstanceOf(ScriptError);
      expect(text).toBe(`(error "line 2 column ${column}: ${message}")`);
      expect(run(script)).toEqual([
        'error',
        'unknown',
        '(:reason-unknown incomplete)',
        'error',
        'unsat',
        'sat',
      ]);
    },
  );

  test.each([
    [
      '(declare-const x Float32)',
      'the sort Float32 belongs to floating point, which is not supported',
    ],
    ['(declare-const a U)', 'a is already declared'],
    ['(declare-fun and (U) U)', 'and is already declared'],
    ['(declare-sort Bool 0)', 'the sort Bool is already declared'],
    ['(declare-const x (U U))', 'the sort U has arity 0, not 1'],
    ['(define-sort S () S)', 'the sort S is not declared'],
    ['(define-fun g ((x U)) U (g x))', 'g is not declared'],
    ['(define-fun g ((x U)) U (! (f x) :named n))', 'a named term cannot use a parameter'],
    ['(push -1)', 'expected a numeral of at most 15 digits, not -1'],
    ['(set-option :print-success 1)', 'expected true or false, not 1'],
    [')', 'expected a command, not )'],
  ])('%s loses no assertion', (command, message) => {
    const [{ error }, { text }] = runScript(`${PRELUDE}${command} (check-sat)`);
    expect([error.message, text]).toEqual([message, 'sat']);
  });

  test('a refused command leaves no name behind', () => {
    const script = `${PRELUDE} (define-fun g () Bool (let ((p q)) (and (! r :named n) a)))
      (declare-const n Bool) (declare-const g Bool) (assert (distinct p q)) (check-sat)`;
    expect(run(script)).toEqual(['error', 'sat']);
  });

  test.each([
    ['\n (assert (and true', 'line 2 column 2: this ( is never closed'],
    ['(echo "a\n)', 'line 1 column 7: this string is never closed'],
    ['(assert |a)', 'line 1 column 9: this quoted symbol is never closed'],
    ['(assert |"|)', 'line 1 column 9: |""| is not declared'],
  ])('%j', (script, message) => {
    expect(runScript(script).map(({ text }) => text)).toEqual([`(error "${message}")`]);
  });

  test('sorts that are too long are refused, however they come about', () => {
    const deep = (n) =>
      `(declare-sort L 1) (declare-const x ${'(L '.repeat(n)}Bool${')'.repeat(n)})`;
    expect([999, 1000, 100_000].map((n) => run(deep(n)))).toEqual([[], ['error'], ['error']]);
    const doubling = Array.from(
      { length: 60 },
      (_, i) => `(define-sort S${i + 1} (X) (S${i} (S${i} X)))`,
    );
    const [{ error }] = runScript(
      `(declare-sort P 2) (define-sort S0 (X) (P X X)) ${doubling.join(' ')}`,
    );
    expect(error.message).toBe('this sort is longer than 4000 characters in full');
  });

  test('no soup of tokens makes it throw', () => {
    const words =
      '( ( ( ) ) ) let ! as _ :named a p f = ite not U Bool 1 "s" |x| assert define-fun declare-fun get-value check-sat-assuming push pop define-sort'.split(
        ' ',
      );
    const commands = fc.tuple(
      fc.constantFrom(...words.slice(-9)),
      fc.array(fc.constantFrom(...words), { maxLength: 14 }),
    );
    const property = fc.property(fc.array(commands), (list) => {
      const script = list
        .map(([name, rest]) => `(check-sat) (${name} ${rest.join(' ')})`)
        .join('\n');
      for (const { text } of runScript(PRELUDE + script)) expect(text).not.toMatch(/undefined|NaN/);
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });
});

describe('text in pieces', () => {
  const script =
    '\uFEFF; note\r\n(set-info :source |a\r\nb|)\r(echo "x""\n;y")(declare-const long-name Bool)\n\r\n (assert long-nam)(check-sat) stray';

  test('gives the same responses wherever it is cut', () => {
    const expected = runScript(script);
    expect(expected.map(({ line, column }) => [line, column])).toEqual([
      [4, 1],
      [7, 2],
      [7, 19],
      [7, 31],
    ]);
    for (let size = 1; size < 20; size++) {
      const responses = [];
      const interpreter = new Interpreter({ onResponse: (response) => responses.push(response) });
      for (let at = 0; at < script.length; at += size)
        interpreter.write(script.slice(at, at + size));
      interpreter.end();
      expect(responses).toEqual(expected);
    }
  });

  test('is answered at the closing parenthesis', () => {
    const texts = [];
    const interpreter = new Interpreter({ onResponse: ({ text }) => texts.push(text) });
    interpreter.write('(check-sat');
    expect(texts).toEqual([]);
    interpreter.write(')');
    expect([texts, interpreter.finished]).toEqual([['sat'], false]);
    interpreter.write('(exit)');
    expect(interpreter.finished).toBe(true);
  });
});
