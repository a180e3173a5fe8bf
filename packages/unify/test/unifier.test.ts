import { compound, parseTerm, variable } from '@equiv/terms';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { termAdapter, Unifier } from '../src/index.js';
import { apply, canonical, robinson, show, terms, tuple, unifiesRationally } from './model.js';

const NAMES = 'ABCDEFGHIJKL';
const everything = tuple([...NAMES].map(variable));

/** Adds equations written as text, each labelled with its text, and gives the last outcome. */
function add(unifier, ...equations) {
  return equations.map((text) => unifier.unify(...parseTerm(text).args, text)).at(-1);
}

const equation = fc.tuple(fc.oneof(terms(NAMES, 0), terms(NAMES, 2)), terms(NAMES, 1));
const action = fc.oneof(
  { arbitrary: fc.record({ equation }), weight: 8 },
  fc.record({ question: equation }),
  fc.record({ open: fc.constant(true) }),
  fc.record({ close: fc.constantFrom('rollback', 'commit'), which: fc.nat() }),
);

test.each([false, true])('follows the model through any calls, with rational %s', (rational) => {
  const holds = (equations) => (rational ? unifiesRationally(equations) : !!robinson(equations));
  let longest = 0;
  const property = fc.property(fc.array(action, { maxLength: 40, size: 'max' }), (actions) => {
    const unifier = new Unifier({ rational });
    const open = [];
    let accepted = [];
    for (const { equation, question, close, which } of actions) {
      const before = show(unifier.resolve(everything));
      if (equation) {
        const label = [...equation];
        const { ok, labels } = unifier.unify(...equation, label);
        expect(ok).toBe(holds([...accepted, label]));
        if (ok) {
          accepted = [...accepted, label];
        } else {
          expect(show(unifier.resolve(everything))).toBe(before);
          expect(labels).toEqual([...accepted, label].filter((each) => labels.includes(each)));
          expect(holds(labels)).toBe(false);
          for (const each of labels) expect(holds(labels.filter((l) => l !== each))).toBe(true);
          longest = Math.max(longest, labels.length);
        }
      } else if (question) {
        if (rational) continue;
        const equalUnder = (equations) =>
          new Set(question.map((term) => show(apply(term, robinson(equations))))).size === 1;
        const labels = unifier.explain(...question);
        expect(labels !== undefined).toBe(equalUnder(accepted));
        if (labels) expect(equalUnder(labels)).toBe(true);
      } else if (!close) {
        open.push({ checkpoint: unifier.checkpoint(), accepted, before });
      } else if (open.length > 0) {
        const [state] = open.splice(which % open.length);
        unifier[close](state.checkpoint);
        if (close === 'rollback') accepted = state.accepted;
        expect(show(unifier.resolve(everything))).toBe(close === 'commit' ? before : state.before);
      }
      if (rational) continue;
      const expected = canonical(apply(everything, robinson(accepted)));
      expect(canonical(unifier.resolve(everything))).toBe(expected);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
  expect(longest).toBeGreaterThan(3);
});

test('the occurs check is right on graphs large enough for their levels to shift', () => {
  const name = fc.nat(59);
  const edges = fc.array(fc.tuple(name, name, name), { minLength: 150, maxLength: 150 });
  const property = fc.property(edges, (triples) => {
    const unifier = new Unifier();
    const children = new Map();
    const reaches = (from, to) => {
      const seen = new Set([from]);
      for (const node of seen) for (const child of children.get(node) ?? []) seen.add(child);
      return seen.has(to);
    };
    for (const [parent, ...args] of triples) {
      if (children.has(parent)) continue;
      const [left, ...rest] = [parent, ...args].map((n) => variable(`X${n}`));
      const { ok } = unifier.unify(left, compound('f', rest));
      expect(ok).toBe(!args.some((arg) => reaches(arg, parent)));
      if (ok) children.set(parent, args);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test('a failure lists the equations that cause it, and no others', () => {
  const unifier = new Unifier();
  add(unifier, 'X = f(A)', 'X = f(B)', 'X = f(C)', 'U = int', 'B = int');
  expect(add(unifier, 'C = bool').labels).toEqual(['X = f(B)', 'X = f(C)', 'B = int', 'C = bool']);
  expect(add(unifier, 'P = g(Q)', 'Q = R', 'R = g(P)')).toMatchObject({
    reason: { kind: 'occurs' },
    labels: ['P = g(Q)', 'Q = R', 'R = g(P)'],
  });
});

test('labels are minimal up to 32 of them and 2,000 nodes, and sufficient past that', () => {
  const labelsWith = (links, width) => {
    const unifier = new Unifier();
    add(unifier, 'X = f(A)', 'X = f(B0)', 'X = f(C)');
    for (let i = 0; i < links; i++) add(unifier, `B${i} = B${i + 1}`);
    return add(unifier, `B${links} = k(${Array(width).fill('a')})`, 'C = bool').labels;
  };
  expect(labelsWith(27, 1)).toHaveLength(31);
  expect(labelsWith(28, 1)).toHaveLength(33);
  expect(labelsWith(0, 1987)).toHaveLength(4);
  expect(labelsWith(0, 1988)).toHaveLength(5);
});

test('a label may be falsy, repeated or left out', () => {
  const unifier = new Unifier();
  const equate = (text, label) => unifier.unify(...parseTerm(text).args, label);
  expect(equate('a = b').labels).toEqual([]);
  equate('A = B', 0);
  equate('B = C');
  equate('C = a', 0);
  expect(equate('A = b', '').labels).toEqual([0, '']);
});

test('explain gives the equations behind an equality, and changes nothing', () => {
  const unifier = new Unifier();
  add(unifier, 'f(X,Y) = f(g(Z),b)', 'W = c', 'Z = a');
  const explain = (text) => unifier.explain(...parseTerm(text).args);
  expect(explain('h(X) = h(g(a))')).toEqual(['f(X,Y) = f(g(Z),b)', 'Z = a']);
  expect(explain('k(V) = k(V)')).toEqual([]);
  expect(explain('V = a')).toBeUndefined();
  expect(explain('W = a')).toBeUndefined();
  expect([...unifier.bindings().keys()]).toEqual(['X', 'Y', 'W', 'Z']);
});

test('shallowResolve looks through variables at the top only', () => {
  const unifier = new Unifier();
  add(unifier, 'X = Y', 'Y = f(Z)', 'Z = a');
  expect(show(unifier.shallowResolve(variable('X')))).toBe('f(Z)');
  expect(show(unifier.resolve(variable('X')))).toBe('f(a)');
});

test('fresh variables are distinct from all others', () => {
  const unifier = new Unifier();
  const [a, b] = [unifier.fresh(), unifier.fresh()];
  expect(unifier.unify(tuple([a, b]), parseTerm('t(1,2)')).ok).toBe(true);
  expect(show(unifier.resolve(tuple([b, a, new Unifier().fresh()])))).toBe('t(2,1,_)');
});

test('a closed or foreign checkpoint is refused, and nothing changes', () => {
  const unifier = new Unifier();
  const outer = unifier.checkpoint();
  const inner = unifier.checkpoint();
  unifier.rollback(outer);
  unifier.checkpoint();
  add(unifier, 'X = a');
  for (const checkpoint of [outer, inner, new Unifier().checkpoint(), undefined]) {
    expect(() => unifier.rollback(checkpoint)).toThrow(/^Unifier.rollback: the mark/);
    expect(() => unifier.commit(checkpoint)).toThrow(RangeError);
  }
  expect(show(unifier.resolve(variable('X')))).toBe('a');
});

test('a call in which the adapter throws changes nothing', () => {
  const symbol = (term) => {
    if (term.name === 'boom') throw new Error('boom');
    return termAdapter.symbol(term);
  };
  const unifier = new Unifier({ adapter: { ...termAdapter, symbol } });
  expect(() => add(unifier, 'f(X,boom) = f(a,boom)')).toThrow('boom');
  expect(add(unifier, 'X = b').ok).toBe(true);
});

test('terms that were rolled back are forgotten, however many', () => {
  const unifier = new Unifier();
  add(unifier, 'Kept = f(Open)');
  for (let i = 1; i < 3000; i++) {
    const checkpoint = unifier.checkpoint();
    expect(add(unifier, `Kept = f(g(T${i}, T${i - 1}))`, `T${i} = ${i}`, `T${i - 1} = a`).ok).toBe(
      true,
    );
    unifier.rollback(checkpoint);
  }
  expect(show(unifier.resolve(parseTerm('Kept-T7')))).toBe('f(Open)-T7');
});
