// What Equiv cannot answer as SWI-Prolog would is an error that names the cause, and changes nothing.
import { describe, expect, test } from 'vitest';
import { FailureError, load, PrologError } from '../../src/index.js';
import { startSolver } from '../../src/runtime/linked.js';
import { runsOn } from '../../src/runtime/solver/version.js';
import { solverFor, storeOf } from './outcome.js';

const loadFiles = (files) =>
  load(files['main.pl'], { filename: 'main.pl', readFile: (path) => files[path] });

describe('a goal that needs what is not here', () => {
  const program = load(`:- use_module(library(clpfd)).
    :- chr_constraint mark/0, gate/1.
    :- table path/2, best(_, min).
    path(a, b).
    best(a, 1).
    gate(X) <=> X #> 5, X #< 3 | true.
    first(X) :- X #> 5, X #< 3, !.
    first(none).
    count(N) :- aggregate_all(count, (X #> 5, X #< 3), N).`);

  test.each([
    ['X #> 5, X #< 3', 'clpfd'],
    ['\\+ (X #> 5, X #< 3)', 'clpfd'],
    ['( X #> 5, X #< 3 *-> true ; true ), X = 1', 'clpfd'],
    ['first(X), X = none', 'clpfd'],
    ['findall(a, (X #> 5, X #< 3), L)', 'clpfd'],
    ['count(N)', 'clpfd'],
    ['gate(X), X = 1', 'clpfd'],
    ['X in 1..3', 'clpfd'],
    ['path(a, X)', 'tabling'],
    ['best(a, X)', 'tabling'],
    ['set_random(seed(1))', 'set_random'],
    ['set_prolog_flag(prefer_rationals, true)', 'prefer_rationals'],
    ['read(X)', 'input'],
    ['use_module(file)', 'loading a file'],
    ['X is 1 rdiv 3', 'rational numbers'],
    ['open(file, read, S)', 'files'],
    ['thread_create(true, Id)', 'concurrency'],
    ['call_with_depth_limit(true, 5, R)', 'inferences'],
    ['statistics(inferences, N)', 'inferences'],
    ['halt(3)', 'status 3'],
  ])('%s names %s, and cannot be caught', (goal, feature) => {
    const solver = program.createSolver();
    const ask = () => solver.$query(`mark, catch((${goal}), _, true)`);
    expect(ask).toThrow(PrologError);
    expect(ask).toThrow(feature);
    expect(storeOf(solver)).toEqual([]);
    expect(solver.$query('X #= 1 + 2')).toEqual({ X: 3 });
  });
});

test.each([
  [{ 'main.pl': ':- include(absent).' }, 'absent is not among the files'],
  [{ 'main.pl': ':- ensure_loaded(absent).' }, 'absent is not among the files'],
  [{ 'main.pl': ':- use_module(place(absent)).' }, 'file_search_path'],
  [{ 'main.pl': ':- include(a).', 'a.pl': ':- include(a).' }, 'includes itself'],
  [{ 'main.pl': 'p(1).\n:- [a].', 'a.pl': 'p(2).' }, 'declare it multifile'],
  [{ 'main.pl': ':- set_prolog_flag(var_prefix, true).' }, 'var_prefix'],
  [{ 'main.pl': ':- chr_constraint a/0.\na ==> true pragma no_history.' }, 'no_history'],
  [
    {
      'main.pl': ':- use_module(a).\nhelp.',
      'a.pl': ':- module(a, [go/1]).\n:- module_transparent go/1.\ngo(G) :- G.\nhelp.',
    },
    'module_transparent',
  ],
])('%j is refused', (files, message) => {
  expect(() => loadFiles(files)).toThrow(message);
});

test('two modules cannot make the same predicate at run time', () => {
  const keeper = (name) => `:- module(${name}, [${name}/1]).\n${name}(F) :- assertz(F).`;
  const files = { 'main.pl': ':- use_module([a, b]).', 'a.pl': keeper('a'), 'b.pl': keeper('b') };
  const solver = loadFiles(files).createSolver();
  expect(solver.$query('a(f(1)), a(f(2)), b(g(3)), findall(X, a:f(X), L)').L).toEqual([1, 2]);
  expect(() => solver.$query('b(f(3))')).toThrow('declare f/1 dynamic in a and in b');
});

test('a directive that fails or throws is not lost', () => {
  expect(() => load('\n:- fail.').createSolver()).toThrow(FailureError);
  const program = load('\n:- _ is 1 // 0.');
  expect(() => program.createSolver()).toThrow(/^program.chr:2: .*division by zero/);
  const heard = [];
  program.createSolver({ onWarning: (text) => heard.push(text) });
  expect(heard).toEqual([expect.stringContaining('division by zero')]);
  expect(() => load(':- read(_).').createSolver({ onWarning() {} })).toThrow('input');
});

test('with check_guard_bindings set to error, a guard that binds throws', () => {
  const solver = solverFor(`:- chr_option(check_guard_bindings, error).
    :- chr_constraint p/1.
    p(X) <=> X = 1 | true.`);
  expect(solver.$query('p(1), p(2)')).toEqual({});
  expect(() => solver.$query('p(_)')).toThrow('instantiation_error');
});

test('findall lists a large web of constraints, and refuses to bind a copy that lacks them', () => {
  const solver = solverFor(`:- chr_constraint link/2.
    link(X, X) <=> true.
    links(L) :- length(Xs, 3000), foldl([Y, X, Y]>>link(X, Y), Xs, _, _), findall(C, find_chr_constraint(C), L).`);
  expect(solver.$query('\\+ \\+ (links(_L), length(_L, 3000), _L = [link(1, 1)|_])')).toBeDefined();
  for (const use of ['_X = 1', 'link(_X, a)']) {
    expect(() => solver.$query(`links(_L), last(_L, link(_X, _)), ${use}`)).toThrow(
      'copy_term_nat',
    );
  }
});

test('a call is taken back if onChange throws', () => {
  const heard = [];
  const onChange = (added, removed) => {
    if (added.some(({ args }) => args[0] === 13)) throw new Error('unlucky');
    heard.push([added, removed].map((some) => some.map(({ args }) => args[0])));
  };
  const solver = solverFor(':- chr_constraint top/1.\ntop(A) \\ top(B) <=> A >= B | true.', {
    onChange,
  });
  solver.top(1);
  expect(() => solver.top(13)).toThrow('unlucky');
  expect(() => solver.$query('top(13)')).toThrow('unlucky');
  expect(storeOf(solver)).toEqual(['top(1)']);
  solver.top(2);
  expect(heard).toEqual([
    [[1], []],
    [[2], [1]],
  ]);
});

test('a record that looks like a term keeps its other members', () => {
  const solver = solverFor(':- chr_constraint job(+any).');
  const jobs = [
    { name: 'ls', args: ['-l'], folder: '/' },
    { kind: 'string', value: 'a', id: 1 },
    { kind: 'atom' },
  ];
  for (const job of jobs) solver.job(job);
  expect(solver.$store('job').flat()).toEqual(jobs);
});

test('a module for another runtime says to compile it again', () => {
  for (const compiler of [undefined, '999.0.0']) {
    const program = { compiler, operators: [], rules: [], link() {} };
    expect(() => startSolver(program)).toThrow('compile it again');
  }
});

test.each([
  ['0.1.0', '0.1.0', true],
  ['0.1.2', '0.1.10', true],
  ['1.2.3', '1.3.0', true],
  ['0.1.1', '0.1.0', false],
  ['0.1.0', '0.2.0', false],
  ['0.0.1', '0.0.2', false],
  ['1.9.0', '2.0.0', false],
  ['1.0.0-rc.1', '1.0.0-rc.1', true],
  ['1.0.0-rc.1', '1.1.0', false],
])('whether a module of %s fits the runtime of %s: %s', (compiler, runtime, fits) => {
  expect(runsOn(compiler, runtime)).toBe(fits);
});
