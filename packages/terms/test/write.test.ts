import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  atom,
  compound,
  formatTerm,
  integer,
  nameSharedParts,
  parseTerm,
  variable,
} from '../src/index.js';
import { operators, term } from './arbitraries.js';

test.each([
  'a:-b,c;d->e',
  'f((a:-b),(a,b),-)',
  '- 1',
  '- -1',
  '1- -1',
  '- (a,b)',
  '(-)=(*)',
  '1-(2-3)',
  '(- 1)^2',
  'a mod (b+c)',
  'f(x)is[1]',
  '\\+ {a}',
  "[a,'B','[]',[],{},'.','/*',',','|',;|T]",
  "'a\\nb\\'\\u001B'+\"\\\"'\"",
  '[1.0,10000000000.0,1.0e+15,1.5e-7,0.0001,-0.0,1.0Inf,1.5NaN]',
])('writes %s', (text) => {
  expect(formatTerm(parseTerm(text))).toBe(text);
});

test.each([
  ['\'A b\'+"c"', { quoted: false }, 'A b+c'],
  ['[a+b,{c}]', { ignoreOps: true }, '[+(a,b),{c}]'],
  ['{c}', { braceTerms: false }, '{}(c)'],
  ['a+b', { priority: 499 }, '(a+b)'],
  ['f(a,[b,c])', { spacing: 'next_argument' }, 'f(a, [b, c])'],
  ["'\\e'", { unicodeEscapes: false }, "'\\x1B\\'"],
  ["'$VAR'(1)", {}, "'$VAR'(1)"],
  ["['$VAR'(27),'$VAR'('N'),'$VAR'(n)]", { numberVars: true }, "[B1,N,'$VAR'(n)]"],
])('writes %s with %j', (text, options, expected) => {
  expect(formatTerm(parseTerm(text), options)).toBe(expected);
});

test('what is written reads back as the same term', () => {
  const style = fc.record({
    ignoreOps: fc.boolean(),
    braceTerms: fc.boolean(),
    unicodeEscapes: fc.boolean(),
    spacing: fc.constantFrom('standard', 'next_argument'),
  });
  const roundTrip = fc.property(term, style, (original, options) => {
    const text = formatTerm(original, { operators, ...options });
    expect(parseTerm(text, { operators }), text).toStrictEqual(original);
  });
  fc.assert(roundTrip, { seed: 3, numRuns: 5000 });
});

test('an anonymous variable gets a free name only when it occurs twice', () => {
  const twice = variable('_');
  const args = [twice, variable('_'), variable('_G1'), twice];
  expect(formatTerm(compound('f', args))).toBe('f(_G2,_,_G1,_G2)');
});

function doubled(leaf, times) {
  let result = leaf;
  for (let i = 0; i < times; i++) result = compound('g', [result, result]);
  return result;
}

test('shared parts are written out while that is affordable, and named after that', () => {
  expect(formatTerm(doubled(atom('a'), 2))).toBe('g(g(a,a),g(a,a))');
  expect(formatTerm(doubled(atom('a'), 18))).toHaveLength(5 * 2 ** 18 - 4);
  const text = formatTerm(doubled(variable('_S1'), 2000));
  expect(text).toMatch(/^@\(g\(_S2000,_S2000\),\[_S2=g\(_S1,_S1\),_S3=g\(_S2,_S2\),/);
});

test('nameSharedParts names what several terms share, past the limit only', () => {
  const part = doubled(atom('a'), 2);
  const terms = [part, compound('f', [part])];
  expect(nameSharedParts(terms, 8)).toEqual({ terms, parts: [] });
  const named = nameSharedParts(terms, 7);
  expect(named.terms.map((each) => formatTerm(each))).toEqual(['_S2', 'f(_S2)']);
  expect(named.parts.map((pair) => formatTerm(compound('=', pair)))).toEqual([
    '_S1=g(a,a)',
    '_S2=g(_S1,_S1)',
  ]);
});

test('nameSharedParts counts long text as many nodes', () => {
  expect(nameSharedParts([doubled(atom('a'), 12)]).parts).toHaveLength(0);
  expect(nameSharedParts([doubled(atom('a'.repeat(1e5)), 12)]).parts).toHaveLength(11);
});

test('an object that contains itself is written finitely', () => {
  const args = [];
  const loop = compound('f', args);
  args.push(loop);
  expect(formatTerm(loop)).toBe('@(_S1,[_S1=f(_S1)])');
});

test('wrong arguments are refused', () => {
  expect(() => formatTerm('f(a)')).toThrow(/^formatTerm: expected a term, found string/);
  expect(() => formatTerm(compound('f', [undefined]))).toThrow(/^formatTerm: expected a term/);
  expect(() => formatTerm(atom('a'), { spacing: 'wide' })).toThrow(RangeError);
  expect(() => integer(2 ** 53)).toThrow(RangeError);
  expect(() => compound('f', atom('a'))).toThrow(TypeError);
});
