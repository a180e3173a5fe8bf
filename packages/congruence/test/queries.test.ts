import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Congruence, checkProof, prove } from '../src/index.js';
import { naiveEqual, terms } from './naive.js';

const equation = fc.record({ left: terms, right: terms });
const equations = (maxLength) => fc.array(equation, { minLength: maxLength >> 1, maxLength });

test('a minimal explanation suffices, has nothing to spare, and is what its proof uses', () => {
  let thinned = 0;
  const property = fc.property(equations(16), (given) => {
    const goal = { left: given[0].left, right: given.at(-1).right };
    const facts = new Congruence();
    for (const fact of given) facts.merge(fact.left, fact.right, fact);
    const needed = facts.explain(goal.left, goal.right, { minimal: true });
    expect(needed !== undefined).toBe(naiveEqual(given, goal.left, goal.right));
    if (!needed) return;
    const proof = facts.proof(goal.left, goal.right, { minimal: true });
    expect(checkProof(proof, needed, goal)).toEqual({ ok: true });
    for (const i of needed.keys()) {
      expect(naiveEqual(needed.toSpliced(i, 1), goal.left, goal.right)).toBe(false);
    }
    if (needed.length < facts.explain(goal.left, goal.right).length) thinned++;
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
  expect(thinned).toBeGreaterThan(0);
});

test('different agrees with a naive closure, and like lookup changes nothing', () => {
  const property = fc.property(equations(3), equation, equation, (given, apart, goal) => {
    let heard = 0;
    const facts = new Congruence({ onMerge: () => heard++ });
    for (const { left, right } of given) facts.merge(left, right);
    facts.distinct(apart.left, apart.right);
    const state = () => [facts.classes(), facts.consistent, facts.lookup(goal.left), heard];
    const before = state();
    expect(facts.different(goal.left, goal.right)).toBe(
      naiveEqual([...given, goal], apart.left, apart.right),
    );
    expect(state()).toEqual(before);
    const { length } = before[0].flat();
    const id = facts.add(goal.left);
    expect(before[2]).toBe(facts.classes().flat().length > length ? undefined : id);
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});

test('a goal cites the fact that states it alone', () => {
  const { goals } = prove(
    'a = b.\nb = c.\nc = a.\nf(a) \\= f(d).\nd \\= c.\n?- a = c.\n?- c \\= d.',
  );
  expect(goals.map(({ lines }) => lines)).toEqual([[3], [5]]);
});

test('commit leaves changes for an outer mark to undo', () => {
  const facts = new Congruence();
  facts.add('f(a, b)');
  const outer = facts.checkpoint();
  const inner = facts.checkpoint();
  facts.push();
  facts.merge('a', 'b');
  facts.commit(inner);
  expect(() => facts.rollback(inner)).toThrow(RangeError);
  expect(facts.equal('f(a, b)', 'f(b, a)')).toBe(true);
  facts.push();
  facts.rollback(outer);
  expect([facts.equal('a', 'b'), facts.lookup('f(b, a)')]).toEqual([false, undefined]);
  expect(() => facts.pop()).toThrow(RangeError);
});

test('trees may be arrays, with numbers as variables', () => {
  const adapter = {
    variableKey: (tree) => (typeof tree === 'number' ? tree : undefined),
    symbol: (tree) => tree[0],
    children: (tree) => tree.slice(1),
    rebuild: (tree, children) => [tree[0], ...children],
  };
  expect(() => new Congruence({ adapter }).merge(0, 1)).toThrow('could be an id or a tree');
  const facts = new Congruence({ adapter, numbers: 'trees' });
  const given = { left: ['neg', 0], right: 1 };
  const goal = { left: ['add', ['neg', 0], 0], right: ['add', 1, 0] };
  facts.merge(given.left, given.right);
  expect(facts.smallest(goal.left)).toEqual(goal.right);
  const proof = facts.proof(goal.left, goal.right);
  expect([[given], []].map((from) => checkProof(proof, from, goal, { adapter }).ok)).toEqual([
    true,
    false,
  ]);
  expect(facts.distinct(goal.left, goal.right)).toBe(false);
});

test('a misspelt option, or another name of one, is refused', () => {
  expect(() => new Congruence({ onmerge() {} })).toThrow('onmerge; did you mean onMerge?');
  expect(() => new Congruence().explain('a', 'a', { minimize: true })).toThrow('minimize');
});
