import { formatTerm, parseTerm } from '@equiv/terms';
import { expect, test } from 'vitest';
import {
  EGraph,
  extract,
  extractDag,
  extractSerialized,
  saturate,
  serialize,
} from '../src/index.js';
import { parseRules } from '../src/text/index.js';
import { dagCost, greedyCost, randomData, treeCosts } from './greedy.js';
import { generator } from './model.js';

/** An e-graph in which the terms are all equal. */
function equating(...texts) {
  const egraph = new EGraph();
  const ids = texts.map((text) => egraph.add(parseTerm(text)));
  for (const id of ids) egraph.merge(ids[0], id);
  return [egraph, ids[0]];
}

function cheapest(cost, ...texts) {
  const found = extract(...equating(...texts), { cost });
  return [formatTerm(found.term), found.cost];
}

test('trees are the cheapest, and DAGs within 2% of the best of five greedy runs', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = generator(seed);
    const data = randomData(random, 10 + random(100), 1 + random(8));
    const costs = treeCosts(data);
    const least = data.root_eclasses.reduce((sum, root) => sum + costs.get(root), 0);
    const [tree, dag] = [false, true].map((dag) => extractSerialized(data, { dag }));
    for (const found of [tree, dag]) {
      expect(found.treeCost).toBeCloseTo(least, 6);
      expect(found.dagCost).toBeCloseTo(dagCost(data, found.choices), 6);
    }
    const greedy = Math.min(...[1, 2, 3, 4, 5].map(() => greedyCost(data, random)));
    expect(dag.dagCost).toBeLessThanOrEqual(Math.min(1.02 * greedy, tree.dagCost) + 1e-9);
  }
});

test('takes any cost that does not fall when a child gets dearer', () => {
  const depth = (_, costs) => 1 + Math.max(0, ...costs);
  expect(cheapest(depth, 'f(g(a))', 'h(a,b,c,d)')).toEqual(['h(a,b,c,d)', 2]);
  const forbidding = (node, [below = 0]) => (node.name === 'a' ? Infinity : 1 + below);
  expect(cheapest(forbidding, 'a', 'f(g(b))')).toEqual(['f(g(b))', 3]);
  expect(cheapest(forbidding, 'f(a)')).toEqual(['f(a)', Infinity]);
  // A parent may cost less than its child, even a child in its own class.
  const discount = (node, [below]) => ({ a: 5, b: 30, tenth: below / 10, flat: 2 })[node.name];
  expect(cheapest(discount, 'a', 'tenth(b)')).toEqual(['tenth(b)', 3]);
  expect(cheapest(discount, 'a', 'flat(a)')).toEqual(['flat(a)', 2]);
  expect(() => cheapest((_, [below = 0]) => below - 1, 'a', 'f(a)')).toThrow(/keeps falling/);
  expect(() => cheapest(() => Number.NaN, 'a')).toThrow(/must give a number, not NaN/);
});

test('a cycle that costs nothing is not taken, and a tie goes to the older node', () => {
  expect(cheapest(() => 0, 'f(a)', 'a')).toEqual(['a', 0]);
  expect(cheapest(undefined, 'b+a', 'a+b')).toEqual(['b+a', 3]);
});

test('a DAG pays once for what is shared, within a term and between terms', () => {
  const [egraph, root] = equating('p(a,b,c,d)', 'q(f(g(x)),f(g(x)))');
  expect(extract(egraph, root).cost).toBe(5);
  const { terms, cost } = extractDag(egraph, [root]);
  expect([formatTerm(terms[0]), cost]).toEqual(['q(f(g(x)),f(g(x)))', 4]);
  expect(terms[0].args[0]).toBe(terms[0].args[1]);
  const other = egraph.add(parseTerm('r(a,b,c,d)'));
  expect(extractDag(egraph, [root, other]).cost).toBe(6);
  expect(extractDag(egraph, [root], { cost: ({ name }) => (name === 'q' ? 9 : 1) }).cost).toBe(5);
  expect(() => extractDag(egraph, [root], { cost: () => -1 })).toThrow(/at least 0, not -1/);
});

test('what is serialized extracts to the same costs', () => {
  const [egraph, root] = equating('(a+b)*(a+b) + 1.0*"s"*[]');
  saturate(egraph, parseRules('X*(Y+Z) <=> X*Y+X*Z. X*Y => Y*X.'));
  const data = JSON.parse(JSON.stringify(serialize(egraph, [root])));
  expect(Object.keys(data.nodes).length).toBe(egraph.nodeCount);
  const labels = new Set(Object.values(data.nodes).map(({ op }) => op));
  expect(labels).toEqual(new Set(['a', 'b', '+', '*', '1.0', '"s"', '[]']));
  expect(extractSerialized(data, { dag: true })).toMatchObject({
    treeCost: extract(egraph, root).cost,
    dagCost: extractDag(egraph, [root]).cost,
  });
});

test('an infinite cost is serialized as a number, and still forbids its node', () => {
  const egraph = new EGraph();
  const root = egraph.add(parseTerm('slow'));
  egraph.merge(root, egraph.add(parseTerm('f(a)')));
  const cost = (node) => (node.name === 'slow' ? Infinity : 1);
  const data = JSON.parse(JSON.stringify(serialize(egraph, [root], { cost })));
  expect(data.nodes['0.0']).toMatchObject({ cost: Number.MAX_VALUE, subsumed: true });
  expect(extractSerialized(data).treeCost).toBe(2);
});

test('reads defaults, forbidden nodes and classes that have no finite term', () => {
  const data = JSON.parse(`{ "nodes": {
    "__proto__": { "op": "x", "eclass": "__proto__" },
    "f": { "op": "f", "eclass": 7, "children": ["__proto__", "__proto__"], "cost": 0.5 },
    "gone": { "op": "y", "eclass": "7", "cost": 0, "subsumed": true },
    "dear": { "op": "z", "eclass": "7", "cost": null },
    "loop": { "op": "g", "eclass": "L", "children": ["loop"], "cost": 0 }
  }, "root_eclasses": ["7"] }`);
  expect(extractSerialized(data)).toEqual({
    treeCost: 2.5,
    dagCost: 1.5,
    choices: new Map([
      ['__proto__', '__proto__'],
      ['7', 'f'],
    ]),
    impossible: [],
  });
  expect(extractSerialized(data, { roots: ['7', 'L'], dag: true })).toMatchObject({
    treeCost: Infinity,
    impossible: ['L'],
  });
});

test.each([
  [[], /member "nodes"/],
  [{ nodes: { a: {} } }, /node "a" has no "eclass"/],
  [{ nodes: { a: { eclass: 'A', children: 'a' } } }, /children of node "a"/],
  [{ nodes: { a: { eclass: 'A', children: ['toString'] } } }, /child "toString"/],
  [{ nodes: { a: { eclass: 'A', cost: -1 } } }, /cost of node "a".* not -1/],
  [{ nodes: { a: { eclass: 'A', cost: '1' } } }, /cost of node "a".* not "1"/],
  [{ nodes: { a: { eclass: 'A' } } }, /no roots/],
  [{ nodes: { a: { eclass: 'A' } }, root_eclasses: ['a'] }, /root "a" is not/],
])('refuses %j', (data, message) => {
  expect(() => extractSerialized(data)).toThrow(message);
});
