import { compound, parseTerm, variable } from '@equiv/terms';
import { isVariant, substitute, unify } from '@equiv/unify';
import { expect, test } from 'vitest';
import { equiv } from './run.js';

const json = (...args) => JSON.parse(equiv(['unify', ...args, '--json']).stdout);

test('prints the bindings, with operators', () => {
  expect(equiv(['unify', 'f(X, Y, _)', 'f((a :- Y), 1+2, c)'])).toEqual({
    status: 0,
    stdout: 'X = (a:-1+2)\nY = 1+2\n',
    stderr: '',
  });
  expect(equiv(['unify', 'a', 'a']).stdout).toBe('true\n');
});

test('gives JSON without operators, and names each _ that shows', () => {
  expect(json('f(__proto__, _, _G1)', 'f([1+_], a, b)')).toEqual({
    ok: true,
    bindings: Object.fromEntries([
      ['__proto__', '[+(1,_G2)]'],
      ['_G1', 'b'],
    ]),
    instance: 'f([+(1,_G2)],a,b)',
    shared: false,
  });
});

test('marks both places of a clash, on whichever side they are', () => {
  const { status, stdout } = equiv(['unify', 'f(X, X)', 'f(red, g(1))']);
  expect(status).toBe(1);
  expect(stdout.split('\n')).toEqual([
    'no unifier: red clashes with g/1',
    '<right>:1:3',
    ' 1 | f(red, g(1))',
    '   |   ^^^',
    '<right>:1:8',
    ' 1 | f(red, g(1))',
    '   |        ^^^^',
    '',
  ]);
  expect(json('[a]', '[a,b]')).toEqual({
    ok: false,
    bindings: {},
    instance: null,
    reason: {
      kind: 'clash',
      left: '[]',
      right: '[b]',
      path: [1],
      places: [
        { side: 'left', start: 2, end: 3 },
        { side: 'right', start: 3, end: 5 },
      ],
    },
  });
});

test('refuses a cycle, unless trees may be rational', () => {
  const terms = ['t(X, g(X))', 't(f(Y), Y)'];
  expect(equiv(['unify', ...terms]).stdout).toMatch(/^no unifier: Y occurs in g\(f\(Y\)\)/);
  expect(json(...terms).reason.places.map(({ side }) => side)).toEqual(['right', 'left']);
  expect(equiv(['unify', '--rational', ...terms]).stdout).toBe('X = f(Y)\nY = g(X)\n');
  expect(json('t(X,X)', 't(f(_),f(g(X)))', '--rational').bindings).toEqual({
    X: 'f(_G1)',
    _G1: 'g(X)',
  });
});

test.each([
  ['-8', 'X', '-8'],
  ['X', '-(8)', '-(8)'],
  ['-Var', '-h', '-(h)'],
  ['-', '-', '-'],
])('takes %s and %s for terms', (left, right, instance) => {
  expect(json(left, right).instance).toBe(instance);
});

test('names shared parts when the answer is too large as a tree', () => {
  const steps = Array.from({ length: 200 }, (_, i) => i);
  const left = `h(_S1,${steps.map((i) => `X${i + 1}`)},_,Y,Y)`;
  const right = `h(a,${steps.map((i) => `g(X${i},X${i})`)},X200,k(_),k(f(X200)))`;
  expect(equiv(['unify', left, right]).stdout).toContain('\nX200 = g(X199,X199)\n');

  const { bindings, instance, shared } = json(left, right);
  expect(shared).toBe(true);
  const names = compound('t', Object.keys(bindings).map(variable));
  const values = compound(
    't',
    Object.values(bindings).map((text) => parseTerm(text)),
  );
  const printed = substitute(parseTerm(instance), unify(names, values).bindings);
  const problem = parseTerm(left);
  const expected = substitute(problem, unify(problem, parseTerm(right)).bindings);
  expect(isVariant(printed, expected)).toBe(true);
});

test.each([
  [['f(a', 'b'], '<left>:1:4: error: the `(` at line 1, column 2 is still open'],
  [['a', 'f(a b)'], ' 1 | f(a b)\n   |     ^'],
  [['a', 'b', '--jsno'], "unknown option '--jsno'"],
  [['f(a,', 'b)', 'X'], 'expected two terms, not 3'],
  [['a'], "missing required argument 'right'"],
])('refuses %j', (args, message) => {
  const { status, stdout, stderr } = equiv(['unify', ...args]);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
});
