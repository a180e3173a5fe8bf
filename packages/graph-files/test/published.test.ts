import { describe, expect, test } from 'vitest';
import { readGraph } from '../src/index.js';
import { edges, keys, refusal } from './read.js';

const json = (value, options) => readGraph(JSON.stringify(value), options);
const lines = (count, row) => Array.from({ length: count }, (_, i) => `${row(i)}\n`).join('');

describe('JSON from other tools', () => {
  test('a Gephi Lite workspace keeps its attributes beside the graph', async () => {
    const graph = await json({
      graphDataset: {
        nodeData: { a: { label: 'Ash' } },
        edgeData: { e: { weight: 4 }, f: { weight: 1 } },
        layout: { a: { x: 1, y: 2 } },
        fullGraph: {
          nodes: [{ key: 'a' }, { key: 'b' }, { key: 'constructor' }],
          edges: [
            { key: 'e', source: 'a', target: 'b' },
            { key: 'f', source: 'b', target: 'constructor' },
          ],
        },
      },
    });
    expect(edges(graph)).toBe('a-b:4 b-constructor:1');
    expect({ ...graph.nodeAttributes(0) }).toEqual({ label: 'Ash', x: 1, y: 2 });
  });

  test("Cytoscape's one list holds nodes and edges", async () => {
    const elements = [
      { data: { id: 'a' } },
      { data: { id: 'e', source: 'a', target: 'b', weight: 2 } },
      { data: { id: 'b' } },
      { group: 'nodes', data: { id: 'c', source: 'survey' } },
    ];
    for (const graph of [await json(elements), await json({ elements })]) {
      expect([edges(graph), keys(graph)]).toEqual(['a-b:2', ['a', 'b', 'c']]);
    }
    const error = await refusal(
      '[{"data":{"id":"a"}},\n{"data":{"source":"a","target":"a"}},\n{"data":{"source":"a"}}]',
    );
    expect(error.line).toBe(3);
  });

  test("the attributes under old networkx's `graph` are no list of edges", async () => {
    const adjacency = { graph: [], nodes: [{ id: 0 }, { id: 1 }], adjacency: [[{ id: 1 }], []] };
    expect((await refusal(JSON.stringify(adjacency))).message).toMatch(/no list named "links"/);
  });

  test('one unlisted end does not change which member names the nodes', async () => {
    const graph = await json({
      nodes: [
        { id: 1, name: 'a' },
        { id: 2, name: 'b' },
      ],
      links: [
        { source: 'a', target: 'b' },
        { source: 'a', target: 'z' },
      ],
    });
    expect(keys(graph)).toEqual(['a', 'b', 'z']);
  });

  test('edges may name nodes by a nested member', async () => {
    const nodes = [0, 1].map((i) => ({ data: { id: `(0, ${i})`, value: [0, i] } }));
    const graph = await json({
      elements: { nodes, edges: [{ data: { source: [0, 0], target: [0, 1] } }] },
    });
    expect(keys(graph)).toEqual(['[0,0]', '[0,1]']);
  });

  test('a script is called a script', async () => {
    expect((await refusal('var graph = {"links": []};')).message).toMatch(/JavaScript/);
  });
});

describe('weights in XML', () => {
  const gexf = (attribute, inner) =>
    `<gexf><graph><attributes class="edge">${attribute}</attributes>` +
    `<edges><edge source="a" target="b">${inner}</edge></edges></graph></gexf>`;

  test('an attvalue wins over the drawn size of the same name', async () => {
    const text = gexf(
      '<attribute id="0" title="size"/>',
      '<attvalue for="0" value="5"/><viz:size value="2"/>',
    );
    expect(edges(await readGraph(text, { weight: 'size' }))).toBe('a-b:5');
  });

  test('the id `weight` marks the weight, unless a title does', async () => {
    const [titled, value] = [
      '<attribute id="weight" title="Poids"/>',
      '<attvalue for="weight" value="5"/>',
    ];
    expect(edges(await readGraph(gexf(titled, value)))).toBe('a-b:5');
    expect(edges(await readGraph(gexf(titled, value), { weight: 'Poids' }))).toBe('a-b:5');
    const both = gexf(
      `${titled}<attribute id="1" title="Weight"/>`,
      `${value}<attvalue for="1" value="7"/>`,
    );
    expect(edges(await readGraph(both))).toBe('a-b:7');
  });

  test("GEXF's own weight may be asked for where no edge writes it", async () => {
    const graph = await readGraph(gexf('', ''), { weight: 'weight' });
    expect([edges(graph), graph.weight.missing]).toEqual(['a-b:1', 0]);
    await refusal(gexf('', ''), { weight: 'cost' });
  });
});

describe('tables and matrices', () => {
  test('numbered edges with their length last', async () => {
    const graph = await readGraph(
      lines(6, (i) => `${i} ${i + 10} ${i + 11} 0.5`),
      { weight: 4 },
    );
    expect(edges(graph)).toMatch(/^10-11:0.5 11-12:0.5/);
  });

  test("R's row numbers without quotes", async () => {
    const graph = await readGraph(
      `from\tto\tweight\n${lines(6, (i) => `${i + 1}\t20\t${i + 30}\t7`)}`,
    );
    expect(edges(graph)).toMatch(/^20-30:7 20-31:7/);
  });

  test('comments that start with //', async () => {
    const text = `// roads of a town\n// in km\n${lines(4, (i) => `${i} 9 2`)}`;
    expect(edges(await readGraph(text))).toBe('0-9:2 1-9:2 2-9:2 3-9:2');
  });

  test("an edge's type does not stand in for a lost target", async () => {
    const error = await refusal('Source,Type,Weight\na,Undirected,1\nb,Undirected,2\n');
    expect(error.message).toMatch(/not clear which/);
  });

  test('a title with a comma above a table with no header', async () => {
    const graph = await readGraph('Road distances, 2019\nA,B,1\nB,C,2\n');
    expect([edges(graph), graph.notes.join()]).toEqual([
      'A-B:1 B-C:2',
      expect.stringMatching(/ignored 1 line/),
    ]);
  });

  test('columns named by years', async () => {
    const text = 'country,partner,2019,2020\na,b,1,2\nb,c,3,4\n';
    expect(edges(await readGraph(text, { weight: '2020' }))).toBe('a-b:2 b-c:4');
    expect((await refusal(text)).reason).toContain('"2019", "2020"');
  });

  test('a regulator and its target', async () => {
    const text = 'regulator,target,mode,weight\na,b,up,2\nc,d,down,3\n';
    expect(edges(await readGraph(text))).toBe('a-b:2 c-d:3');
  });

  test("TNTP's networks", async () => {
    const text =
      '<NUMBER OF NODES> 3\n<ORIGINAL HEADER>~\tInit node\tTerm node\tLength\t;\n<END OF METADATA>\n\n~\tinit_node\tterm_node\tlength\t;\n\t1\t2\t5\t;\n\t2\t3\t7\t;\n';
    expect(edges(await readGraph(text))).toBe('1-2:5 2-3:7');
  });

  test("R's row names, after some rows were dropped", async () => {
    expect(edges(await readGraph('"from" "to"\n"3" "a" "b"\n"7" "b" "c"\n'))).toBe('a-b:1 b-c:1');
  });

  test("Fortran's exponents", async () => {
    const text = '%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1.5D+02\n2 3 -.5d-1\n';
    expect(edges(await readGraph(text))).toBe('1-2:150 2-3:-0.05');
  });
});
