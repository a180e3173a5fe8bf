import { MultiGraph } from 'graphology';
import { expect, test } from 'vitest';
import { readGraph } from '../src/index.js';
import { edges, keys, refusal } from './read.js';

const ids = (...values) => values.map((id) => ({ id }));
const names = (...values) => values.map((name) => ({ name }));
const link = (source, target, more = { weight: 2 }) => ({ source, target, ...more });
const read = (value, options) => readGraph(JSON.stringify(value), options);

test('reads what graphology exports', async () => {
  const source = new MultiGraph();
  source.addNode('a', { label: 'A', x: 1, y: -2, tags: ['left out'] });
  source.addNode('alone');
  source.mergeUndirectedEdge('a', 'b', { Weight: 3, size: 1 });
  source.addEdge('b', 'a');
  const graph = await read(source.export(), { missingWeight: 1 });
  expect([keys(graph), edges(graph)]).toEqual([['a', 'alone', 'b'], 'a-b:3 b-a:1']);
  expect({ ...graph.nodeAttributes(0) }).toEqual({ label: 'A', x: 1, y: -2 });
  expect(graph.weight).toEqual({ name: 'Weight', missing: 1, candidates: ['Weight', 'size'] });
});

test.each([
  ['ids', { nodes: ids('a', 'b', 'c'), links: [link('a', 'b')] }, 'a-b:2'],
  ['edges for links', { graph: {}, nodes: ids(3, 1, 0), edges: [link(0, 1)] }, '0-1:2'],
  ['positions', { nodes: names('a', 'b', 'c'), links: [link(2, 0)] }, 'c-a:2'],
  ['positions beside ids', { nodes: ids('a', 'b', 'c'), links: [link(2, 0)] }, 'c-a:2'],
  ['positions and numeric names', { nodes: names('2', '1', '0'), links: [link(2, 1)] }, '0-1:2'],
  ['positions and repeated names', { nodes: names('a', 'a', 'c'), links: [link(1, 0)] }, '1-0:2'],
  ['positions of bare nodes', { nodes: [{}, {}, {}], links: [link(1, 2)] }, '1-2:2'],
  ['names', { nodes: names('a', 'b', 'c'), links: [link('c', 'a')] }, 'c-a:2'],
  [
    'another member',
    { nodes: [...'abc'].map((code, id) => ({ id, code })), links: [link('c', 'a')] },
    'c-a:2',
  ],
  [
    'strings as nodes',
    {
      nodes: ['a', 'b', 'c'],
      edges: [
        ['a', 'b', 2],
        ['b', 'c', 1],
      ],
    },
    'a-b:2 b-c:1',
  ],
  [
    'tuples',
    { nodes: ids([0, 0], [0, 1], [1, 1]), links: [link([0, 0], [0, 1])] },
    '[0,0]-[0,1]:2',
  ],
  [
    'nodes in place of ids',
    { nodes: ids('a', 'b', 'c'), links: [link({ id: 'a' }, { id: 'c' })] },
    'a-c:2',
  ],
  ['from and to', { nodes: ids(1, 2, 3), edges: [{ from: 1, to: 3, weight: '2' }] }, '1-3:2'],
  ['a bare list', [link('a', 'b'), link('b', 'c', { weight: 1 })], 'a-b:2 b-c:1'],
  ['nodes alone', { nodes: ids('a', 'b', 'c') }, ''],
  [
    'JSON Graph',
    {
      graph: {
        nodes: { a: {}, b: {}, c: {} },
        edges: [link('a', 'b', { metadata: { weight: 2 } })],
      },
    },
    'a-b:2',
  ],
  [
    'Cytoscape',
    {
      data: {},
      elements: {
        nodes: ids(...'abc').map((data) => ({ data })),
        edges: [{ data: link('a', 'b') }],
      },
    },
    'a-b:2',
  ],
  [
    'awkward names',
    { nodes: ids('__proto__', 'constructor', ''), links: [link('constructor', '__proto__')] },
    'constructor-__proto__:2',
  ],
])('reads %s', async (_, value, expected) => {
  const graph = await read(value);
  expect([graph.format, graph.nodeCount, edges(graph)]).toEqual(['json', 3, expected]);
});

test('notes what it had to assume', async () => {
  const notes = async (value) => (await read(value)).notes.join();
  expect(await notes({ nodes: ids('a', 'a'), links: [link('a', 'x')] })).toMatch(
    /added 1 node.*merged 1 node/,
  );
  expect(await notes({ nodes: ids(1, 2), links: [link(0, 1)] })).toContain('positions from 0');
});

test("takes Python's constants, long ids, comments and trailing commas", async () => {
  const text = `// exported
    [{"source": 9007199254740993, "target": 9007199254740992, "weight": -Infinity, "x": NaN},
     {"source": "// NaN,]", "target": "b", "weight": 0.12345678901234567},]`;
  expect(edges(await readGraph(text))).toBe(
    '9007199254740993-9007199254740992:-Infinity // NaN,]-b:0.12345678901234566',
  );
});

test('an attribute named __proto__ is an ordinary one', async () => {
  const graph = await readGraph('{"nodes": [{"id": "a", "__proto__": "x"}], "links": []}');
  expect(Object.entries(graph.nodeAttributes(0))).toEqual([['__proto__', 'x']]);
});

test.each([
  ['{"links": [\n{"source": 1, "target": 2},\n {"source": 1}]}', 'this edge has no "target"', 3, 2],
  ['{"links": [\n{"source": 1, "target": 2, "weight": true}]}', 'the weight true is not', 2, 1],
  ['{"links": [\n{"source": 1, "target": 2, "weight": NaN}]}', 'the weight "NaN" is not', 2, 1],
  ['[{"source": 1, "target": 2, "weight": 1, "Weight": 2}]', 'several weights', 1, 2],
  ['{"nodes": [{}], "links": [{"source": 0, "target": 1}]}', 'refers to position 1', 1, 27],
  ['{"nodes": [{"id": "a"}, {}], "links": [{"source": "a", "target": "a"}]}', 'no "id"', 1, 25],
  ['[{"x": 1, "y": 2}]', 'theirs are "x", "y"', 1, 2],
  ['{"links": [\n{"source": 1 "target": 2}]}', 'expected a comma', 2, 14],
  ["{'links': []}", 'is not JSON', 1, 2],
  ['{"links": []} {}', 'expected the end of the text', 1, 15],
  ['{"nodes": [{"id": 1}], "adjacency": [[]]}', 'its members are "nodes", "adjacency"'],
  ['{"links": [[1, 2]], "edges": [[2, 3]]}', 'both "links" and "edges"'],
  ['{"links": 5}', 'to be a list'],
])('refuses %j', async (text, reason, line, column) => {
  expect(await refusal(text)).toMatchObject({
    reason: expect.stringContaining(reason),
    line,
    column,
  });
});

test('refuses a weight that no edge has, and lists those there are', async () => {
  const { message } = await refusal(JSON.stringify([link('a', 'b', { km: 1 })]), {
    weight: 'miles',
  });
  expect(message).toMatch(/no attribute "miles".*"km"/s);
});

test('refuses every truncation, and survives deep nesting', async () => {
  const text = JSON.stringify({ nodes: ids('a', 'b'), links: [link('a', 'b')] });
  for (let length = 1; length < text.length; length++) {
    expect((await refusal(text.slice(0, length))).reason).toContain('truncated');
  }
  expect((await refusal('['.repeat(200_000))).reason).toContain('truncated');
  const deep = `${'['.repeat(200_000)}${']'.repeat(200_000)}`;
  await refusal(`{"links": [{"source": ${deep}, "target": 1}]}`);
  await refusal(`{"links": [${deep}], "edges": [${deep}]}`);
});
