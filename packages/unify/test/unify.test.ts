import { atom, compound, parseTerm, variable } from '@equiv/terms';
import { UnionFind } from '@equiv/union-find';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { substitute, termAdapter, Unifier, unify } from '../src/index.js';
import {
  apply,
  canonical,
  functor,
  names,
  problems,
  robinson,
  show,
  subterm,
  tuple,
  unfold,
  unifiesRationally,
} from './model.js';

function incrementally(left, right, options) {
  const unifier = new Unifier(options);
  const outcome = unifier.unify(left, right);
  return outcome.ok ? { ok: true, bindings: unifier.bindings() } : outcome;
}

/** Enough leading arguments that the rest is solved as a large problem is. */
function padded(left, right, options) {
  const pad = (term) => tuple([...Array(70).fill(atom('pad')), ...term.args]);
  return unify(pad(left), pad(right), options);
}

const text = (bindings) =>
  Array.from(bindings, ([name, value]) => `${name}=${show(value)}`).join(' ');

describe.each([
  ['unify', unify],
  ['Unifier', incrementally],
])('%s', (_, solve) => {
  const run = (left, right, options) => solve(parseTerm(left), parseTerm(right), options);

  test.each([
    ['f(X,g(Y))', 'f(h(Y),g(a))', 'X=h(a) Y=a'],
    ['X', 'Y', 'X=Y'],
    ['X', 'X', ''],
    ['__proto__', 'constructor', '__proto__=constructor'],
    ['[1.5NaN,18446744073709551616,"s",f()]', '[1.5NaN,18446744073709551616,"s",f()]', ''],
  ])('%s = %s gives %s', (left, right, expected) => {
    expect(text(run(left, right).bindings)).toBe(expected);
  });

  test('no two kinds of constant unify', () => {
    const constants = [
      'a',
      '"a"',
      'a()',
      "'\\0\\\"a'",
      "'\\0\\(a'",
      '1',
      '1.0',
      "'1'",
      '0.0',
      '-0.0',
      '[]',
      "'[]'",
    ];
    for (const a of constants) for (const b of constants) expect(run(a, b).ok).toBe(a === b);
  });

  test('each _ is its own variable, and gives way to a named one', () => {
    expect(run('f(_,_)', 'f(a,b)').ok).toBe(true);
    const { bindings } = run('f(X,_)', 'f(_,Y)');
    expect([...bindings.values()].map(show).sort()).toEqual(['X', 'Y']);
  });

  test('keeps hundreds of named and anonymous variables apart', () => {
    const variables = Array.from({ length: 900 }, (_, i) => variable(i % 3 ? `V${i}` : '_'));
    const values = variables.map((_, i) => atom(`a${i}`));
    const { bindings } = solve(tuple([...variables, ...variables]), tuple([...values, ...values]));
    expect(bindings.size).toBe(900);
    expect(substitute(tuple(variables), bindings)).toEqual(tuple(values));
  });

  test('a clash gives the subterms that were written, and the way to them', () => {
    const [left, right] = ['f(X,g(1,X))', 'f(k(a),g(1,k(b)))'].map((each) => parseTerm(each));
    const { reason } = solve(left, right);
    expect(reason).toMatchObject({ kind: 'clash', path: [1, 1, 0] });
    expect(reason.left).toBe(subterm(right, [0, 0]));
    expect(reason.right).toBe(subterm(right, [1, 1, 0]));
  });

  test('an occurs failure says which variable is in what', () => {
    const { reason } = run('t(X,Y)', 't(f(Y),g(a,X))');
    expect(reason.kind).toBe('occurs');
    expect(['X in f(g(a,X))', 'Y in g(a,f(Y))']).toContain(
      `${show(reason.variable)} in ${show(reason.term)}`,
    );
  });

  test('rational answers are finite and complete', () => {
    const { bindings } = run('t(X,Y,Z,K)', 't(f(Y,K),g(X),h(X),k)', { rational: true });
    expect(text(bindings)).toBe('X=f(Y,k) Y=g(X) Z=h(X) K=k');
  });

  test('answers share their parts with the input and with each other', () => {
    const right = parseTerm('t(g(Y,k(a)),f(Z),a)');
    const { bindings } = solve(parseTerm('t(X,Y,Z)'), right);
    expect(bindings.get('X').args[0]).toBe(bindings.get('Y'));
    expect(bindings.get('X').args[1]).toBe(subterm(right, [0, 1]));
  });

  test('refuses what is not a term', () => {
    expect(() => solve('f(X)', atom('a'))).toThrow(/unify: expected a term.*parseTerm/);
    expect(() => solve(atom('a'), { tag: 'int' })).toThrow(/pass an adapter/);
    expect(() => solve(1, 2, { adapter: { ...termAdapter, rebuild: 0 } })).toThrow(/no rebuild/);
    const loop = compound('f', []);
    loop.args.push(loop);
    for (const rational of [false, true]) {
      expect(() => solve(variable('X'), loop, { rational })).toThrow(/contains itself/);
    }
  });
});

describe.each([
  ['unify', unify],
  ['unify on large input', padded],
  ['Unifier', incrementally],
])('%s against the model', (_, solve) => {
  test('gives an idempotent most general unifier, either way round, or a true reason', () => {
    const seen = { ok: 0, clash: 0, occurs: 0 };
    const property = fc.property(problems, ([left, right]) => {
      const expected = robinson([[left, right]]);
      for (const { ok, bindings, reason } of [solve(left, right), solve(right, left)]) {
        expect(ok).toBe(expected !== undefined);
        seen[reason?.kind ?? 'ok']++;
        if (ok) {
          const instance = apply(left, bindings);
          expect(show(apply(right, bindings))).toBe(show(instance));
          expect(canonical(instance)).toBe(canonical(apply(left, expected)));
          expect([...bindings.values()].flatMap(names).filter((n) => bindings.has(n))).toEqual([]);
        } else if (reason.kind === 'clash') {
          expect(unifiesRationally([[left, right]])).toBe(false);
          expect(functor(reason.left)).not.toBe(functor(reason.right));
        } else {
          // Any rational solution makes the variable equal to the term that contains it.
          const solution = unify(left, right, { rational: true }).bindings;
          expect(reason.path.length).toBeGreaterThan(0);
          expect(subterm(reason.term, reason.path)).toBe(reason.variable);
          expect(unfold(reason.term, solution, 4)).toBe(unfold(reason.variable, solution, 4));
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(200);
  });

  test('unifies rational trees', () => {
    const property = fc.property(problems, ([left, right]) => {
      const { ok, bindings } = solve(left, right, { rational: true });
      expect(ok).toBe(unifiesRationally([[left, right]]));
      if (ok) expect(unfold(left, bindings, 6)).toBe(unfold(right, bindings, 6));
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});

test('onMerge gives the classes of the unification graph', () => {
  const property = fc.property(problems, ([left, right]) => {
    const sets = new UnionFind();
    const elements = new Map();
    const element = (term) => {
      const key = termAdapter.variableKey(term) ?? term;
      if (!elements.has(key)) elements.set(key, sets.make());
      return elements.get(key);
    };
    const merged = [];
    const onMerge = (a, b) => merged.push([a, b]) && sets.union(element(a), element(b));
    const { ok, bindings } = unify(left, right, { onMerge });
    if (!ok) return;
    const check = (a, b) => {
      expect(sets.connected(element(a), element(b))).toBe(true);
      if (a.args && b.args) for (const [i, arg] of a.args.entries()) check(arg, b.args[i]);
    };
    check(left, right);
    for (const [a, b] of merged) expect(substitute(a, bindings)).toEqual(substitute(b, bindings));
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
