import { describe, expect, test } from 'vitest';
import { readGraph } from '../src/index.js';
import { GraphJoiner, scanPart } from '../src/parts/index.js';
import { edges, keys, readings, refusal } from './read.js';

const lines = (count, row) => Array.from({ length: count }, (_, i) => `${row(i)}\n`).join('');

/** The same two edges in each format that names its attributes. */
function inEveryFormat(first, second) {
  const rows = [
    ['a', 'b', first],
    ['b', 'c', second],
  ];
  const names = Object.keys({ ...first, ...second });
  const each = (write) =>
    rows.map(([a, b, values]) => write(a, b, Object.entries(values), values)).join('\n');
  const all = (entries, write) => entries.map(([name, value]) => write(name, value)).join(' ');
  return [
    `from,to,${names}\n${each((a, b, _, values) => [a, b, ...names.map((name) => values[name])])}`,
    JSON.stringify(rows.map(([source, target, values]) => ({ source, target, ...values }))),
    each((a, b, _, values) => `${a} ${b} ${JSON.stringify(values).replaceAll('"', "'")}`),
    `graph [ ${each((a, b, entries) => `edge [ source "${a}" target "${b}" ${all(entries, (n, v) => `${n} ${JSON.stringify(v)}`)} ]`)} ]`,
    `<graphml><graph>${each((a, b, entries) => `<edge source="${a}" target="${b}">${all(entries, (n, v) => `<data key="${n}">${v}</data>`)}</edge>`)}</graph></graphml>`,
    `<gexf><graph>${each((a, b, entries) => `<edge source="${a}" target="${b}">${all(entries, (n, v) => `<attvalue for="${n}" value="${v}"/>`)}</edge>`)}</graph></gexf>`,
  ];
}

describe('in every format', () => {
  test.each([
    [
      { km: 9, road: 'A1' },
      { km: 4, road: 'B2' },
    ],
    [
      { route_id: 70, km: 9 },
      { route_id: 31, km: 4 },
    ],
    [
      { year: 1999, km: 9 },
      { year: 2004, km: 4 },
    ],
    [
      { weight: 9, toll: 1 },
      { weight: 4, toll: 2 },
    ],
  ])('the one measurement of %j is the weight', async (first, second) => {
    for (const text of inEveryFormat(first, second))
      expect(edges(await readGraph(text))).toBe('a-b:9 b-c:4');
  });

  test('several measurements are listed', async () => {
    for (const text of inEveryFormat({ km: 9, toll: 1 }, { km: 4, toll: 2 })) {
      expect(await readings(text)).toEqual([
        [{ weight: 'km' }, 'a-b:9 b-c:4'],
        [{ weight: 'toll' }, 'a-b:1 b-c:2'],
        [{ weight: null }, 'a-b:1 b-c:1'],
      ]);
    }
  });

  test.each([
    ['route_id', 70, 31],
    ['built', 1999, 2004],
    ['when', 20200131, 20191130],
    ['time', 1700000000, 1700000900],
  ])('%s may be an id or a date', async (name, first, second) => {
    for (const text of inEveryFormat({ [name]: first }, { [name]: second })) {
      expect((await refusal(text)).readings).toEqual([{ weight: name }, { weight: null }]);
    }
  });

  test.each([
    [5, 'tbd'],
    ['100 km', '20 km'],
  ])('%j and %j are faults of the weight', async (first, second) => {
    for (const text of inEveryFormat({ far: first }, { far: second })) {
      expect(await refusal(text)).toMatchObject({
        reason: expect.stringContaining('is not a number'),
        line: expect.any(Number),
      });
    }
  });

  test('an edge that lacks its weight is refused', async () => {
    for (const text of inEveryFormat({ km: 9 }, {})) {
      expect(await readings(text)).toEqual([
        [{ missingWeight: 'skip' }, 'a-b:9'],
        [{ missingWeight: 1 }, 'a-b:9 b-c:1'],
        [{ weight: null }, 'a-b:1 b-c:1'],
      ]);
      const graph = await readGraph(text, { missingWeight: 20, maxWeight: 10 });
      expect([edges(graph), graph.nodeCount, graph.weight.missing]).toEqual(['a-b:9', 3, 1]);
    }
  });
});

test.each([
  '<gexf><edge source="1" target="2" weight="4"/><edge source="2" target="3"/></gexf>',
  '*Vertices 3\n*Edges\n1 2 4\n2 3\n',
  '<graphml><key id="w" attr.name="km"><default>1</default></key><graph><edge source="1" target="2"><data key="w">4</data></edge><edge source="2" target="3"/></graph></graphml>',
])('a format keeps its own default, with no remark: %s', async (text) => {
  const graph = await readGraph(text, { missingWeight: 'skip' });
  expect([edges(graph), graph.remarks]).toEqual(['1-2:4 2-3:1', []]);
});

test('weights that only later edges show are not passed over', async () => {
  expect((await refusal(`${'1 2\n'.repeat(3000)}2 3 0.5\n`)).readings).toEqual([
    { weight: '3' },
    { weight: null },
  ]);
  const late = `${lines(3000, (i) => `a n${i} {'km': 2}`)}a b {'km': 2, 'toll': 1}\n`;
  expect((await refusal(late)).readings).toContainEqual({ weight: 'toll' });
});

test.each([
  [
    'from,to\na,NA\nb,c\n',
    [
      [{ missing: ['NA'] }, 'b-c:1'],
      [{ notMissing: ['NA'] }, 'a-NA:1 b-c:1'],
    ],
  ],
  [
    '"from","to"\n"a","NULL"\n',
    [
      [{ missing: ['NULL'] }, ''],
      [{ notMissing: ['NULL'] }, 'a-NULL:1'],
    ],
  ],
  [
    '[["a", "None"]]',
    [
      [{ missing: ['None'] }, ''],
      [{ notMissing: ['None'] }, 'a-None:1'],
    ],
  ],
  [
    'user,film\n1,2\n2,3\n',
    [
      [{ bipartite: true }, 'source:1-target:2:1 source:2-target:3:1'],
      [{ bipartite: false }, '1-2:1 2-3:1'],
    ],
  ],
  [
    'Ann,Bob\nCy,Di',
    [
      [{ header: true }, 'Cy-Di:1'],
      [{ header: false }, 'Ann-Bob:1 Cy-Di:1'],
    ],
  ],
  [
    '4 3\n1 2\n2 3\n3 1',
    [
      [{ header: true }, '1-2:1 2-3:1 3-1:1'],
      [{ header: false }, '4-3:1 1-2:1 2-3:1 3-1:1'],
    ],
  ],
  [
    'from,to,km\na,b,3\n# 4 shed,b,1\n',
    [
      [{ comments: true }, 'a-b:3'],
      [{ comments: false }, 'a-b:3 # 4 shed-b:1'],
    ],
  ],
  [
    '# 1\n2 5\n# 3\n4 6\n',
    [
      [{ format: 'lgl' }, '1-2:5 3-4:6'],
      [{ format: 'edgelist' }, '2-5:1 4-6:1'],
    ],
  ],
  ['# Nodes: 9 Edges: 20\n1 2\n', [[{ skipLines: 1 }, '1-2:1']]],
  [
    'graph [ edge [ source 1 target 2 ] ] graph [ edge [ source 3 target 4 ] ]',
    [
      [{ graph: 1 }, '1-2:1'],
      [{ graph: 2 }, '3-4:1'],
    ],
  ],
  [
    '*Vertices 2\n*Edges\n1 2\n*Network m\n*Vertices 9\n*Edges\n8 9\n',
    [
      [{ graph: 1 }, '1-2:1'],
      [{ graph: 2 }, '8-9:1'],
    ],
  ],
  [
    '{"graphs": [{"edges": [[1, 2]]}, {"edges": [[3, 4]]}]}',
    [
      [{ graph: 1 }, '1-2:1'],
      [{ graph: 2 }, '3-4:1'],
    ],
  ],
  [
    '<graphml><graph><edge source="1" target="2"/></graph><graph/></graphml>',
    [
      [{ graph: 1 }, '1-2:1'],
      [{ graph: 2 }, ''],
    ],
  ],
])('%j is refused until told', async (text, expected) => {
  expect(await readings(text)).toEqual(expected);
});

test.each([
  'a b c\nb c\nc d\n',
  '1 2 4\n2 1 3\n3 2 4\n4 1 3\n',
  'id,friend1,friend2\n1,2,3\n2,1,\n3,1,2\n',
])('%j may be adjacency lists', async (text) => {
  expect((await refusal(text, { weight: null })).readings[0].format).toBe('adjlist');
});

test('a number in two groups is refused, however far down and whoever named the columns', async () => {
  const far = `user,film\n${lines(3000, (i) => `${i},${i + 5000}`)}1,2\n`;
  expect((await refusal(far)).line).toBe(3002);
  expect((await readGraph(far.slice(0, -4))).nodeCount).toBe(6000);
  const sets = `dataset_l,id_l,dataset_r,id_r\n${lines(3000, (i) => `a,${i},b,${i + 5000}`)}a,1,b,2\n`;
  const { readings: offered } = await refusal(sets, { source: 'id_l', target: 'id_r' });
  expect(offered[0]).toEqual({ source: 'dataset_l+id_l', target: 'dataset_r+id_r' });
});

test('skipping is advised only where few edges are invalid', async () => {
  const advises = async (count, isBad) => {
    const { readings: offered, line } = await refusal(
      `from,to,weight\na,b,?!\n${lines(count, (i) => `a,b,${isBad(i) ? 'x' : i}`)}`,
    );
    expect(line).toBe(2);
    return offered.some(({ skipInvalid }) => skipInvalid);
  };
  for (const count of [9, 60_000]) {
    expect([
      await advises(count, (i) => i % 50 === 0),
      await advises(count, (i) => i % 3 > 0),
    ]).toEqual([true, false]);
  }
});

test('declared ids are compared as written', async () => {
  const text = JSON.stringify({
    nodes: [{ id: '\u795e' }, { id: '\ufa19' }, { id: 'NA' }],
    links: [['\u795e', 'NA']],
  });
  expect(keys(await readGraph(text))).toEqual(['\u795e', '\ufa19', 'NA']);
});

test("JSON's records may lack an end, and its lists may have any names", async () => {
  const tree = await readGraph('[{"id":"hq"},{"id":"east","parent":"hq"},{"id":"solo"}]', {
    source: 'id',
    target: 'parent',
    missing: '',
  });
  expect([edges(tree), tree.nodeCount]).toEqual(['east-hq:1', 3]);
  const metro = await readGraph(
    '{"stops":[{"id":"a"},{"id":"b"},{"id":"c"}],"connections":[{"stop1":"a","stop2":"b","time":2}]}',
  );
  expect([edges(metro), metro.nodeCount]).toEqual(['a-b:2', 3]);
});

describe('several files', () => {
  async function join(texts, options = {}) {
    const joiner = new GraphJoiner(options);
    for (const text of texts) joiner.addFile('file', [await scanPart(text, () => {}, options)]);
    return keys(joiner.finish()).join();
  }
  const gml = (a, b) =>
    `graph [ node [ id 0 label "${a}" ] node [ id 1 label "${b}" ] edge [ source 0 target 1 ] ]`;
  const pajek = '*Vertices 2\n1 "quay"\n2 "fort"\n*Edges\n1 2\n';

  test('GML and Pajek are joined by label', async () => {
    expect(await join([gml('mill', 'quay'), gml('kiln', 'mill'), pajek])).toBe(
      'mill,quay,kiln,fort',
    );
    expect(await join([gml('mill', 'quay'), 'from,to\nquay,fort'])).toBe('mill,quay,fort');
    expect(await join(['from,to\nquay,fort', gml('mill', 'quay')])).toBe('quay,fort,mill');
    expect(await join([gml('mill', 'quay'), 'from,to\n0,1'])).toBe('0,1');
    expect(await join([gml('mill', 'quay'), gml('kiln', 'barn')], { nodeKey: 'id' })).toBe('0,1');
  });

  test.each([
    [[gml('a', 'a'), pajek], { nodeKey: 'id' }],
    [
      ['a', 'b'].map((label) => `<gexf><node id="0" label="${label}"/></gexf>`),
      { nodeKey: 'label' },
    ],
    [['a b 2', 'b c'], { missingWeight: 'skip' }],
    [['from,to,km\na,b,2', 'from,to,miles\nb,c,3'], { weight: '3' }],
  ])('%j do not join until told', async (texts, remedy) => {
    expect((await join(texts).catch((error) => error)).readings[0]).toEqual(remedy);
    await join(texts, remedy);
  });
});
