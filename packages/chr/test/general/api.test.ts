import { float, string, TermSyntaxError } from '@equiv/terms';
import { describe, expect, test } from 'vitest';
import { compile, FailureError, load, PrologError, StepLimitError } from '../../src/index.js';
import { solverFor, storeOf } from './outcome.js';

const BAG =
  ':- chr_constraint item/1.\nbad @ item(bad) <=> fail.\nboom @ item(boom) <=> throw(boom).';

describe('values', () => {
  test.each([
    [1, '1'],
    [-0.5, '-0.5'],
    [2n ** 70n, '1180591620717411303424'],
    ['Hello world', "'Hello world'"],
    [[], '[]'],
    [[1, ['a'], []], '[1,[a],[]]'],
    [{ name: '+', args: [1, { name: 'f', args: ['x'] }] }, '1+f(x)'],
    [{ name: '[|]', args: [1, { name: '[|]', args: [2, 'tail'] }] }, '[1,2|tail]'],
  ])('%o goes in as %s and comes back', (value, text) => {
    const solver = solverFor(BAG);
    solver.item(value);
    expect(storeOf(solver)).toEqual([`item(${text})`]);
    expect(solver.$store('item')).toEqual([[value]]);
  });

  test('booleans, small bigints and exact terms go in', () => {
    const solver = solverFor(BAG);
    solver.item([true, 3n, float(1), string('s')]);
    expect(storeOf(solver)).toEqual(['item([true,3,1.0,"s"])']);
    expect(solver.$store('item/1')).toEqual([[['true', 3, 1, 's']]]);
  });

  test.each([undefined, null, {}, [1, () => 1], Symbol('s')])('%o is refused', (value) => {
    expect(() => solverFor(BAG).item(value)).toThrow(/^item: argument 1 must be a number/);
  });

  test("another solver's variable is refused", () => {
    expect(() => solverFor(BAG).item(solverFor(BAG).$variable())).toThrow(TypeError);
  });

  test('a variable keeps its identity, and shows its value once bound', () => {
    const solver = solverFor(BAG);
    const x = solver.$variable();
    solver.item([x]);
    expect(solver.$store('item')[0][0][0]).toBe(x);
    expect(x.value).toBeUndefined();
    expect(() => solver.item('bad')).toThrow(FailureError);
    solver.$query('X = f(Y)', { X: x });
    expect(x.value).toMatchObject({ name: 'f' });
  });

  test('declared types are checked and applied, and - arguments are returned', () => {
    const solver = solverFor(`:- chr_type side ---> left ; right.
      :- chr_constraint split(+float, +side, -any, -any), box(+opaque, -opaque).
      split(X, S, A, B) <=> A = S, ( float(X) -> B = yes ; B = no ).
      box(X, Y) <=> Y = X.`);
    expect(solver.split(2, 'left')).toEqual(['left', 'yes']);
    expect(() => solver.split(2, 'up')).toThrow('split: argument 2 must be of type side, not "up"');
    const object = new Map();
    expect(solver.box(object)).toBe(object);
  });
});

describe('queries', () => {
  test('the store persists, and a call that fails or throws changes nothing', () => {
    const solver = solverFor(BAG);
    const { X } = solver.$query('item(1), item(X)');
    expect(solver.$query('item(2), X = 1, fail', { X })).toBeUndefined();
    expect(() => solver.$query('item(3), X = boom', { X })).toThrow(PrologError);
    expect(solver.$store('item')).toEqual([[1], [X]]);
    expect(X.value).toBeUndefined();
  });

  test('leaving a loop keeps that solution, and finishing it keeps none', () => {
    const solver = solverFor(BAG);
    const seen = [];
    for (const { X } of solver.$solutions('member(X, [1, bad, 2]), item(X)')) {
      seen.push([X, storeOf(solver)]);
    }
    expect(seen).toEqual([
      [1, ['item(1)']],
      [2, ['item(2)']],
    ]);
    expect(storeOf(solver)).toEqual([]);
    for (const { X } of solver.$solutions('between(1, inf, X), item(X)')) if (X === 3) break;
    expect(storeOf(solver)).toEqual(['item(3)']);
  });

  test('a query inside a loop is undone with the solution it belongs to', () => {
    const solver = solverFor(BAG);
    const outer = solver.$solutions('member(X, [1, 2]), item(X)');
    outer.next();
    const inner = solver.$solutions('member(Y, [a, b]), item(Y)');
    inner.next();
    expect(storeOf(solver)).toEqual(['item(1)', 'item(a)']);
    outer.next();
    expect(() => inner.next()).toThrow('an enclosing query has moved on');
    expect(storeOf(solver)).toEqual(['item(2)']);
  });

  test('answers name their variables as the query does', () => {
    const solver = solverFor(BAG);
    const [{ bindings, store }] = solver.$answers('_A = B, B = C, item(f(C)), __proto__ = 1');
    expect(
      Object.entries(bindings).map(([name, term]) => `${name}=${solver.$format(term)}`),
    ).toEqual(['_A=B', 'B=B', 'C=B', '__proto__=1']);
    expect(store.map((term) => solver.$format(term))).toEqual(['item(f(B))']);
  });

  test('misuse is refused', () => {
    const solver = solverFor(BAG, { onFire: () => solver.item(1) });
    expect(() => solver.$solutions('item(')).toThrow(TermSyntaxError);
    expect(() => solver.$query('true', { X: 1 })).toThrow('$query: the goal has no variable X');
    expect(() => solver.$store('none')).toThrow(RangeError);
    expect(() => solver.item('bad')).toThrow('item: the solver is in the middle of another call');
    expect(() => solverFor(BAG, { maxSteps: -1 })).toThrow(RangeError);
    expect(() => load(undefined)).toThrow('load: the program must be a string');
    expect(storeOf(solver)).toEqual([]);
  });

  test('an uncaught error says what went wrong, and carries its term', () => {
    const solver = solverFor('');
    expect(() => solver.$query('atom_length(f(x), _)')).toThrow(
      expect.objectContaining({
        message: 'atom_length/2: expected text, found f(x) (type_error)',
        term: expect.objectContaining({ name: 'error' }),
      }),
    );
    expect(() => solver.$query('open(file, read, _)')).toThrow('unknown procedure open/3');
  });

  test('solvers of one program share nothing', () => {
    const { createSolver } = load(`${BAG}\n:- dynamic seen/1.`);
    createSolver().$query('item(1), assertz(seen(1)), op(700, xfx, is_a), nb_setval(k, 1)');
    const other = createSolver();
    expect(other.$query('seen(_) ; current_op(_, _, is_a) ; nb_current(k, _)')).toBeUndefined();
    expect(storeOf(other)).toEqual([]);
  });
});

describe('JavaScript functions', () => {
  const program = `:- chr_function([even(+int), half(+int, -any)]).
    :- chr_constraint n/1.
    n(X) <=> even(X) | half(X, Y), n(Y).`;

  test('are called from guards and bodies', () => {
    const functions = { even: (n) => n % 2 === 0, half: (n) => n / 2 };
    const solver = solverFor(program, { functions });
    solver.n(40);
    expect(solver.$store('n')).toEqual([[5]]);
  });

  test('must be given, and their own errors pass through catch/3', () => {
    expect(() => solverFor(program)).toThrow('createSolver: functions.even must be a function');
    const error = new Error('mine');
    const even = () => {
      throw error;
    };
    const solver = solverFor(program, { functions: { even, half: even } });
    expect(() => solver.$query('catch(n(2), _, true)')).toThrow(error);
  });
});

describe('listeners and limits', () => {
  const text = ':- chr_constraint n/1.\nmin @ n(A) \\ n(B) <=> A =< B | true.\nn(A) ==> write(A).';

  test('a firing gives its rule, its heads and the store with the active constraint', () => {
    const log = [];
    const show = (terms) => terms.map((term) => solver.$format(term)).join(' ');
    const solver = load(text, { filename: 'rules/min.chr' }).createSolver({
      onOutput: (output) => log.push(output),
      onFire({ rule, file, line, span, kept, removed }) {
        const start = text.slice(span.start, span.start + 4);
        log.push([
          rule,
          `${file}:${line}`,
          start,
          show(kept),
          show(removed),
          show(solver.$snapshot()),
        ]);
      },
    });
    solver.$query('n(1), n(2)');
    expect(log).toEqual([
      ['rule 2', 'min.chr:3', 'n(A)', 'n(1)', '', 'n(1)'],
      '1',
      ['min', 'min.chr:2', 'min ', 'n(1)', 'n(2)', 'n(1) n(2)'],
    ]);
  });

  test('maxSteps counts the firings of one call, and cannot be caught', () => {
    const solver = solverFor(
      ':- chr_constraint n/1.\nlast @ n(0) <=> true.\ndown @ n(N) <=> M is N - 1, n(M).\nspin :- spin.',
      { maxSteps: 10 },
    );
    solver.n(9);
    solver.n(9);
    expect(() => solver.$query('catch((n(1), n(9)), _, true)')).toThrow(
      'stopped after 10 rule firings; the rules that fired most: down (9), last (1)',
    );
    expect(() => solver.$query('spin')).toThrow(StepLimitError);
  });

  test.each(['deep', 'open'])('maxDepth stops a runaway recursion: %s', (goal) => {
    const solver = solverFor(
      'deep :- deep, nl.\nopen :- open.\nopen.\nflat(N) :- N > 0 -> M is N - 1, flat(M) ; true.',
      { maxDepth: 50_000 },
    );
    expect(() => solver.$query(goal)).toThrow('not enough stack (resource_error)');
    expect(solver.$query('flat(500000)')).toEqual({});
  });

  test('onProgress can stop a search', () => {
    const onProgress = () => {
      throw new Error('enough');
    };
    expect(() => solverFor('', { onProgress }).$query('repeat, fail')).toThrow('enough');
  });
});

describe('the choice of emitter', () => {
  const flat = ':- chr_constraint max(+int).\nmax(A) \\ max(B) <=> B =< A | true.';

  test('is direct when the program allows it, and explains when it does not', () => {
    expect(compile(flat).emitter).toBe('direct');
    expect(compile(flat, { emitter: 'general' }).emitter).toBe('general');
    const general = compile(`${flat}\nhelper.`, { filename: 'max.chr' });
    expect(general.explain().text).toMatch(
      /^Emitter: general, since the program has Prolog clauses \(max\.chr:3\)/,
    );
    expect(() => compile(`${flat}\nhelper.`, { emitter: 'direct' })).toThrow('error[not-direct]');
    expect(() => compile(flat, { emitter: 'general', undo: true })).toThrow(RangeError);
  });
});
