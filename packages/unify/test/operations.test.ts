import { compound, parseTerm, variable } from '@equiv/terms';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compose,
  generalize,
  isVariant,
  match,
  renameApart,
  substitute,
  subsumes,
  Unifier,
  unify,
  variablesOf,
} from '../src/index.js';
import { apply, canonical, functor, naiveMatch, names, show, terms } from './model.js';

const term = terms('ABC');
const substitution = fc
  .array(fc.tuple(fc.constantFrom(...'ABC'), terms('ABC', 1)), { maxLength: 3 })
  .map((entries) => new Map(entries));
/** Two terms, of which the second is often an instance of the first. */
const related = fc.oneof(
  fc.tuple(term, term),
  fc.tuple(term, substitution).map(([general, bindings]) => [general, apply(general, bindings)]),
);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 6, numRuns: 1000 });
const reread = (each) => parseTerm(show(each));

test('match, subsumes and isVariant agree with the model', () => {
  check(related, ([general, specific]) => {
    const expected = naiveMatch(general, specific);
    expect(match(general, specific)).toEqual(expected);
    const untouched = !!expected && show(apply(specific, expected)) === show(specific);
    expect(subsumes(general, specific)).toBe(untouched);
    expect(isVariant(general, specific)).toBe(canonical(general) === canonical(specific));
  });
});

test('substitute and compose agree with the model', () => {
  check(term, substitution, substitution, (original, first, second) => {
    expect(substitute(original, first)).toEqual(apply(original, first));
    const composed = compose(first, second);
    expect(apply(original, composed)).toEqual(apply(apply(original, first), second));
    for (const [name, value] of composed) expect(show(value)).not.toBe(name);
  });
});

test('variablesOf lists by first appearance, and renameApart leaves none in common', () => {
  check(term, (original) => {
    expect([...variablesOf(original).keys()]).toEqual([...new Set(names(original))]);
    const renamed = renameApart(original);
    expect(isVariant(original, renamed)).toBe(true);
    for (const key of variablesOf(renamed).keys()) expect(key).toEqual(variable('_'));
  });
});

test('generalize agrees with Plotkin, and its substitutions give the terms back', () => {
  const plotkin = (a, b) => {
    if (show(a) === show(b)) return a;
    if (functor(a) !== functor(b)) return variable(`${show(a)} or ${show(b)}`);
    return compound(
      a.name,
      a.args.map((arg, i) => plotkin(arg, b.args[i])),
    );
  };
  check(related, ([a, b]) => {
    const result = generalize(a, reread(b));
    expect(isVariant(result.term, plotkin(a, b))).toBe(true);
    expect(substitute(result.term, result.left)).toEqual(a);
    expect(substitute(result.term, result.right)).toEqual(b);
  });
});

test('a substitution must be a Map', () => {
  expect(() => substitute(variable('X'), { X: variable('Y') })).toThrow(/^substitute: .* a Map/);
});

test('every operation works on other trees: here arrays, with numbers as variables', () => {
  let next = 100;
  const adapter = {
    variableKey: (tree) => (typeof tree === 'number' ? tree : undefined),
    symbol: (tree) => (Array.isArray(tree) ? tree[0] : tree),
    children: (tree) => (Array.isArray(tree) ? tree.slice(1) : []),
    rebuild: (tree, children) => [tree[0], ...children],
  };
  const options = { adapter: { ...adapter, fresh: () => next++ } };
  const { bindings } = unify(['->', 0, ['list', 0]], ['->', '', 1], options);
  expect([...bindings]).toEqual([
    [0, ''],
    [1, ['list', '']],
  ]);
  expect(substitute(['pair', 1, 0], bindings, options)).toEqual(['pair', ['list', ''], '']);
  expect(match(['pair', 1, 1], ['pair', 0, 0], options)).toEqual(new Map([[1, 0]]));
  expect(subsumes(['pair', 1, 1], ['pair', 0, 2], options)).toBe(false);
  expect(renameApart(['pair', 0, 0], options)).toEqual(['pair', 100, 100]);
  expect(generalize(['f', 'a', 'a'], ['f', 'b', 'b'], options).term).toEqual(['f', 101, 101]);
  expect(compose(new Map([[1, 0]]), bindings, options).get(1)).toBe('');

  const unifier = new Unifier({ adapter });
  unifier.unify(0, ['list', 1], 'first');
  expect(unifier.unify(1, 0, 'second').labels).toEqual(['first', 'second']);
  expect(() => unifier.unify(['list', 7], ['list', null])).toThrow(/cannot be null/);
  expect(() => match(['list', 7], ['list', undefined], options)).toThrow(/cannot be null/);
  expect(() => unifier.fresh()).toThrow('Unifier.fresh: the adapter has no fresh() method');
});

test.each([null, false])('a variableKey that gives %s is an error', (key) => {
  const adapter = {
    variableKey: () => key,
    symbol: (tree) => tree,
    children: () => [],
    rebuild: (tree) => tree,
  };
  const message = `the adapter's variableKey() gave ${key}`;
  expect(() => match('int', 'bool', { adapter })).toThrow(`match: ${message}`);
  expect(() => new Unifier({ adapter }).unify('int', 'bool')).toThrow(`Unifier: ${message}`);
});

test('a misspelt option, or another name of one, is refused', () => {
  const x = { kind: 'variable', name: 'X' };
  expect(() => new Unifier({ occursCheck: false })).toThrow('occursCheck; did you mean rational?');
  expect(() => match(x, x, { adaptor: {} })).toThrow('match: there is no option adaptor');
  expect(match(x, x, { rational: true, comment: 'ignored' })).toBeDefined();
});
