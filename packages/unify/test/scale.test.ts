import { atom, compound, variable } from '@equiv/terms';
import { describe, expect, test } from 'vitest';
import {
  compose,
  generalize,
  isVariant,
  match,
  renameApart,
  substitute,
  subsumes,
  termAdapter,
  Unifier,
  unify,
  variablesOf,
} from '../src/index.js';
import { doubled, nest, tuple } from './model.js';
import { seeded, T, unifierWith } from './types.js';

// Nothing here is timed. Where a slower algorithm would be exponential or quadratic, the sizes
// are such that it would time out.

const X = variable('X');
const a = atom('a');
const f = (...args) => compound('f', args);
const numbered = (prefix, i) => variable(`${prefix}${i}`);
const range = (n, make) => Array.from({ length: n }, (_, i) => make(i));

describe.each([
  ['deep terms', (leaf) => nest(20_000, leaf, (inner) => f(inner))],
  ['terms that are huge as trees', (leaf) => doubled(300, leaf)],
])('%s', (_, around) => {
  const [open, closed, other] = [around(X), around(a), around(variable('Y'))];

  test('unify and fail to', () => {
    expect(unify(open, closed).bindings).toEqual(new Map([['X', a]]));
    expect(unify(closed, around(atom('b'))).reason.left).toBe(a);
    expect(unify(X, open).reason.term === open).toBe(true);
    expect(unify(X, open, { rational: true }).bindings.get('X') === open).toBe(true);
  });

  test('unify incrementally', () => {
    const unifier = new Unifier();
    expect(unifier.unify(X, open, 0).labels).toEqual([0]);
    expect(unifier.unify(open, other, 1).ok).toBe(true);
    expect(unifier.unify(other, closed, 2).ok).toBe(true);
    expect(unifier.unify(X, atom('b'), 3).labels).toEqual([1, 2, 3]);
    expect(unifier.explain(unifier.resolve(open), open)).toEqual([1, 2]);
  });

  test('go through every other operation', () => {
    const bindings = match(f(open, X, open), f(closed, a, around(a)));
    expect(isVariant(substitute(open, bindings), closed)).toBe(true);
    expect(isVariant(compose(new Map([['Z', open]]), bindings).get('Z'), closed)).toBe(true);
    expect(subsumes(open, closed)).toBe(true);
    expect([...variablesOf(open).keys()]).toEqual(['X']);
    expect(isVariant(generalize(closed, other).term, renameApart(open))).toBe(true);
  });
});

test('the family that is exponential for Robinson takes a linear number of looks', () => {
  const looksAt = (n, solve) => {
    const chain = (name) => range(n, (i) => f(numbered(name, i), numbered(name, i)));
    const variables = (name) => range(n, (i) => numbered(name, i + 1));
    const left = tuple([...variables('X'), ...variables('Y'), numbered('X', n)]);
    const right = tuple([...chain('X'), ...chain('Y'), numbered('Y', n)]);
    let looks = 0;
    const variableKey = (term) => ++looks && termAdapter.variableKey(term);
    expect(solve(left, right, { adapter: { ...termAdapter, variableKey } }).ok).toBe(true);
    return looks;
  };
  const incrementally = (left, right, options) => new Unifier(options).unify(left, right);
  for (const solve of [unify, incrementally]) {
    expect(looksAt(10_000, solve) / looksAt(1000, solve)).toBeLessThan(11);
  }
});

test('many variables bound to one wide term are compared without reading it again', () => {
  const n = 50_000;
  const [wide, copy] = [0, 1].map(() => tuple(range(n, () => atom('a'))));
  const variables = range(n, (i) => numbered('V', i));
  const left = tuple([...variables, ...variables]);
  const right = tuple([...range(n, () => wide), ...range(n, () => copy)]);
  expect(unify(left, right).bindings.size).toBe(n);
});

const N = 30_000;

test.each([
  ['upwards', (i) => i],
  ['downwards', (i) => N - 1 - i],
  ['in scattered order', (i) => (i * 7919) % N],
])('a long chain is built %s, resolved at every link, and explained', (_, order) => {
  const unifier = new Unifier();
  for (let i = 0; i < N; i++) {
    unifier.unify(numbered('X', order(i) + 1), f(numbered('X', order(i))), i);
  }
  const values = range(N + 1, (i) => unifier.resolve(numbered('X', N - i)));
  expect(values[0].args[0] === values[1]).toBe(true);
  expect(unifier.unify(numbered('X', 0), numbered('X', N), N).labels).toHaveLength(N + 1);
});

test('variables deep in one large term are bound to another, one call each', () => {
  const unifier = new Unifier();
  const large = nest(N, variable('End'), (inner) => f(inner));
  unifier.unify(
    X,
    nest(N, a, (inner, i) => f(numbered('V', i), inner)),
  );
  const outcomes = range(N, (i) => unifier.unify(numbered('V', N - 1 - i), f(large)));
  expect(outcomes.every((outcome) => outcome.ok)).toBe(true);
  expect(unifier.unify(variable('End'), X).reason.kind).toBe('occurs');
});

test('an explanation that needs one long proof many times walks it once', () => {
  const unifier = new Unifier();
  const n = N / 2;
  for (let i = 0; i < n; i++) unifier.unify(numbered('A', i), numbered('A', i + 1), 'chain');
  const sides = [0, n].map((end) => tuple(range(n, () => numbered('A', end))));
  expect(unifier.explain(...sides)).toEqual(['chain']);
});

describe('looks at terms grow linearly', () => {
  /** How many times more often the adapter is asked, when a run is four times as long. */
  const growth = (run) => {
    const [few, many] = [500, 2000].map((n) => {
      let looks = 0;
      const variableKey = (term) => ++looks && termAdapter.variableKey(term);
      run(new Unifier({ adapter: { ...termAdapter, variableKey } }), n);
      return looks;
    });
    return many / few;
  };

  test('when two towers are built and made equal storey by storey', () => {
    const ratio = growth((unifier, n) => {
      for (let i = 0; i < n; i++) {
        for (const name of 'XY')
          unifier.unify(numbered(name, i + 1), f(numbered(name, i), numbered(name, i)));
        expect(unifier.unify(numbered('X', i + 1), numbered('Y', i + 1)).ok).toBe(true);
      }
    });
    expect(ratio).toBeLessThan(5);
  });

  test('when every line has an error, and all share one variable', () => {
    const ratio = growth((unifier, n) => {
      for (let i = 0; i < n; i++) {
        unifier.unify(X, numbered('U', i), `use ${i}`);
        unifier.unify(numbered('V', i), f(numbered('U', i)), `wrap ${i}`);
        expect(unifier.unify(X, numbered('V', i), 'loop').labels).toEqual([
          `use ${i}`,
          `wrap ${i}`,
          'loop',
        ]);
      }
    });
    expect(ratio).toBeLessThan(5);
  });

  test('when each new variable is put in a type, and then bound to all that came before', () => {
    const ratio = growth((unifier, n) => {
      for (let i = 0; i < n; i++) {
        unifier.unify(numbered('P', i + 1), f(numbered('Q', i)));
        const checkpoint = unifier.checkpoint();
        unifier.unify(numbered('Q', i), f(a, numbered('P', i)));
        unifier.rollback(checkpoint);
        unifier.unify(numbered('Q', i), f(numbered('P', i)));
      }
    });
    expect(ratio).toBeLessThan(5);
  });
});

test('the occurs check stays right once large terms have moved it to a graph', () => {
  const pick = seeded(11);
  const unifier = new Unifier();
  let children = new Map();
  const marks = [];
  const reaches = (from, to) => {
    const seen = new Set([from]);
    for (const node of seen) for (const child of children.get(node) ?? []) seen.add(child);
    return seen.has(to);
  };
  const large = nest(3000, a, (inner) => f(inner));
  let cycles = 0;
  for (let step = 0; step < 6000; step++) {
    const [parent, ...args] = range(3, () => pick(80));
    if (marks.length === 0 || pick(40) === 0) marks.push([unifier.checkpoint(), new Map(children)]);
    if (pick(50) === 0) {
      const [[mark, before]] = marks.splice(pick(marks.length));
      unifier.rollback(mark);
      children = before;
    }
    if (children.has(parent)) continue;
    // The parent is reached through a variable that is linked to it.
    const [alias, left] = [numbered('A', step), numbered('X', parent)];
    const right = f(large, ...args.map((n) => numbered('X', n)));
    const { ok } = unifier.unify(f(left, alias), f(alias, right));
    expect(ok).toBe(!args.some((arg) => reaches(arg, parent)));
    if (ok) children.set(parent, args);
    else cycles++;
  }
  expect(cycles).toBeGreaterThan(100);
});

test.each([
  ['counted down', (i) => 5_000_000 - i],
  ['far apart', (i) => (i % 2 ? 1 : -1) * i * 400_000],
  ['of every kind', (i) => [i, `${i}`, i + 0.5, 2 ** 40 + i, BigInt(i)][i % 5]],
])('keys that are %s are kept apart, and forgotten by a rollback', (_, keyOf) => {
  const unifier = unifierWith();
  const variables = range(3000, (i) => ({ id: keyOf(i) }));
  const bind = (from, name) =>
    variables.slice(from).every((v, i) => unifier.unify({ ...v }, T(`${name}${from + i}`)).ok);
  for (const v of variables.slice(0, 1000)) unifier.unify(v, T('kept'));
  const checkpoint = unifier.checkpoint();
  expect(bind(1000, 'a')).toBe(true);
  unifier.rollback(checkpoint);
  expect(bind(1000, 'b')).toBe(true);
  expect(variables.map((v) => unifier.resolve(v).name)).toEqual(
    range(3000, (i) => (i < 1000 ? 'kept' : `b${i}`)),
  );
});
