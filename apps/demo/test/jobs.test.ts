import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { examples as problems } from '../src/tabs/congruence/examples.js';
import { proveGoals, runSmt } from '../src/tabs/congruence/jobs.js';
import { examples as programs } from '../src/tabs/rules/examples.js';
import { check, run } from '../src/tabs/rules/jobs.js';
import { unifyTerms } from '../src/tabs/unification/jobs.js';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe('rules', () => {
  /** Makes the clock move by this much each time that it is read. */
  function setClock(milliseconds) {
    let now = 0;
    const spy = vi.spyOn(performance, 'now').mockImplementation(() => (now += milliseconds));
    onTestFinished(() => spy.mockRestore());
  }
  // A busy machine must not reach the limit on time.
  beforeEach(() => setClock(0));

  const runExample = (name, fields = {}) =>
    run(
      { ...programs.find((example) => example.name === name).input, skipped: 0, ...fields },
      () => {},
    );

  test('the sieve leaves the primes, and compiles directly', () => {
    const { store, code, problems } = runExample('Primes', { query: 'upto(12)' });
    expect(store.toSorted()).toEqual([11, 2, 3, 5, 7].map((p) => `prime(${p})`));
    expect(code).not.toMatch(/^import /m);
    expect(problems).toEqual([]);
  });

  test('the shortest way to town is 2 + 3 + 4', () => {
    expect(
      runExample('Shortest paths').store.filter((term) => term.startsWith('distance(town')),
    ).toEqual(['distance(town,9)']);
  });

  test('six queens have four answers', () => {
    expect(runExample('Queens').bindings).toEqual([['Columns', '[2,4,6,1,3,5]']]);
    expect([3, 4].map((skipped) => runExample('Queens', { skipped }).ending)).toEqual([
      'solved',
      'failed',
    ]);
  });

  test('a long run counts everything and lists the first 500', () => {
    const { trace, firings, store, storeSize } = runExample('Primes', { query: 'upto(4000)' });
    // 3,999 numbers are counted, the count ends, and all but the 550 primes are sifted.
    expect([trace.length, firings, store.length, storeSize]).toEqual([
      500,
      3999 + 1 + 3449,
      500,
      550,
    ]);
  });

  test.each(['upto(', 'X is foo + 1', 'missing(1)'])('the query %s is at fault', (query) => {
    expect(runExample('Primes', { query }).problems).toMatchObject([{ field: 'query' }]);
  });

  test.each([
    'g(X) <=> g(f(X, X, [a, b, c, d, e, f, g, h])).',
    'g(X) <=> append([a | X], X, Y), g(Y).',
    'g(X) <=> length(X, N), M is N + 3, square(M).',
  ])('a term that grows for ever is ended: %s', (rule) => {
    const program = `:- chr_constraint g/1, square/1.\nsquare(X) <=> Y is X * X, square(Y).\n${rule}`;
    expect(run({ program, query: 'g([])', skipped: 0 }, () => {})).toMatchObject({
      ending: 'limit',
      problems: [{ message: expect.stringContaining('a term has grown past') }],
    });
  });

  test('a term that grows slowly is ended by the time', () => {
    setClock(20);
    const program = ':- chr_constraint g/1.\ng(X) <=> g(f(X, [a, b, c])).';
    expect(run({ program, query: 'g(3)', skipped: 0 }, () => {}).ending).toBe('limit');
  });

  test('a long list is traced only at first, and its output is written once', () => {
    const program = `:- chr_constraint sum/2.
      sum([], S) <=> write(S).
      sum([X | Xs], S) <=> T is S + X, sum(Xs, T).`;
    const query = 'write(total), numlist(1, 30000, _Xs), sum(_Xs, 0)';
    const { ending, output, untraced, trace } = run({ program, query, skipped: 0 }, () => {});
    expect([ending, output, untraced]).toEqual(['solved', 'total450015000', true]);
    expect(trace[0].removed).toMatch(/^sum\(\[1,2,3/);
  });

  test('where growth cannot be seen, the time ends the query, unless the user lifts that', () => {
    setClock(1000);
    const program = 'g(0, _) :- !.\ng(N, X) :- M is N - 1, g(M, s(X)).';
    const request = { program, query: 'g(3000000, z)', skipped: 0 };
    expect(run(request, () => {}).ending).toBe('limit');
    expect(run({ ...request, unlimited: true }, () => {}).ending).toBe('solved');
  });

  test('the confluence check gives a witness, or nothing for a faulty program', async () => {
    const { input } = programs.find(({ name }) => name === 'Order matters');
    const { verdict, findings } = await check(input);
    expect([verdict, findings[0].rules[0].name]).toEqual(['not-confluent', 'take']);
    expect(new Set(findings[0].results).size).toBe(2);
    expect(await check({ program: 'a <=>' })).toBeNull();
  });

  test('a recursion ends at a depth of a million', () => {
    const program = 'down(0).\ndown(N) :- N > 0, M is N - 1, down(M), M >= 0.';
    const down = (depth) => run({ program, query: `down(${depth})`, skipped: 0 }, () => {});
    expect(down(900_000).ending).toBe('solved');
    expect(down(1_200_000).problems).toMatchObject([
      { message: expect.stringContaining('resource_error') },
    ]);
  });

  test('a program that only fills the store is ended', () => {
    const program = ':- chr_constraint n/1.\nn(X) ==> Y is X + 1, n(Y).';
    expect(run({ program, query: 'n(0)', skipped: 0 }, () => {}).problems).toMatchObject([
      { field: 'query', message: expect.stringContaining('past 100,000') },
    ]);
  });
});

describe('unification', () => {
  const unified = (left, right, trees = 'finite') => unifyTerms({ left, right, trees });

  test('a clash is marked in the text and in the graph', () => {
    const { outcome, graph } = unified('f(X, X)', 'f(a, g(b))');
    expect(
      outcome.culprits.map(({ field, span, node }) => [field, span.start, graph.nodes[node].label]),
    ).toEqual([
      ['right', 2, 'a'],
      ['right', 5, 'g'],
    ]);
  });

  test('only merges that join two classes are counted', () => {
    const { merges, graph } = unified('t(X, Y, X)', 't(f(X), f(f(Y)), Y)', 'rational');
    expect([graph.nodes.length, merges.length]).toEqual([7, 5]);
  });

  test('a variable is one node, and each _ its own', () => {
    expect(unified('f(X, _)', 'f(_, X)').graph.nodes.map(({ label }) => label)).toEqual([
      'f',
      'X',
      '_',
      'f',
      '_',
    ]);
    expect(unified('X', 'X').graph.roots).toEqual([0, 0]);
  });

  test('the occurs check can be turned off', () => {
    expect(unified('X', 'f(X)').outcome.ok).toBe(false);
    expect(unified('X', 'f(X)', 'rational').outcome.bindings).toEqual([['X', 'f(X)']]);
  });

  test.each([
    [198, true],
    [199, false],
    [100_000, false],
  ])('a term %i deep is unified (drawn: %s)', (depth, drawn) => {
    const { outcome, graph } = unified('X', `${'f('.repeat(depth)}a${')'.repeat(depth)}`);
    expect([outcome.ok, graph !== undefined]).toEqual([true, drawn]);
  });
});

describe('congruence', () => {
  test('a goal lights just the facts that it needs', () => {
    const problem = 'a = b.\nc = d.\nf(a) \\= e.\nf(b) = g.\n?- f(a) = f(b).\n?- g \\= e.';
    const lit = proveGoals({ problem }).findings.map(({ uses }) =>
      uses.map(({ start }) => start).sort((x, y) => x - y),
    );
    expect(lit).toEqual([[0], [0, 14, 25]]);
  });

  test('goals of both kinds follow from a contradiction, which is shown once', () => {
    const { findings } = proveGoals({ problem: 'a = b.\na \\= b.\n?- c = d.\n?- a \\= c.' });
    const verdict = 'follows from lines 1, 2, as anything does from a contradiction';
    const goal = { holds: true, verdict, chains: [] };
    expect(findings).toMatchObject([{ chains: [{ from: 'a' }] }, goal, goal]);
  });

  test.each([
    [100, true, true],
    [101, false, true],
    [119, false, true],
    [120, false, false],
  ])('a chain of %i equations holds (proof shown: %s, drawn: %s)', (length, shown, drawn) => {
    const { findings, drawing } = proveGoals({
      problem: `${lines(length, (i) => `c${i} = c${i + 1}.`)}\n?- c0 = c${length}.`,
    });
    expect([findings[0].holds, findings[0].chains.length > 0, drawing !== undefined]).toEqual([
      true,
      shown,
      drawn,
    ]);
  });

  test.each(['', 'f(a) = b. g(b) = a. h(a, b, a) = a.'])(
    'the classes of "%s" have finite places',
    (problem) => {
      expect(JSON.stringify(proveGoals({ problem }).drawing)).not.toMatch(/null|NaN|Infinity/);
    },
  );

  const { script } = problems[0].input;
  test.each(['', '(exit)\n', '; done', '(get-unsat-core)'])(
    'a script that ends in "%s" has one core',
    (end) => {
      const { answers, core } = runSmt({ script: script + end });
      expect(answers.map(({ text }) => text)).toEqual(['unsat', '(either left right goal)']);
      expect(core.map((span) => script.slice(span.start, span.end))).toEqual(
        ['either', 'left', 'right', 'goal'].map((name) => `:named ${name}`),
      );
    },
  );

  test('a script that turns cores off is not blamed', () => {
    const { answers, problems: faults } = runSmt({
      script: `(set-option :produce-unsat-cores false)${script}`,
    });
    expect([answers.map(({ text }) => text), faults]).toEqual([['unsat'], []]);
  });
});
