import { atom, compound, formatTerm, integer, parseTerm, variable } from '@equiv/terms';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EGraph, explain, extract, saturate } from '../src/index.js';
import { parseRules, rule } from '../src/text/index.js';

const SUMS = parseRules('X + Y => Y + X.  X + (Y + Z) <=> (X + Y) + Z.');

function run(term, rules, options, graphOptions) {
  const egraph = new EGraph(graphOptions);
  const root = egraph.add(typeof term === 'string' ? parseTerm(term) : term);
  const report = saturate(egraph, typeof rules === 'string' ? parseRules(rules) : rules, options);
  return { ...report, egraph, root, best: formatTerm(extract(egraph, root).term) };
}

/** A clock that moves a millisecond each time that it is read. */
function tickingClock() {
  let now = 0;
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => now++);
  onTestFinished(() => spy.mockRestore());
}

const folding = {
  make(node, [a, b]) {
    if (node.kind === 'integer') return node.value;
    return node.name === '+' && a !== undefined && b !== undefined ? a + b : undefined;
  },
  merge(a, b) {
    if (a !== undefined && b !== undefined && a !== b) throw new Error(`${a} is not ${b}`);
    return a ?? b;
  },
  modify(egraph, id, value) {
    if (value !== undefined) egraph.merge(id, egraph.add(integer(value)), 'fold');
  },
};

test.each(['simple', 'backoff'])('%s finds every order and bracketing of a sum', (scheduler) => {
  expect(run('a+b+c+d+e+f+g', SUMS, { scheduler, iterations: 100 })).toMatchObject({
    stop: 'saturated',
    nodes: 3 ** 7 - 2 ** 8 + 1 + 7,
    classes: 2 ** 7 - 1,
  });
});

test('works where code may not be made from text', () => {
  const refusing = vi.fn(function refuse() {
    throw new EvalError('not allowed');
  });
  vi.stubGlobal('Function', refusing);
  const { nodes } = run('a+b+c+d+e', SUMS, { compile: true });
  vi.unstubAllGlobals();
  expect([nodes, refusing.mock.calls.length]).toEqual([185, 1]);
});

test('back-off lets a quiet rule work while a busy one rests', () => {
  const rules = [...SUMS, ...parseRules('t(u(X)) => u(t(X)).')];
  const term = `k(a+b+c+d+e+f+g+h+i, t(${'u('.repeat(12)}z${')'.repeat(12)}))`;
  const end = parseTerm(`${'u('.repeat(12)}t(z)${')'.repeat(12)}`);
  const reaches = (scheduler) =>
    run(term, rules, { scheduler, nodes: 10_000, iterations: 12 }).egraph.lookup(end) !== undefined;
  expect([reaches('simple'), reaches({ matchLimit: 100 })]).toEqual([false, true]);
});

test.each([0, 19, 20, 100, 1234])('never passes a limit of %i nodes', (nodes) => {
  const report = run('a+b+c+d+e+f+g+h+i+j', SUMS, { nodes, scheduler: 'simple' });
  expect(report.stop).toBe('nodes');
  expect(report.nodes).toBeLessThanOrEqual(Math.max(nodes, 19));
  expect(report.nodes).toBeGreaterThanOrEqual(nodes - 1);
});

test.each([true, false])('the time limit ends a search that finds nothing', (compile) => {
  // One class with 2,000 nodes, in which the pattern tries 2000^3 rows.
  const egraph = new EGraph();
  const first = egraph.add(atom('a'));
  for (let i = 0; i < 2000; i++) egraph.merge(first, egraph.add(parseTerm(`f(${i}, a)`)));
  egraph.add(parseTerm('g(a)'));
  tickingClock();
  const rules = parseRules('g(f(_, f(_, f(_, h(_))))) => b.');
  const report = saturate(egraph, rules, { timeout: 50, compile });
  expect(report).toMatchObject({ stop: 'time', iterations: 1 });
});

test('the limits end an analysis that would never settle', () => {
  const counting = {
    make: (_, [below = 0]) => below + 1,
    merge: Math.max,
  };
  tickingClock();
  const cyclic = run('f(a)', 'f(a) => a.', { timeout: 50 }, { analysis: counting });
  expect(cyclic).toMatchObject({ stop: 'time', best: 'a' });
  const modify = (egraph, id) => egraph.add(parseTerm('s(X)'), { X: id });
  const growing = run('z', [], { nodes: 40 }, { analysis: { ...counting, modify } });
  expect(growing).toMatchObject({ stop: 'nodes', nodes: 40 });
});

test('a goal is tried first, and a stopped run can go on', () => {
  const { egraph, root, stop } = run('a+b+c+d', SUMS, { iterations: 1 });
  expect(stop).toBe('iterations');
  const goal = [root, egraph.add(parseTerm('d+b+c+a'))];
  expect(saturate(egraph, SUMS, { goal }).stop).toBe('goal');
  expect(saturate(egraph, SUMS, { goal })).toMatchObject({ stop: 'goal', iterations: 0 });
  expect(saturate(egraph, SUMS, { goal: () => false }).stop).toBe('saturated');
});

test('what the progress function adds is rewritten too', () => {
  const egraph = new EGraph();
  const onIteration = ({ iterations }) => iterations === 1 && egraph.add(parseTerm('a+b'));
  expect(saturate(egraph, SUMS, { onIteration })).toMatchObject({ nodes: 4, iterations: 3 });
});

test('a condition is asked again when only a fact has changed', () => {
  const rules = [
    rule('cancel', 'X / X', '1', ({ X }, egraph) => Boolean(egraph.fact(X))),
    ...parseRules('k => m.  m => 1 + 2.'),
  ];
  expect(run('k/k + y/y + 0/0', rules, {}, { analysis: folding }).best).toBe('1+y/y+0/0');
});

test('a computed right side may use the variables, or decline', () => {
  const unroll = rule('unroll', 'pow(X, N)', ({ N }, egraph) => {
    const n = egraph.fact(N);
    if (n === undefined) return undefined;
    return n === 1n ? variable('X') : parseTerm(`X * pow(X, ${n - 1n})`);
  });
  const { egraph, root } = run('f(pow(a, 1+2), pow(a, n))', [unroll], {}, { analysis: folding });
  expect(egraph.lookup(parseTerm('f(a*(a*a), pow(a, n))'))).toBe(egraph.find(root));
});

test('folding appears in an explanation under its reason', () => {
  const options = { analysis: folding, explanations: true };
  const { egraph, root } = run('f(1+2+x)', '3+X => g(X).', {}, options);
  const { steps } = explain(egraph, root, egraph.add(parseTerm('f(g(x))')));
  expect(steps.map(({ term, rule, path }) => [formatTerm(term), rule, path])).toEqual([
    ['f(3+x)', 'fold', [0, 0]],
    ['f(g(x))', '3+X => g(X)', [0]],
  ]);
});

test('a contradiction in the analysis can be rolled back', () => {
  const { egraph } = run('f(x+1, 5, 2)', [], {}, { analysis: folding });
  const id = (text) => egraph.lookup(parseTerm(text));
  expect(() => egraph.merge(id('5'), id('2'))).toThrow('5 is not 2');
  expect(egraph.classCount).toBe(6);
  const mark = egraph.checkpoint();
  expect(() => saturate(egraph, parseRules('x+1 => 5.  x => 2.'))).toThrow(/is not/);
  expect(() => egraph.rebuild()).toThrow(/is not/);
  egraph.rollback(mark);
  expect([egraph.classCount, egraph.fact(id('x'))]).toEqual([6, undefined]);
  saturate(egraph, parseRules('x => 4.'));
  expect(id('x+1')).toBe(id('5'));
});

test('facts that are objects need equal(), and say so', () => {
  const analysis = {
    make: (node, sets) =>
      sets.length ? new Set(sets.flatMap((s) => [...s])) : new Set([node.name]),
    merge: (a, b) => new Set([...a].filter((name) => b.has(name))),
  };
  const rules = 'X - X => zero.  X + zero => X.';
  expect(() => run('f(a + (b-b))', rules, {}, { analysis })).toThrow(/equal\(\)/);
  const equal = (a, b) => a.size === b.size;
  const { egraph, root } = run('f(a + (b-b))', rules, {}, { analysis: { ...analysis, equal } });
  expect(egraph.fact(root)).toEqual(new Set(['a']));
});

test.each([
  [(node) => new Set([node.name]), (a, b) => a.add(...b)],
  [(node) => ({ names: [node.name] }), (a, b) => a.names.push(...b.names) && a],
  [(node) => ({ last: node.name }), Object.assign],
])('a merge that changes a fact in place is refused %#', (make, merge) => {
  const egraph = new EGraph({ analysis: { make, merge } });
  expect(() => egraph.merge(egraph.add(atom('a')), egraph.add(atom('b')))).toThrow(/in place/);
});

test('facts are up to date after a run that the clock cut short', () => {
  const egraph = new EGraph({ analysis: { ...folding, modify: undefined } });
  const root = egraph.add(parseTerm(`x${'+1'.repeat(500)}`));
  tickingClock();
  expect(saturate(egraph, parseRules('x => 0.'), { timeout: 10 }).stop).toBe('time');
  expect(egraph.fact(root)).toBe(500n);
});

test('terms, patterns and explanations may be very deep', () => {
  const nest = (leaf) => {
    let term = leaf;
    for (let i = 0; i < 20_000; i++) term = compound('s', [term]);
    return compound('top', [term]);
  };
  const egraph = new EGraph({ explanations: true });
  const [a, b] = [egraph.add(nest(atom('a'))), egraph.add(nest(atom('b')))];
  saturate(egraph, parseRules('a => b.'));
  expect(explain(egraph, a, b).steps.map(({ path }) => path.length)).toEqual([20_001]);
  expect(extract(egraph, a).cost).toBe(20_002);
  saturate(egraph, [rule('peel', nest(variable('X')), 'X')]);
  expect(extract(egraph, a).cost).toBe(1);
});

test('a long run, which files its nodes afresh, can be rolled back', () => {
  const egraph = new EGraph();
  const term = parseTerm('t(a+b+c+d+e+f+g+h, b+a, a+b)');
  const root = egraph.add(term);
  const counts = [1, 2].map(() => {
    const mark = egraph.checkpoint();
    const { nodes } = saturate(egraph, SUMS, { scheduler: 'simple' });
    const swapped = parseTerm('t(a+b+c+d+e+f+g+h, a+b, b+a)');
    expect(egraph.lookup(swapped)).toBe(egraph.find(root));
    egraph.rollback(mark);
    expect([egraph.lookup(term), egraph.lookup(swapped)]).toEqual([root, undefined]);
    return nodes;
  });
  expect(counts).toEqual([1, 2].map(() => 3 ** 8 - 2 ** 9 + 1 + 8 + 1));
});
