import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Congruence, checkProof } from '../src/index.js';
import { naiveClasses, naiveEqual, show, size, terms } from './naive.js';

const equations = fc.record({ left: terms, right: terms });
const actions = fc.oneof(
  { weight: 4, arbitrary: fc.record({ merge: equations }) },
  { weight: 2, arbitrary: fc.record({ add: terms }) },
  {
    weight: 1,
    arbitrary: fc.record({ distinct: fc.array(terms, { minLength: 2, maxLength: 4 }) }),
  },
  { weight: 3, arbitrary: fc.constantFrom({ push: true }, { pop: true }) },
);

function expectAgreement(congruence, facts) {
  const given = facts.flatMap((fact) => fact.merge ?? []);
  const groups = facts.flatMap((fact) => (fact.distinct ? [fact.distinct] : []));
  const labels = naiveClasses(
    [...facts.flatMap((fact) => fact.add ?? []), ...groups.flat()],
    given,
  );
  const expected = new Map();
  for (const [text, label] of labels) expected.set(label, [...(expected.get(label) ?? []), text]);
  const classes = congruence.classes();
  const texts = classes.map((ids) => ids.map((id) => show(congruence.term(id))));
  const sorted = (lists) => [...lists].map((list) => list.sort().join(' ')).sort();
  expect(sorted(texts)).toEqual(sorted(expected.values()));

  for (const ids of classes) {
    expect(congruence.members(ids.at(-1))).toEqual(ids);
    const goal = {
      left: congruence.term(ids.at(-1)),
      right: congruence.term(ids[ids.length >> 2]),
    };
    const reasons = congruence.explain(goal.left, goal.right);
    expect(checkProof(congruence.proof(goal.left, goal.right), reasons, goal)).toEqual({
      ok: true,
    });
    expect(reasons).toEqual(given.filter((equation) => reasons.includes(equation)));
  }

  const clash = (group) => new Set(group.map((term) => labels.get(show(term)))).size < group.length;
  expect(congruence.consistent).toBe(!groups.some(clash));
  const conflict = congruence.conflict();
  if (!conflict) return;
  const [left, right] = [conflict.left, conflict.right].map((id) => congruence.term(id));
  expect(groups).toContain(conflict.reason);
  expect(conflict.reason.map(show)).toEqual(expect.arrayContaining([show(left), show(right)]));
  expect(naiveEqual(conflict.equations, left, right)).toBe(true);
}

test('classes, explanations, proofs and conflicts agree with a naive closure under push and pop', () => {
  const property = fc.property(fc.array(actions, { maxLength: 24, size: 'max' }), (script) => {
    const congruence = new Congruence();
    const scopes = [[]];
    for (const action of script) {
      if (action.push) {
        congruence.push();
        scopes.push([]);
      } else if (!action.pop) {
        scopes.at(-1).push(action);
        if (action.add) congruence.add(action.add);
        else if (action.distinct) congruence.distinct(action.distinct, action.distinct);
        else congruence.merge(action.merge.left, action.merge.right, action.merge);
      } else if (scopes.length > 1) {
        congruence.pop();
        scopes.pop();
      }
      expectAgreement(congruence, scopes.flat());
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('proofs are the same whenever the first is asked for', () => {
  const scripts = fc.array(fc.oneof(actions, fc.constant({ commit: true })), {
    maxLength: 24,
    size: 'max',
  });
  const property = fc.property(scripts, fc.nat(30), (script, first) => {
    const [early, late] = [0, first].map((asked) => {
      const congruence = new Congruence();
      const marks = [];
      const id = congruence.add('a');
      for (const [i, { push, pop, commit, merge }] of script.entries()) {
        if (i === asked) congruence.explain(id, id);
        if (push) marks.push(congruence.checkpoint());
        else if (merge) congruence.merge(merge.left, merge.right, i);
        else if (pop && marks.length > 0) congruence.rollback(marks.pop());
        else if (commit && marks.length > 0) congruence.commit(marks.pop());
      }
      const proofs = () => congruence.classes().map((ids) => congruence.proof(ids[0], ids.at(-1)));
      return [proofs(), ...marks.reverse().map((mark) => congruence.rollback(mark) ?? proofs())];
    });
    expect(late).toEqual(early);
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});

test('the smallest term is equal, and as small as relaxing every class gives', () => {
  const property = fc.property(fc.array(equations, { maxLength: 5 }), terms, (given, term) => {
    const congruence = new Congruence();
    for (const { left, right } of given) {
      congruence.smallest(term);
      congruence.merge(left, right);
    }
    const smallest = congruence.smallest(term);
    expect(naiveEqual(given, term, smallest)).toBe(true);
    const all = congruence
      .classes()
      .flat()
      .map((id) => congruence.term(id));
    const labels = naiveClasses(all, given);
    const best = new Map();
    const cost = (of) => best.get(labels.get(show(of))) ?? Infinity;
    for (const _ of all) {
      for (const member of all) {
        const total = (member.args ?? []).reduce((sum, arg) => sum + cost(arg), 1);
        best.set(labels.get(show(member)), Math.min(cost(member), total));
      }
    }
    expect(size(smallest)).toBe(cost(term));
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
});

test('replaying the calls of onMerge gives the classes', () => {
  const property = fc.property(fc.array(equations, { maxLength: 8 }), (given) => {
    const into = new Map();
    const congruence = new Congruence({ onMerge: (kept, absorbed) => into.set(absorbed, kept) });
    for (const { left, right } of given) congruence.merge(left, right);
    const follow = (id) => (into.has(id) ? follow(into.get(id)) : id);
    for (const id of congruence.classes().flat()) expect(follow(id)).toBe(congruence.find(id));
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});
