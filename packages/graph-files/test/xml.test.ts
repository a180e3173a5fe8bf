import { expect, test } from 'vitest';
import { readGraph } from '../src/index.js';
import { edges, keys, readings, refusal } from './read.js';

const gexf = (body) =>
  `<?xml version="1.0"?>\n<gexf xmlns:viz="v"><graph>\n${body}\n</graph></gexf>`;
const graphml = (head, body) => `<graphml>\n${head}<graph>\n${body}\n</graph></graphml>`;
const edge = (values, more = '') =>
  `<edge source="a" target="b" ${more}><attvalues>${values}</attvalues></edge>`;

const roads = gexf(`
  <attributes class="node"><attribute id="0" title="size" type="integer"/></attributes>
  <attributes class="edge"><attribute id="0" title="Weight"><default> 7 </default></attribute></attributes>
  <attributes class="edge" mode="dynamic"><attribute id="1" title="km" type="float"/></attributes>
  <nodes>
    <node id="a" label="A &amp; &#66;">
      <attvalues><attvalue for="0" value="3"/></attvalues><viz:position x="1" y="-2.5" z="0"/>
      <nodes><node id="inner"/></nodes>
    </node>
    <node id="b"/><node id="__proto__"/>
  </nodes>
  <edges>
    ${edge('<attvalue for="0" value="2"/><attvalue for="1" value="30"/>')}
    <edge source="b" target="__proto__" weight="0"/>
    <edge source="b" target="b"/>
  </edges>`);

test('GEXF: weights, attvalues, defaults, repeated blocks and nested nodes', async () => {
  const graph = await readGraph(roads);
  expect([graph.format, keys(graph)]).toEqual(['gexf', ['a', 'inner', 'b', '__proto__']]);
  expect(edges(graph)).toBe('a-b:2 b-__proto__:0 b-b:7');
  expect({ ...graph.nodeAttributes(0) }).toEqual({ label: 'A & B', size: 3, x: 1, y: -2.5 });
  for (const weight of ['km', 'KM', 1]) {
    const other = await readGraph(roads, { weight, missingWeight: 1 });
    expect([edges(other), other.weight.missing]).toEqual(['a-b:30 b-__proto__:1 b-b:1', 2]);
  }
});

test('GEXF: an edge with two weights', async () => {
  const declared = (title) =>
    `<attributes class="edge"><attribute id="w" title="${title}"/></attributes>`;
  const both = edge('<attvalue for="w" value="2"/>', 'weight="1"');
  expect(await readings(gexf(declared('weight') + both))).toEqual([
    [{ weight: 'weight' }, 'a-b:1'],
    [{ weight: 'w' }, 'a-b:2'],
    [{ weight: null }, 'a-b:1'],
  ]);
  expect((await refusal(gexf(declared('Weight') + both))).reason).toContain('several weights');
  expect(edges(await readGraph(gexf(declared('Weight') + both), { weight: 'Weight' }))).toBe(
    'a-b:2',
  );
  const changing = edge(
    '<attvalue for="weight" value="1" end="5"/><attvalue for="weight" value="2"/>',
  );
  expect((await refusal(gexf(changing))).reason).toContain('several weights');
});

test('GraphML: key ids, numeric defaults and for="all"', async () => {
  const text = graphml(
    `<key id="d0" for="all" attr.name="weight" attr.type="double"><default>2.5</default></key>
     <key id="d1" for="node" attr.name="hub" attr.type="boolean"/>
     <key id="d2" for="edge" attr.name="weight" attr.type="long"/>`,
    `<edge source="a" target="b"><data key="d0"> <![CDATA[4]]>\n</data></edge>
     <edge source="b" target="c"/><edge source="c" target="a"><data key="d2">6</data></edge>
     <node id="a"><data key="d1">true</data></node><node id="b"/><node id="c"/>`,
  );
  const graph = await readGraph(text);
  expect([graph.format, edges(graph), graph.notes]).toEqual(['graphml', 'a-b:4 b-c:2.5 c-a:6', []]);
  expect({ ...graph.nodeAttributes(0) }).toEqual({ hub: true, weight: 2.5 });
  expect(edges(await readGraph(text, { weight: 'd2', missingWeight: 1 }))).toBe(
    'a-b:1 b-c:1 c-a:6',
  );
});

test('GraphML: keys after the graph, and a second graph', async () => {
  const graph = await readGraph(
    `<graphml>
    <graph><edge source="a" target="b"><data key="k">3</data></edge></graph>
    <graph><node id="x"/></graph><key id="k" for="edge" attr.name="weight"/></graphml>`,
    { graph: 1 },
  );
  expect([keys(graph), edges(graph)]).toEqual([['a', 'b'], 'a-b:3']);
});

test("GraphML: the data of a port or a nested graph is not the node's", async () => {
  const data = (text) => `<data key="n">${text}</data>`;
  const graph = await readGraph(
    graphml(
      '<key id="n" attr.name="label"/>',
      `${data('all')}<node id="a">${data('A')}<port>${data('p')}</port><graph>${data('g')}<node id="b">${data('B')}</node></graph></node>`,
    ),
  );
  expect([graph.traits.attributes, graph.nodeAttributes(0), graph.nodeAttributes(1)]).toEqual([
    { label: 'all' },
    { label: 'A' },
    { label: 'B' },
  ]);
});

test("GraphML: yEd's labels and positions", async () => {
  const text = graphml(
    '<key id="n" for="node"/><key id="e" for="edge"/>',
    `<node id="a"><data key="n"><y:Shape><y:Geometry x="1" y="2"/><y:NodeLabel>A<y:Model/></y:NodeLabel></y:Shape></data></node>
     <edge source="a" target="a"><data key="e"><y:Line><y:EdgeLabel>12</y:EdgeLabel></y:Line></data></edge>`,
  );
  const graph = await readGraph(text, { weight: 'label' });
  expect([edges(graph), { ...graph.nodeAttributes(0) }]).toEqual([
    'a-a:12',
    { x: 1, y: 2, label: 'A' },
  ]);
});

test('a DOCTYPE is passed over, and entities are refused', async () => {
  const body = graphml('', '<node id="a"/>');
  expect(keys(await readGraph(`<!DOCTYPE graphml SYSTEM "graphml.dtd">${body}`))).toEqual(['a']);
  for (const entity of ['SYSTEM "other.txt"', '"text"']) {
    const text = `<!DOCTYPE graphml [<!ENTITY e ${entity}>]>${body.replace('"a"', '"&e;"')}`;
    expect((await refusal(text)).reason).toContain('never expanded');
  }
});

test.each([
  [gexf('  <edge source="a" target="b" weight="x"/>'), '"x" is not a number', 3, 3],
  [gexf('<edge source="a"/>'), 'this edge has no target', 3, 1],
  [gexf('<node label="a"/>'), 'this node has no id', 3, 1],
  [gexf('<node id="a"></nodes>'), 'not well formed', 3, 21],
  [graphml('', '<hyperedge/>'), 'hyperedges', 3, 1],
  ['<!DOCTYPE html>\n<html>', 'the root element is "html"', 2, 6],
  ['<gexf/>\n<gexf/>', 'goes on after its root', 2, 7],
])('refuses %j', async (text, reason, line, column) => {
  expect(await refusal(text)).toMatchObject({
    reason: expect.stringContaining(reason),
    line,
    column,
    lineText: text.split('\n')[line - 1],
  });
});

test('refuses every truncation', async () => {
  for (let length = 1; length < roads.length; length++) {
    const { reason } = await refusal(roads.slice(0, length), { fileName: 'roads.gexf' });
    expect(reason).toContain('truncated');
  }
});

test('takes a long value', async () => {
  const label = 'x'.repeat(300_000);
  const graph = await readGraph(gexf(`<node hasOwnProperty="" id="a" label="${label}"/>`));
  expect(graph.nodeAttributes(0).label).toBe(label);
});

test('limits nesting', async () => {
  const nested = (depth) => `<gexf>${'<a>'.repeat(depth - 1)}${'</a>'.repeat(depth - 1)}</gexf>`;
  expect((await readGraph(nested(1000))).nodeCount).toBe(0);
  expect((await refusal(nested(1001))).reason).toContain('nested more than 1000 deep');
});
