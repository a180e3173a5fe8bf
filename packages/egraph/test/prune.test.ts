import { atom, formatTerm, integer, parseTerm } from '@equiv/terms';
import { expect, test } from 'vitest';
import { EGraph, explain, extract, extractDag, saturate, search, serialize } from '../src/index.js';
import { parseRules } from '../src/text/index.js';
import { adapter, generator, Model, randomTree } from './model.js';

const PRODUCTS = parseRules('X * Y => Y * X.  X * (Y * Z) <=> (X * Y) * Z.  zero @ X * 0 => 0.');

const folding = {
  make: (node) => (node.kind === 'integer' ? node.value : undefined),
  merge: (a, b) => a ?? b,
  modify(egraph, id, value) {
    if (value === undefined) return;
    egraph.merge(id, egraph.add(integer(value)), 'fold');
    egraph.prune(id);
  },
};

test.each(['x * 0', '0 * x * y', 'f(a * (b * 0) * c, d)'])('%s saturates once pruned', (text) => {
  for (const explanations of [false, true]) {
    const egraph = new EGraph({ analysis: folding, explanations });
    const root = egraph.add(parseTerm(text));
    const { stop, nodes } = saturate(egraph, PRODUCTS);
    const { term } = extract(egraph, root);
    expect([stop, formatTerm(term)]).toEqual(['saturated', text[0] === 'f' ? 'f(0,d)' : '0']);
    expect(nodes).toBeLessThan(100);
    if (explanations)
      expect(explain(egraph, root, egraph.add(term)).steps.at(-1).rule).toBe('zero');
  }
});

test('a pruned term is hidden, stays equal to its class, and comes back on rollback', () => {
  const egraph = new EGraph();
  const [a, b, fa] = ['a', 'b', 'f(a)'].map((text) => egraph.add(parseTerm(text)));
  egraph.merge(fa, egraph.add(atom('c')));
  const seen = () => [
    egraph.nodes(fa).length,
    search(egraph, parseTerm('f(X)')).length,
    Object.keys(serialize(egraph, [fa]).nodes).length,
    formatTerm(extract(egraph, fa, { cost: (node) => (node.name === 'c' ? 9 : 1) }).term),
  ];
  const mark = egraph.checkpoint();
  expect([egraph.prune(fa, () => false), egraph.prune(fa), egraph.prune(fa)]).toEqual([0, 1, 0]);
  expect(seen()).toEqual([1, 0, 3, 'c']);
  egraph.merge(b, a);
  expect(egraph.lookup(parseTerm('f(b)'))).toBe(egraph.find(fa));
  egraph.rollback(mark);
  expect(seen()).toEqual([2, 1, 4, 'f(a)']);
});

test('extraction refuses a class whose finite terms were all pruned', () => {
  const egraph = new EGraph();
  const id = egraph.add(atom('a'));
  egraph.merge(id, egraph.add(parseTerm('f(a)')));
  egraph.prune(id, ({ children }) => children.length > 0);
  expect(() => extract(egraph, id)).toThrow(/no finite term/);
  expect(() => extractDag(egraph, [id])).toThrow(/no finite term/);
});

test('pruning at random changes no equality, and leaves every class a node', () => {
  let pruned = 0;
  for (let seed = 0; seed < 150; seed++) {
    const random = generator(seed);
    const [egraph, model] = [new EGraph({ adapter }), new Model()];
    const terms = Array.from({ length: 12 }, () => randomTree(random, 2));
    const ids = terms.map((term) => [egraph.add(term), model.add(term)]);
    for (let step = 0; step < 8; step++) {
      const [a, b] = [ids[random(12)], ids[random(12)]];
      egraph.merge(a[0], b[0]);
      model.merge(a[1], b[1]);
      for (const id of egraph.classes()) pruned += egraph.prune(id, () => random(2) === 0);
    }
    model.rebuild();
    const classes = egraph.classes();
    expect([egraph.nodeCount, classes.length]).toEqual([model.nodes.length, model.classes.length]);
    expect(terms.map((term) => egraph.lookup(term))).toEqual(ids.map(([id]) => egraph.find(id)));
    expect(classes.filter((id) => egraph.nodes(id).length === 0)).toEqual([]);
    const shown = classes.flatMap((id) => egraph.nodes(id));
    const wide = shown.filter(({ node }) => node[0] === 'h');
    expect(search(egraph, ['h', 'X', 'Y', 'Z']).length).toBe(wide.length);
  }
  expect(pruned).toBeGreaterThan(500);
});
