import fc from 'fast-check';
import Graph from 'graphology';
import { parse } from 'graphology-gexf';
import { expect, test } from 'vitest';
import { fromGraphology, readGraph, toGraphology, writeGraph } from '../src/index.js';
import { isFragile } from '../src/parts/index.js';
import { keys, triples } from './read.js';

const write = (...args) => [...writeGraph(...args)].join('');

function roads() {
  const graph = new Graph({ type: 'undirected', multi: true });
  graph.addNode('a', { label: 'Ash', tags: ['x', { y: null }] });
  graph.addNode('b');
  graph.addNode('lone');
  graph.addEdgeWithKey('1', 'a', 'b', { weight: Infinity, kind: 'ford', open: true, id: 7 });
  graph.addEdgeWithKey('e', 'b', 'a', { weight: 0.1, label: 'B & A', source: 'survey' });
  return graph;
}

test('a graphology graph comes back whole from JSON', async () => {
  const file = await readGraph(write(fromGraphology(roads()), 'json'));
  expect(toGraphology(Graph, file).export()).toEqual(roads().export());
});

test('GEXF keeps the ids and attributes of edges', async () => {
  const text = write(fromGraphology(roads()), 'gexf');
  for (const graph of [parse(Graph, text), toGraphology(Graph, await readGraph(text))]) {
    expect(graph.export().edges).toEqual(roads().export().edges);
  }
});

test("an attribute survives beside GEXF's own value of that name", async () => {
  const text = `<gexf><graph><attributes class="node"><attribute id="0" title="size" type="integer"/></attributes>
    <node id="a"><attvalue for="0" value="42"/><viz:size value="1.5"/><viz:color r="255" g="0" b="9"/></node></graph></gexf>`;
  const again = await readGraph(write(await readGraph(text), 'gexf'));
  expect(again.nodeAttributes(0)).toEqual({
    label: 'a',
    size: 42,
    'viz:size': 1.5,
    'viz:color': '#ff0009',
  });
});

test("a table's columns become attributes, and ids that repeat are no keys", async () => {
  const file = await readGraph(
    'id,from,to,km,weight,zip\n1,__proto__,constructor,2.50,9,007\n1,constructor,b,3,8,10',
    { weight: 'km' },
  );
  expect(toGraphology(Graph, file).mapEdges((_, attributes) => attributes)).toEqual([
    { weight: 2.5, original_key: '1', km: 2.5, original_weight: 9, zip: '007' },
    { weight: 3, original_key: '1', km: 3, original_weight: 8, zip: 10 },
  ]);
  expect(Object.keys(Object.prototype)).toEqual([]);
  expect(write(file, 'csv', { table: 'attributes', edges: [1] })).toBe(
    'source,target,weight,id,km,original_weight,zip\nconstructor,b,3,1,3,8,10\n',
  );
});

test('a copy with other edges does not inherit the attributes of the old ones', async () => {
  const file = await readGraph('from,to,kind\na,b,ferry\n');
  expect(write({ ...file, sources: [1], targets: [1] }, 'json')).not.toContain('ferry');
});

test('a weight attribute that no edge has, and a misspelt option, are refused', () => {
  expect(() => fromGraphology(roads(), { getEdgeWeight: 'km' })).toThrow('edge "1" has no "km"');
  expect(() => fromGraphology(roads(), { weight: 'km' })).toThrow('did you mean getEdgeWeight');
  expect(() => write(fromGraphology(roads()), 'csv', { escpae: false })).toThrow(
    'did you mean escape',
  );
});

test('the table `graph` reads back exactly', async () => {
  const odd = fc.constantFrom(
    'NA',
    'source',
    'target',
    '1.0',
    '1',
    '007',
    '2020-01-01',
    'sep=;',
    '```',
    '*Vertices 2',
    'graph [ a',
    "{'a': 1}",
  );
  const any = fc.string({
    unit: fc.constantFrom(...'a0 ,;|#%"\'=@-\\é'),
    minLength: 1,
    maxLength: 5,
  });
  const graphs = fc
    .uniqueArray(
      fc.oneof(odd, any).filter((name) => !isFragile(name)),
      { minLength: 1 },
    )
    .chain((names) => {
      const node = fc.nat(names.length - 1);
      return fc
        .array(fc.tuple(node, node, fc.double({ noNaN: true })), { maxLength: 5 })
        .map((rows) => {
          const [sources, targets, weights] = [0, 1, 2].map((i) => rows.map((row) => row[i]));
          return { nodeCount: names.length, nodeKey: (i) => names[i], sources, targets, weights };
        });
    });
  const property = fc.asyncProperty(graphs, async (graph) => {
    const read = await readGraph(write(graph, 'csv', { table: 'graph' }));
    expect([triples(read), keys(read).sort()]).toEqual([triples(graph), keys(graph).sort()]);
  });
  await fc.assert(property, { seed: 8, numRuns: 300 });
});
