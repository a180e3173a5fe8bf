import { atom, compound, float, formatTerm, parseTerm, variable } from '@equiv/terms';
import { describe, expect, test } from 'vitest';
import { abbreviate, Congruence, checkProof, classGraph } from '../src/index.js';

const range = (n) => Array.from({ length: n }, (_, i) => i);
const nest = (depth, inner) => range(depth).reduce((term) => compound('f', [term]), inner);

describe('terms', () => {
  test('are the same whether given as objects, text or ids', () => {
    const congruence = new Congruence();
    const id = congruence.add('f(a, g(b), 1)');
    expect(congruence.add(parseTerm('f(a,g(b),1)', { positions: true }))).toBe(id);
    expect(congruence.apply('f', [congruence.apply('a'), 'g(b)', '1'])).toBe(id);
    expect(congruence.add(id)).toBe(id);
    expect(congruence.term(id)).toEqual(parseTerm('f(a,g(b),1)'));
    expect(congruence.args(id).map((arg) => formatTerm(congruence.term(arg)))).toEqual([
      'a',
      'g(b)',
      '1',
    ]);
  });

  test('of different kinds never coincide', () => {
    const congruence = new Congruence();
    const texts = [
      '1',
      '1.0',
      "'1'",
      '"1"',
      '[]',
      "'[]'",
      'X',
      "'X'",
      '__proto__',
      "'__proto__'",
      'f',
      'f(f)',
    ];
    const all = [...texts, float(0), float(-0), compound('f', []), variable('_'), variable('_')];
    const ids = all.map((term) => congruence.add(term));
    expect(new Set(ids).size).toBe(all.length);
    expect(ids.map((id) => congruence.add(congruence.term(id)))).toEqual(ids);
  });

  test('added in a scope go with it', () => {
    const congruence = new Congruence();
    congruence.merge('a', 'b');
    congruence.push();
    const id = congruence.add('f(a, c, d)');
    expect(congruence.equal(id, 'f(b, c, d)')).toBe(true);
    congruence.pop();
    expect(() => congruence.term(id)).toThrow(`term: no term has the id ${id}`);
    expect(congruence.equal('g(a)', 'f(a)')).toBe(false);
  });
});

test('symbols stay apart however many scopes have brought and dropped others', () => {
  const congruence = new Congruence();
  const kept = congruence.add('f(a)');
  for (const i of range(1000)) {
    congruence.push();
    const ids = [`c${i + 1}`, `c${i}`, 'f(a)'].map((text) => congruence.add(text));
    expect(ids).toEqual([kept + 1, kept + 2, kept]);
    congruence.pop();
  }
});

test('the smallest term need not have been added', () => {
  const congruence = new Congruence();
  congruence.merge('g(g(a))', 'b');
  expect(formatTerm(congruence.smallest('f(g(g(a)))'))).toBe('f(b)');
  congruence.push();
  congruence.merge('f(b)', 'c');
  expect(formatTerm(congruence.smallest('f(g(g(a)))'))).toBe('c');
  congruence.pop();
  expect(formatTerm(congruence.smallest('f(g(g(a)))'))).toBe('f(b)');
});

test('a conflict is explained, and the closure goes on', () => {
  const congruence = new Congruence();
  expect(congruence.distinct('f(a)', 'f(c)', 'apart')).toBe(true);
  expect(congruence.merge('a', 'b', 'first')).toBe(true);
  congruence.merge('x', 'y', 'unrelated');
  expect(congruence.merge('b', 'c', 'second')).toBe(false);
  expect(congruence.conflict()).toMatchObject({ reason: 'apart', equations: ['first', 'second'] });
  expect(congruence.equal('g(a)', 'g(c)')).toBe(true);
  expect(congruence.explain('a', 'x')).toBeUndefined();
  expect(congruence.proof('a', 'x')).toBeUndefined();
});

test('onMerge may merge, without recursion', () => {
  const n = 20_000;
  let next = 1;
  const congruence = new Congruence({
    onMerge: () => {
      if (next === 1) expect(() => congruence.push()).toThrow('push: not allowed inside onMerge');
      if (next < n) congruence.merge(atom(`c${next}`), atom(`c${++next}`));
    },
  });
  congruence.merge('c0', 'c1');
  expect(congruence.members('c0')).toHaveLength(n + 1);
});

test('the calls of onMerge that are left when one throws are made later', () => {
  let calls = 0;
  const congruence = new Congruence({
    onMerge() {
      if (++calls === 1) throw new Error('once');
    },
  });
  congruence.add('g(f(a), f(b))');
  expect(() => congruence.merge('a', 'b')).toThrow('once');
  congruence.push();
  congruence.pop();
  expect(calls).toBe(2);
});

test('a refused call changes nothing', () => {
  const congruence = new Congruence();
  const loop = compound('f', []);
  loop.args.push(loop);
  expect(() => congruence.merge('a', compound('f', [atom('b'), null]))).toThrow(
    /^merge: expected a term/,
  );
  expect(() => congruence.merge('a', loop)).toThrow('merge: a term contains itself');
  expect(() => congruence.distinct(['a', 0.5])).toThrow(RangeError);
  expect(() => congruence.distinct('a')).toThrow(TypeError);
  expect(() => congruence.equal('a', 'f(')).toThrow(SyntaxError);
  expect(() => congruence.pop()).toThrow('pop: there is no push to undo');
  expect(congruence.classes()).toEqual([]);
});

describe('at scale', () => {
  test('deep terms', () => {
    const congruence = new Congruence();
    const equation = { left: atom('a'), right: atom('b') };
    const goal = { left: nest(30_000, equation.left), right: nest(30_000, equation.right) };
    congruence.add(goal.left);
    congruence.merge('a', 'b', 'only');
    expect(congruence.explain(goal.left, goal.right)).toEqual(['only']);
    expect(checkProof(congruence.proof(goal.left, goal.right), [equation], goal)).toEqual({
      ok: true,
    });
    expect(abbreviate(congruence.smallest(goal.right), 3)).toBe('f(f(f(...)))');
  });

  test('wide terms, whose arguments are joined by overlapping paths', () => {
    const n = 50_000;
    const congruence = new Congruence();
    const ids = range(n + 1).map((i) => congruence.apply(`c${i}`));
    const left = congruence.apply('f', range(n).fill(ids[0]));
    const right = congruence.apply('f', ids.slice(1));
    for (const i of range(n)) congruence.merge(ids[i], ids[i + 1], i);
    expect(congruence.explain(left, right)).toEqual(range(n));
  });

  test('shared terms have shared proofs', () => {
    const double = (inner) => range(200).reduce((term) => compound('g', [term, term]), inner);
    const equation = { left: atom('a'), right: atom('b') };
    const goal = { left: double(equation.left), right: double(equation.right) };
    const congruence = new Congruence();
    congruence.merge('a', 'b');
    const proof = congruence.proof(goal.left, goal.right);
    expect(proof).toHaveLength(201);
    expect(checkProof(proof, [equation], goal)).toEqual({ ok: true });
  });
});

test('classGraph points from terms to the classes of their arguments', () => {
  const congruence = new Congruence();
  congruence.merge("'F'(a)", 'a');
  expect(classGraph(congruence)).toEqual([
    {
      id: 0,
      nodes: [
        { id: 0, symbol: 'a', text: 'a', args: [] },
        { id: 1, symbol: "'F'", text: "'F'(a)", args: [0] },
      ],
    },
  ]);
});
