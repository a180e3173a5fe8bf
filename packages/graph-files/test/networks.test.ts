import { describe, expect, test } from 'vitest';
import { readGraph } from '../src/index.js';
import { edges, inChunks, keys, refusal } from './read.js';

describe('GML', () => {
  const text = `Creator "a tool, with a graph"
Version 2.2
graph
[ directed 1 # a comment ]
  edge [ source 40 target 7 value 2.5 id 9 label "twice" ]
  node [ id 7 label "Jos&#233; &amp; \\"[x]\\" y" graphics [ x 1.5 y -2 fill "#F00" ] tag "a" tag "b" ]
  node[id 40 LabelGraphics[text "two
lines"]]
  node [ id 3 ]
  edge [ source 7 target 40 value 1.0E-3 graphics [ Line [ point [ x 0 ] ] ] ]
]
`;

  test('is read as real tools write it', async () => {
    const graph = await readGraph(text);
    expect([graph.format, edges(graph), keys(graph)]).toEqual([
      'gml',
      '40-7:2.5 7-40:0.001',
      ['40', '7', '3'],
    ]);
    expect(graph.nodeAttributes(1)).toEqual({
      label: 'José & "[x]" y',
      x: 1.5,
      y: -2,
      'graphics.fill': '#F00',
    });
    expect([graph.nestedAttributes(1), graph.nodeAttributes(0)]).toEqual([
      { tag: ['a', 'b'] },
      { label: 'two\nlines' },
    ]);
    expect([graph.edgeKey(0), graph.edgeAttributes(0)]).toEqual([
      '9',
      { value: 2.5, label: 'twice' },
    ]);
  });

  test('reads the same wherever its pieces are cut', async () => {
    const items = Array.from(
      { length: 2000 },
      (_, i) =>
        `node [ id ${i} label "n \\"${i}\\" ]" ] # "\nedge [ source ${i} target 0 weight ${i}.5 value 1 ]`,
    );
    const graph = await readGraph(inChunks(Buffer.from(`graph [ ${items.join('\n')} ]`), 37));
    expect([...graph.weights]).toEqual(items.map((_, i) => i + 0.5));
    expect(items.map((_, i) => graph.nodeAttributes(i).label)).toEqual(
      items.map((_, i) => `n "${i}" ]`),
    );
  });

  test.each([
    'node [ id 1 label "C:\\" ] node [ id 2 label "b" ]',
    'node [\nlabel "C:\\"\nid 1 ]\nnode [ id 2 label "b" ]',
    'node [ label "C:\\" id 1 kind "x" ] node [ id 2 label "b" ]',
  ])('a string may end in a backslash: %s', async (nodes) => {
    const graph = await readGraph(`graph [ ${nodes} ]`);
    expect([0, 1].map((node) => graph.nodeAttributes(node).label)).toEqual(['C:\\', 'b']);
  });

  test('decodes every entity of HTML', async () => {
    const graph = await readGraph('graph [ node [ id 1 label "&euro;5 &alpha; R&D &nope;" ] ]');
    expect(graph.nodeAttributes(0).label).toBe('€5 α R&D &nope;');
  });

  test('refuses every truncation', async () => {
    for (let end = text.indexOf('directed'); end < text.lastIndexOf(']'); end++)
      await refusal(text.slice(0, end));
  });

  test.each([
    ['graph [ node [ id 1 node [ id 2 ] ] ]', 'a bracket is missing'],
    ['graph [ node [ id 1 ] ] edge [ source 1 target 1 ]', 'after the bracket'],
    ['graph [ edge [ source 1 ] ]', 'no target'],
    [`graph [ ${'a [ '.repeat(2000)}`, 'nested more than'],
  ])('refuses damage %#', async (damaged, reason) => {
    expect((await refusal(damaged)).reason).toContain(reason);
  });
});

describe('Pajek', () => {
  test.each([
    [
      'arcs and edges',
      '*Vertices 3\n*Arcs\n1 2 2.5 c Blue\n*EDGES\n2 3\n3 1 c Red\n',
      '1-2:2.5 2-3:1 3-1:1',
    ],
    [
      'lists',
      '% c\n*Network n\n*vertices 4\n*Arcslist\n1 2 -3\n4\n*edgeslist\n2 4\n',
      '1-2:1 1-3:1 2-4:1',
    ],
    ['a matrix', '*Vertices 2\n*Matrix\n0.0 -2\n3\n4\n', '1-2:-2 2-1:3 2-2:4'],
    ['a two-mode matrix', '*Vertices 5 2\n*Matrix\n1 0 2\n0 3 0\n', '1-3:1 1-5:2 2-4:3'],
    [
      'relations',
      '*Vertices 2\n*Matrix :1 "a"\n0 1 0 0\n*Arcs :2 "b"\n*Edges\n2: 2 1 5\n',
      '1-2:1 2-1:5',
    ],
    ['a project', '*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n', '1-2:1'],
    ['a count from 0', '*vertices 2\n0 a\n1 b\n*edges\n0 1 2.0\n', '0-1:2'],
    ['labels as ends', '*Vertices 2\n1 "a b"\n2 c\n*Edges\n"a b" c 2\n', '1-2:2'],
  ])('%s', async (_, text, expected) => {
    const graph = await readGraph(text);
    expect([graph.format, edges(graph)]).toEqual(['pajek', expected]);
  });

  test('labels may repeat, be missing, or be in an old encoding', async () => {
    const text =
      '*Vertices 4\r\n1 "Jos\xe9" .1 .2 box ic Red\r\n3 "Jos\xe9"\r\n*Arcs :1 "likes"\r\n1 3 1 l "a lot"\r\n\x1a';
    const graph = await readGraph(Buffer.from(text, 'latin1'));
    expect([keys(graph), edges(graph)]).toEqual([['1', '2', '3', '4'], '1-3:1']);
    expect(graph.nodeAttributes(0)).toEqual({
      label: 'José',
      x: 0.1,
      y: 0.2,
      shape: 'box',
      ic: 'Red',
    });
    expect(graph.edgeAttributes(0)).toEqual({ label: 'a lot', relation: 'likes' });
  });

  test.each([
    ['*Vertices 3\n*Edges\n1 4', '"4" is not one of them'],
    ['*Vertices 2\n*Matrix\n0 1\n1', 'may be truncated'],
    ['*Vertices 2\n*Triangles\n', 'expected a section'],
    ['*Vertices 2\n*Edges\n1 2 far', 'not a number'],
  ])('refuses %j', async (text, reason) => {
    expect((await refusal(text)).reason).toContain(reason);
  });
});

test.each([
  ['a pp b c\nc pp d\nlone\n', undefined, 'sif', 'a-b:1 a-c:1 c-d:1', 5],
  ['a b\tbinds to\tc\nlone node\n', 'n.sif', 'sif', 'a b-c:1', 3],
  ['node1\tpp\tnode2\nnode 3\nlone pp node\n', 'n.sif', 'sif', 'node1-node2:1', 4],
  ['1 2 3\n2 3\n4\n', 'n.adjlist', 'adjlist', '1-2:1 1-3:1 2-3:1', 4],
  ['a: b c\nb: c\nd:\n', undefined, 'adjlist', 'a-b:1 a-c:1 b-c:1', 4],
  ['4 3\n2 3\n1 3\n1 2\n\n', undefined, 'metis', '1-2:1 1-3:1 2-3:1', 4],
  ['% c\n3 2 011\n9 2 5\n9 1 5 3 7\n9 2 7\n', undefined, 'metis', '1-2:5 2-3:7', 3],
  ['# hub\neast 1\n# port\nquay 4\n# lone\n', undefined, 'lgl', 'hub-east:1 port-quay:4', 5],
  ['a 1 b\nb -1 c\n', 'n.sif.gz', 'sif', 'a-b:1 b-c:1', 3],
  ['source\tinteraction\ttarget\na\tpp\tb\n', 'n.sif', 'tsv', 'a-b:1', 2],
  ['a b 0.5\nb c 1.5\n', 'n.sif', 'edgelist', 'a-b:0.5 b-c:1.5', 3],
])('lists of neighbours, or a table by the same name: %j', async (text, fileName, ...expected) => {
  const graph = await readGraph(text, { fileName });
  expect([graph.format, edges(graph), graph.nodeCount]).toEqual(expected);
});
