import { atom, compound, integer, parseTerm } from '@equiv/terms';
import { expect, test, vi } from 'vitest';
import { EGraph, extract, extractDag, search } from '../src/index.js';
import { adapter, generator, randomTree } from './model.js';

/** How many times some work reads a node or finds a class. */
function steps(egraph, work) {
  const spies = [vi.spyOn(egraph.graph, 'get'), vi.spyOn(egraph.graph.sets, 'find')];
  work();
  const count = spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
  for (const spy of spies) spy.mockRestore();
  return count;
}

test.each(['rare(X)', 'f(0, rare(X))', 'rare(f(0, X))', 'f(_, absent)', 'f(Y, n(7))'])(
  'a search for %s takes the same steps in a larger e-graph',
  (text) => {
    const [small, large] = [2000, 20_000].map((size) => {
      const egraph = new EGraph();
      for (let i = 0; i < size; i++) {
        egraph.add(compound('f', [integer(0), compound('n', [integer(i)])]));
      }
      const root = egraph.add(parseTerm('f(0, rare(f(0, a)))'));
      return steps(egraph, () => {
        expect(search(egraph, parseTerm(text))).toHaveLength(text.includes('absent') ? 0 : 1);
        expect([extract(egraph, root).cost, extractDag(egraph, [root]).cost]).toEqual([6, 5]);
      });
    });
    expect(large).toBe(small);
  },
);

test('a search finds the same, in the same order, however much else the e-graph holds', () => {
  let found = 0;
  const rest = Array.from({ length: 5000 }, (_, i) => [`other${i}`]);
  const egraphs = [new EGraph({ adapter }), new EGraph({ adapter })];
  for (const tree of rest) egraphs[1].add(tree);
  for (let seed = 0; seed < 100; seed++) {
    const [alone, among] = egraphs.map((egraph, i) => {
      const random = generator(seed);
      const mark = egraph.checkpoint();
      const ids = Array.from({ length: 8 }, () => egraph.add(randomTree(random, 2)));
      for (let merges = 0; merges < 4; merges++) egraph.merge(ids[random(8)], ids[random(8)]);
      const patterns = [1, 1, 2, 2].map((depth) => [
        'g',
        'X',
        randomTree(random, depth, ['X', 'Y']),
      ]);
      const matches = patterns.flatMap((pattern) => search(egraph, pattern));
      egraph.rollback(mark);
      return matches.map(({ id, bindings }) =>
        [id, ...Object.values(bindings)].map((each) => each - i * rest.length),
      );
    });
    expect(among).toEqual(alone);
    found += alone.length;
  }
  expect(found).toBeGreaterThan(200);
});

test('what was rolled back, looked up, sought or refused leaves no symbol', () => {
  const egraph = new EGraph();
  const placed = (text) => parseTerm(text, { positions: true });
  const mark = egraph.checkpoint();
  egraph.add(placed('f(a)'));
  egraph.rollback(mark);
  egraph.lookup(placed('f(a)'));
  search(egraph, placed('f(a, X)'));
  expect(() => egraph.add(compound('f', [placed('a'), null]))).toThrow(TypeError);
  expect(egraph.symbols.extent).toEqual([0, 0]);
  const term = compound('f', [atom('a')]);
  expect(extract(egraph, egraph.add(term)).term).toEqual(term);
});
