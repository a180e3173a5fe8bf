import fc from 'fast-check';
import Graph, { DirectedGraph, MultiGraph, UndirectedGraph } from 'graphology';
import { parse } from 'graphology-gexf';
import { expect, test } from 'vitest';
import { fromGraphology, readGraph, toGraphology, writeGraph } from '../src/index.js';
import { keys, triples } from './read.js';

const write = (...args) => [...writeGraph(...args)].join('');
const directions = (graph) => Array.from(graph.sources, (_, edge) => graph.isDirected(edge));
const arcs = (graph) =>
  directions(graph)
    .map((directed, edge) => [graph.nodeKey(graph.sources[edge]), directed ?? false])
    .sort();

test.each([
  ['from,to\na,b', [undefined]],
  ['Source,Target,Type\na,b,Directed\nb,c,Undirected', [true, false]],
  ['p sp 2 1\na 1 2 5', [true]],
  ['*Vertices 3\n*Edges\n1 2\n*Arcs\n2 3', [false, true]],
  ['graph [ directed 1 edge [ source 1 target 2 ] ]', [true]],
  ['{"directed": true, "links": [[1, 2]]}', [true]],
  [
    '{"options": {"type": "mixed"}, "edges": [{"source": 1, "target": 2}, {"source": 2, "target": 1, "undirected": true}]}',
    [true, false],
  ],
  [
    '<graphml><graph edgedefault="directed"><edge source="a" target="b"/><edge source="b" target="c" directed="false"/></graph></graphml>',
    [true, false],
  ],
  [
    '<gexf><graph><edge source="a" target="b"/><edge source="b" target="a" type="directed"/></graph></gexf>',
    [false, true],
  ],
])('direction survives from %j', async (text, expected) => {
  const file = await readGraph(text);
  expect(directions(file)).toEqual(expected);
  const [json, gexf] = ['json', 'gexf'].map((format) => write(file, format));
  for (const graph of [
    Graph.from(JSON.parse(json)),
    parse(Graph, gexf),
    toGraphology(Graph, file),
  ]) {
    expect(graph.mapEdges((edge, _, from) => [from, graph.isDirected(edge)]).sort()).toEqual(
      arcs(file),
    );
  }
  for (const again of [json, gexf]) expect(arcs(await readGraph(again))).toEqual(arcs(file));
});

test('toGraphology takes any class of graph', async () => {
  const file = await readGraph('p sp 2 1\na 1 2 5');
  const types = [Graph, MultiGraph, UndirectedGraph, DirectedGraph].map(
    (Class) => toGraphology(Class, file).type,
  );
  expect(types).toEqual(['directed', 'directed', 'undirected', 'directed']);
});

test.each([
  'graph [ name "R&amp;D" node [ id 1 ] ]',
  '*Network R&D\n*Vertices 1',
  '{"graph": {"name": "R&D"}, "nodes": [], "links": []}',
  '<graphml><key id="k" for="graph" attr.name="name"/><graph><data key="k">R&amp;D</data></graph></graphml>',
])("the graph's attributes survive from %j", async (text) => {
  const viaGexf = await readGraph(write(await readGraph(text), 'gexf'));
  expect(JSON.parse(write(viaGexf, 'json')).attributes).toEqual({ name: 'R&D' });
});

test("GEXF's drawing comes out as it went in", async () => {
  const node =
    '<viz:color r="1" g="2" b="3" a="0.5"/><viz:position x="1" y="2" z="3"/><viz:size value="4.5"/><viz:shape value="image" uri="a.png"/>';
  const edge = '<viz:thickness value="3"/><viz:shape value="dashed"/>';
  const file = await readGraph(
    `<gexf><graph><node id="a">${node}</node><edge source="a" target="a">${edge}</edge></graph></gexf>`,
  );
  const text = write(file, 'gexf');
  expect([text.includes(node), text.includes(edge), /attvalue|weight/.test(text)]).toEqual([
    true,
    true,
    false,
  ]);
});

test('an attribute makes way for the group of that name', async () => {
  const file = await readGraph(
    '{"nodes": [{"id": "a", "cluster": "x", "original_cluster": "y"}], "links": []}',
  );
  const { nodes } = JSON.parse(write(file, 'json', { groups: { name: 'cluster', labels: [7] } }));
  expect(nodes[0].attributes).toEqual({
    cluster: 7,
    original_cluster: 'y',
    original_original_cluster: 'x',
  });
});

test('no weight is invented', async () => {
  expect(write(await readGraph('a b\nb c'), 'csv')).toBe('source,target\na,b\nb,c\n');
  const graph = new Graph();
  graph.mergeEdge('a', 'b', { weight: 3, km: 2 });
  graph.mergeEdge('b', 'c');
  expect(write(fromGraphology(graph), 'csv')).toBe('source,target,weight\na,b,3\nb,c,\n');
  expect(() => fromGraphology(graph, { getEdgeWeight: 'km' })).toThrow(TypeError);
  expect(fromGraphology(graph, { getEdgeWeight: 'km', defaultWeight: 9 }).weights).toEqual([2, 9]);
});

test.each([
  'a b 1,5\nb c 2',
  'p sp 3 2\na 1 2 1.5\na 2 3 2',
  '*Vertices 3\n*Edges\n1 2 1.5\n2 3 2',
  ',a,b,c\na,0,1.5,\nb,1.5,0,2\nc,,2,0',
])('weights that are ignored are written all the same: %j', async (text) => {
  const again = await readGraph(write(await readGraph(text, { weight: null }), 'json'));
  expect([...again.weights]).toEqual([1.5, 2]);
});

test('CSV has a byte-order mark only if it needs one, however late', async () => {
  const rows = 'a,b\n'.repeat(40_000);
  const marked = async (text) => write(await readGraph(`from,to\n${text}`), 'csv', { bom: true });
  expect(await marked(rows)).toBe(`source,target\n${rows}`);
  expect(await marked(`${rows}é,b\n${rows}`)).toBe(`\ufeffsource,target\n${rows}é,b\n${rows}`);
});

test("a spreadsheet's CSV reads back as the same nodes", async () => {
  const name = fc.oneof(
    fc.constantFrom(
      'NA',
      'null',
      '-',
      '7',
      '7.0',
      'source',
      'target',
      'e\u0301',
      '\ufa19',
      '\u795e',
    ),
    fc.string({ unit: fc.constantFrom(...'a1 ,;#%"\'=@+-é'), minLength: 1, maxLength: 4 }),
  );
  const property = fc.asyncProperty(fc.uniqueArray(name, { minLength: 2 }), async (names) => {
    const targets = names.slice(1).map((_, i) => i + 1);
    const graph = {
      nodeCount: names.length,
      nodeKey: (i) => names[i],
      sources: targets.map((i) => i - 1),
      targets,
      weights: targets,
    };
    const read = await readGraph(Buffer.from(write(graph, 'csv', { bom: true })));
    expect([keys(read), triples(read)]).toEqual([names, triples(graph)]);
  });
  await fc.assert(property, { seed: 2, numRuns: 500 });
});
