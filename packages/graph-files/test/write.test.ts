import fc from 'fast-check';
import Graph from 'graphology';
import { parse } from 'graphology-gexf';
import { expect, test } from 'vitest';
import { readGraph, writeGraph } from '../src/index.js';
import { keys, triples } from './read.js';

const write = (...args) => [...writeGraph(...args)].join('');

function build(names, rows, attributes = []) {
  const column = (i) => rows.map((row) => row[i]);
  return {
    nodeCount: names.length,
    nodeKey: (node) => names[node],
    nodeAttributes: (node) => attributes[node] ?? {},
    sources: column(0),
    targets: column(1),
    weights: column(2),
  };
}

const attributes = [
  { label: 'A & "B"', x: 1, y: -2.5, size: 3, hub: true },
  { label: 'b', size: 0.5 },
];
const sample = build(
  ['a', 'b', 'c'],
  [
    [0, 1, 2],
    [1, 0, 0],
    [1, 2, -1.5],
  ],
  attributes,
);

test.each(['csv', 'json', 'gexf'])('%s reads back as it was written', async (format) => {
  const name = fc
    .string({ unit: fc.constantFrom(...'ab07 ,;#%"\'<&\\\t\né😀'), maxLength: 5 })
    .map((text) => text.trim() || '__proto__');
  const weight = fc.double({ noNaN: true }).map((value) => value + 0);
  const graphs = fc.uniqueArray(name, { minLength: 1 }).chain((names) => {
    const node = fc.nat(names.length - 1);
    return fc.array(fc.tuple(node, node, weight)).map((rows) => build(names, rows));
  });
  await fc.assert(
    fc.asyncProperty(graphs, async (graph) => {
      const read = await readGraph(write(graph, format));
      expect(triples(read)).toEqual(triples(graph));
      if (format !== 'csv') expect(keys(read)).toEqual(keys(graph));
    }),
    { seed: 5, numRuns: 300 },
  );
});

test('graphology reads the JSON and the GEXF', () => {
  for (const edges of [undefined, [2, 0]]) {
    const json = Graph.from(JSON.parse(write(sample, 'json', { edges })));
    for (const graph of [json, parse(Graph, write(sample, 'gexf', { edges }))]) {
      expect([graph.type, graph.multi, graph.nodes()]).toEqual([
        'undirected',
        !edges,
        ['a', 'b', 'c'],
      ]);
      expect(graph.getNodeAttributes('a')).toMatchObject(attributes[0]);
      expect(graph.mapEdges((_, { weight }) => weight)).toEqual(edges ? [-1.5, 2] : [2, 0, -1.5]);
    }
  }
});

test('a name stays text in a spreadsheet, and a negative number stays a number', () => {
  const graph = build(
    ['=1+1', "'=1+1", '@x', '-5', '+a,b', '-x'],
    [
      [0, 1, -1],
      [2, 3, 1],
      [4, 5, 1],
    ],
  );
  expect(write(graph, 'csv')).toBe(
    `source,target,weight\n'=1+1,''=1+1,-1\n'@x,-5,1\n"'+a,b",'-x,1\n`,
  );
});

test('CSV lists nodes on request, and leaves out weights that are not there', () => {
  expect(write(sample, 'csv', { table: 'nodes' })).toBe(
    'node,label,x,y,size,hub\na,"A & ""B""",1,-2.5,3,true\nb,b,,,0.5,\nc,,,,,\n',
  );
  expect(write({ ...sample, weights: undefined }, 'csv', { edges: [2] })).toBe(
    'source,target,source_label,target_label\nb,c,b,\n',
  );
});

test('refuses what it cannot write', () => {
  expect(() => write(sample, 'gml')).toThrow('writeGraph: format must be');
  expect(() => write({}, 'csv')).toThrow(TypeError);
  expect(() => write(sample, 'csv', { edges: [3] })).toThrow('there is no edge 3');
  expect(() => write(build(['a'], [[0, 0, NaN]]), 'json')).toThrow('edge 0 is NaN');
  expect(() => write(build(['\x1b'], []), 'gexf')).toThrow('XML cannot hold');
});
