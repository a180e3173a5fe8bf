// Whole programs: directives, other files, grammars, and text that must stay text.
import { readFileSync } from 'node:fs';
import { atom, formatTerm } from '@equiv/terms';
import { describe, expect, test } from 'vitest';
import { compile, load } from '../../src/index.js';
import { PROVIDED } from '../../src/prolog/provided.js';
import { FUNCTIONS } from '../../src/runtime/arithmetic/functions.js';
import { examples } from './examples.js';
import { outcome, solverFor, storeOf } from './outcome.js';

const warningsOf = ({ diagnostics }) =>
  diagnostics.map(({ code, message }) => `${code}: ${message}`);

test.each(examples)(
  '$name compiles without warnings and answers its queries',
  ({ text, goals }) => {
    const program = load(text);
    expect(warningsOf(program)).toEqual([]);
    expect(goals.map((goal) => outcome(program, goal).status)).toEqual(goals.map(() => 'true'));
  },
);

test('emitted code reads as before', async () => {
  const { text } = examples.find(({ name }) => name === 'leq.chr');
  const { code } = compile(text, { filename: 'leq.chr' });
  const { version } = JSON.parse(
    readFileSync(new URL('../../package.json', import.meta.url), 'utf8'),
  );
  await expect(code.replace(`compiler: "${version}"`, 'compiler: VERSION')).toMatchFileSnapshot(
    'snapshots/leq.js',
  );
});

describe('directives', () => {
  test('a module in the older style loads, and a query sees its operators and private predicates', () => {
    const program = load(`:- module(old, [op(700, xfx, ~>)]).
      :- use_module(library(chr)), use_module(library(lists)).
      handler old.
      constraints (~>)/2.
      option(debug, off).
      :- discontiguous private/1.
      :- dynamic seen/1, count/1.
      :- set_prolog_flag(double_quotes, codes).
      A ~> A <=> true.
      private("a").`);
    expect(warningsOf(program)).toEqual([]);
    const { bindings, store } = outcome(program, 'private(X), \\+ seen(_), X ~> "b", old:(1 ~> 1)');
    expect([bindings, store]).toEqual(['[[97]]', ['~>([97],[98])']]);
  });

  test('initialization runs last and may use the rules; a faulty directive only warns', () => {
    const log = [];
    const solver = solverFor(
      `:- chr_constraint go/0, kept/0.
      :- initialization((go, kept)).
      :- write(first), assertz(fact(1)).
      :- fail.
      :- go.
      :- initialization(write(never), main).
      go <=> write(second).`,
      { onOutput: (text) => log.push(text), onWarning: (text) => log.push(text) },
    );
    expect(log).toEqual([
      'first',
      'program.chr:5: warning: the directive fail failed\n',
      'program.chr:6: warning: unknown procedure go/0 (existence_error)\n',
      'second',
    ]);
    expect([solver.$query('fact(X)'), storeOf(solver)]).toEqual([{ X: 1 }, []]);
  });

  test('thread_local and dynamic with options declare dynamic predicates', () => {
    const program = load(`:- module(m, [op(200, xfy, to)], []).
      :- thread_local a/1.
      :- dynamic (b/1, c/1) as incremental.
      none :- \\+ a(1 to 2), \\+ b(_), \\+ c(_).`);
    expect([warningsOf(program), outcome(program, 'none').status]).toEqual([[], 'true']);
  });

  test('clpfd lends its operators and comparisons, and warns of the rest', () => {
    const program = load(`:- use_module(library(clpfd)).
      :- chr_constraint double/2.
      double(X, Y) <=> Y #= 2 * X.
      small(X) :- X in 1..3.`);
    expect(outcome(program, 'double(X, 8), double(Y, Z), Y #= X + 1').bindings).toBe('[4,5,10]');
    expect(outcome(program, 'small(_)').status).toBe('existence_error(procedure,in/2)');
    expect(warningsOf(program)[0]).toMatch(/only the comparisons/);
  });

  test('other files come from the caller, each once', () => {
    const files = {
      'app/lib/order.pl': ":- module(order, [op(700, xfx, leq)]).\n:- ['../main', facts].",
      'app/lib/facts.pl': 'fact(1).',
    };
    const program = load(
      ":- use_module(lib/order), ensure_loaded('lib/facts.pl').\n:- use_module(library(clpr)).\nall(L) :- findall(X leq X, fact(X), L).",
      { filename: 'app/main.pl', readFile: (path) => files[path] },
    );
    expect(outcome(program, 'all(L)').bindings).toBe('[[leq(1,1)]]');
    expect(warningsOf(program)).toEqual(['missing-library: library(clpr) is not built in']);
  });
});

describe('clauses', () => {
  test("a program's definition wins over the library's, which keeps its own", () => {
    const program = load('append(_, _, mine).\nmember(_, _) :- fail.\nnot(_).\nlength(_, 0).');
    expect(
      outcome(program, 'append(a, b, X), union([a], [b], Y), not(true), length([a], N)').bindings,
    ).toBe('[mine,[a,b],1]');
    expect(warningsOf(program)).toEqual([
      'ignored-clause: length/2 is built in, so this is ignored',
    ]);
  });

  test('an unknown predicate is a warning, and an error only when it is called', () => {
    const program = load(
      ':- chr_constraint p/1.\np(1) <=> membre(1, []).\np(2) <=> p(1, 2).\np(3) <=> assertz(late), late.',
    );
    expect(warningsOf(program)).toEqual([
      'unknown-predicate: membre/2 is not defined; did you mean member/2?',
      'wrong-arity: p/2 is used, but p/1 is declared',
    ]);
    expect(outcome(program, 'p(1)').status).toBe('existence_error(procedure,membre/2)');
    expect(outcome(program, 'p(3)').status).toBe('true');
    expect(() => compile(':- chr_constraint p/1.\np(2) <=> p(1, 2).')).toThrow(
      'error[wrong-arity]',
    );
  });

  test('grammar rules', () => {
    const program = load(`sum(S) --> digit(D), ( "+" -> sum(R), { S is D + R } ; { S = D } ).
      digit(D) --> [C], \\+ "x", !, { D is C - 0'0 }.
      peek(X), [X] --> [X].
      twice(G) --> G, call(G).`);
    const goal = 'phrase(sum(S), `1+2+4`), phrase(peek(P), [a], R), phrase(twice(digit(D)), `33`)';
    expect(outcome(program, goal).bindings).toBe('[7,a,[a],3]');
  });

  test('clauses of a constraint are tried before it is posted', () => {
    const program = load(':- chr_constraint edge/1, go/1.\nedge(1).\ngo(X) <=> edge(X).');
    expect(outcome(program, 'go(1), go(2)').store).toEqual(['edge(2)']);
    expect(warningsOf(program)).toEqual([expect.stringMatching(/^shadowed-constraint: edge/)]);
  });

  test('single-sided clauses match one way', () => {
    const program = load('p(a) => write(a).\np(X), nonvar(X) => write(b).\np(_) => write(c).');
    expect(outcome(program, 'p(a), p(z), p(_), fail').output).toBe('abc');
  });

  test('an asserted predicate wins over the library too', () => {
    expect(outcome(load('go(X) :- assertz(last(a, b)), last(a, X).'), 'go(X)').bindings).toBe(
      '[b]',
    );
  });

  test('attributes call their hook', () => {
    const program = load('attr_unify_hook(Old, New) :- write(Old-New), Old \\== New.');
    const goal =
      'put_attr(X, m, 0), put_attr(X, m, 1), get_attr(X, m, V), \\+ X = 1, del_attr(X, m), X = V';
    expect(outcome(program, goal)).toMatchObject({ bindings: '[1,1]', output: '1-1' });
  });

  test('a program may read its own clauses', () => {
    expect(
      outcome(load('p(X) :- q(X).\nq(1).\nbody(B) :- clause(p(1), B).'), 'body(B)').bindings,
    ).toBe('[q(1)]');
  });
});

test.each([
  ...['constructor', '__proto__', 'toString', 'then', '$store', 'm', 'self', 'link', 'deref'],
  ...['*/', "it's", '"', 'a\\b', 'a\nb', '\u2028', '</script>', '`$' + '{x}`', 'λ', ''],
])('the atom %j stays data', (name) => {
  const text = formatTerm(atom(name));
  const solver = solverFor(`:- chr_type t ---> ${text} .
    :- chr_constraint ${text}(+t, ?), seen/1.
    (${text}) @ ${text}(${text}, Infinity) <=> ${text}(Éé), Infinity = ${text}(Éé), seen(${text}).
    ${text}(${text}).`);
  const x = solver.$variable();
  solver[name[0] === '$' ? `${name}/2` : name](name, x);
  expect(x.value).toEqual({ name, args: [name] });
  expect(solver.$store('seen')).toEqual([[name]]);
});

test('the manual lists every predicate and function', () => {
  const manual = readFileSync(new URL('../../../../docs/chr.md', import.meta.url), 'utf8');
  const names = [...PROVIDED, ...FUNCTIONS.keys()].map((id) => id.replace(/\/\d$/, ''));
  const listed = (name) => ['`', '/'].some((end) => manual.includes(`\`${name}${end}`));
  expect(names.filter((name) => !/^[$|:]/.test(name) && !listed(name))).toEqual([]);
});

test('variables are ordered by when the clause first names them', () => {
  const { createSolver } = load(`
    compared(R) :- X = f(A), Y = g(B), ( B @< A -> R = less ; R = greater ), nonvar(X-Y).
    sorted(N) :- X = f(A), Y = g(B), msort([B-2, A-1], [_-N|_]), nonvar(X-Y).`);
  expect(createSolver().$query('compared(R), sorted(N)')).toEqual({ R: 'greater', N: 1 });
});
