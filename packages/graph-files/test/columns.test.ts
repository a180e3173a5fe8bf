import { describe, expect, test } from 'vitest';
import { readGraph } from '../src/index.js';
import { edges, keys, refusal } from './read.js';

/** A table whose rows are made from their index and from numbers below a bound. */
function table(header, count, row, delimiter = ',') {
  let state = 7;
  const random = (bound) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % bound;
  };
  const rows = Array.from({ length: count }, (_, i) => row(random, i).join(delimiter));
  return `${[...(header ? [header.replaceAll(',', delimiter)] : []), ...rows].join('\n')}\n`;
}
const pairs = Array.from({ length: 60 }, (_, a) =>
  Array.from({ length: 59 - a }, (_, i) => [a, a + i + 1]),
).flat();
const related = (header, name) =>
  table(header, pairs.length, (r, i) => [...pairs[i].flatMap(name), r(99) / 100], ' ');
const PLINK = 'FID1,IID1,FID2,IID2,PI_HAT';

describe('the ends are told by values as well as names', () => {
  test.each([
    ['constant families', related(PLINK, (n) => [0, `s${n}`]), 'IID1 IID2'],
    ['families of four', related(PLINK, (n) => [`f${n >> 2}`, `s${n}`]), 'IID1 IID2'],
    ['a family for each sample', related(PLINK, (n) => [`s${n}`, 1]), 'FID1 FID2'],
    [
      'positions beside variants',
      related('CHR_A,BP_A,SNP_A,CHR_B,BP_B,SNP_B,R2', (n) => [1, 7 * n, `rs${n}`]),
      'SNP_A SNP_B',
    ],
    [
      'towns beside people',
      related('town1,person1,town2,person2,x', (n) => [`t${n >> 1}`, `p${n}`]),
      'person1 person2',
    ],
    [
      'years',
      table('person,firm,from,to', 50, (r) => [`p${r(30)}`, `f${r(9)}`, 1990 + r(9), 2000 + r(9)]),
      'person firm',
    ],
    [
      'dates',
      table('owner,unit,valid_from,valid_to', 9, (_, i) => [
        `u${i}`,
        `u${i + 1}`,
        '2020-01-01',
        '2021-03-04',
      ]),
      'owner unit',
    ],
    [
      'measurements first',
      table('p,q,unique_id_l,unique_id_r', 50, (r, i) => [r(99) / 7, r(99) / 7, i, i + 2]),
      'unique_id_l unique_id_r',
    ],
    [
      'one stem',
      table('round,winner_id,loser_id', 99, (r) => [r(5), 100 + r(30), 100 + r(30)]),
      'winner_id loser_id',
    ],
    [
      'scores',
      table('team1,team2,score1,score2', 500, (r) => [`t${r(20)}`, `t${r(20)}`, r(60), r(60)]),
      'team1 team2',
    ],
    [
      'lanes beside roads',
      table('start_lane,end_lane,road,next', 60, (r) => [r(3), r(3), 100 + r(30), 100 + r(30)]),
      'road next',
    ],
    [
      'lanes with a direction',
      table('kind,from_lane,to_lane,link,onward', 60, (r) => [
        'k',
        r(4),
        r(4),
        100 + r(30),
        100 + r(30),
      ]),
      'link onward',
    ],
    [
      'turns between links',
      table('turn_id,node_id,ib_link_id,start_ib_lane,end_ib_lane,ob_link_id', 40, (r, i) => [
        i + 1,
        r(9),
        100 + r(20),
        r(3),
        r(3),
        100 + r(20),
      ]),
      'ib_link_id ob_link_id',
    ],
    ['a misspelt source', 'sorce,target\nAnn,Bob\nBob,Cy', 'sorce target'],
    ['a misspelt from', 'to,form\nAnn,Bob\nBob,Cy', 'form to'],
  ])('%s', async (_, text, expected) => {
    const { columns } = await readGraph(text, { weight: null, bipartite: false });
    expect(`${columns.source} ${columns.target}`).toBe(expected);
  });

  test('naming one end finds its partner', async () => {
    const { columns } = await readGraph(
      related(PLINK, (n) => [`f${n >> 2}`, `s${n}`]),
      { source: 'FID1', weight: null },
    );
    expect(columns).toEqual({
      names: PLINK.split(','),
      header: PLINK.split(','),
      source: 'FID1',
      target: 'FID2',
      weight: undefined,
    });
  });
});

describe('two plausible readings are refused, and each of them then reads', () => {
  test.each([
    [
      'two pairs of names',
      table('user,mention,tag1,tag2', 400, (r) => [
        `u${r(99)}`,
        `u${r(99)}`,
        `t${r(90)}`,
        `t${r(90)}`,
      ]),
      2,
    ],
    [
      'a time before the ends',
      table('', 200, (r, i) => [5000 + 20 * i, 100 + r(40), 100 + r(40)], ' '),
      2,
    ],
    ['numbered rows', table('', 40, (r, i) => [i, i, i + 1 + r(5), r(99) / 7], ' '), 2],
    ['ids within families', related(PLINK, (n) => [`f${n >> 2}`, n % 4]), 2],
    ['two tables', 'ltable_id,rtable_id\n1,2\n2,3\n4,4\n', 2],
    [
      'two data sets',
      'source_dataset_l,source_dataset_r,unique_id_l,unique_id_r\na,b,1,2\na,b,2,3\na,b,5,6\n',
      3,
    ],
    ['a stray quote', 'from,to,weight,note\na,b,1,"as built\nb,c,2,ok\nc,d,3,6"\n', 2],
  ])('%s', async (_, text, count) => {
    const { readings, message } = await refusal(text, { weight: null });
    expect([readings.length, message.split('\n').length]).toEqual([count, count + 1]);
    const graphs = await Promise.all(
      readings.map((options) => readGraph(text, { weight: null, ...options })),
    );
    expect(new Set(graphs.map(edges)).size).toBe(count);
  });
});

test.each([
  table('id,x,y', 9, (r, i) => [i + 1, r(9), r(9)]),
  table('', 30, (r) => [r(99) / 7, r(99) / 7]),
  table('', 50, (r, i) => [i + 1, r(90), r(90)], ' '),
  table('city,country,lat,lon', 30, (r, i) => [`c${i}`, `k${r(5)}`, r(99) / 7, r(99) / 7]),
  table('sample,PC1,PC2,group', 30, (r, i) => [`s${i}`, r(99) / 7, r(99) / 7, `g${r(3)}`]),
])('refuses table of points %#', async (text) => {
  expect((await refusal(text)).reason).toContain('list of points');
});

test.each([
  'Quarterly Sales Report\na b 1.5\nb c 2',
  'My road network\na b 1.5\nb c 2',
  'Road distances 2019\na b 1.5\nb c 2',
  'Roads, north, 2019\na,b,1.5\nb,c,2',
  'Kinship of samples\nID1 ID2 weight\na b 1.5\nb c 2',
  'source,target,wieght\na,b,1.5\nb,c,2',
])('%j keeps its weights', async (text) => {
  const graph = await readGraph(text);
  expect(edges(graph)).toBe('a-b:1.5 b-c:2');
});

test('warns of loops everywhere', async () => {
  const { remarks, warnings } = await readGraph('from,to\na,a\nb,b\n');
  expect(remarks).toMatchObject([{ warning: true, remedies: [{ options: { bipartite: true } }] }]);
  expect(warnings).toEqual([
    expect.stringMatching(/2 of 2 edges are loops.*\n {2}`bipartite: true`/),
  ]);
});

test('a quoted cell may span lines of prose', async () => {
  const graph = await readGraph('from,to,note\na,b,"First.\nThen, more, and more"\n');
  expect([graph.warnings, graph.edgeAttributes(0).note]).toEqual([
    [],
    'First.\nThen, more, and more',
  ]);
});

test('bipartite, missing and the bounds keep every node', async () => {
  const text = 'from,to,weight\n1,1,5\n2,NA,\n3,1,7\n4,2,9\n';
  const graph = await readGraph(text, {
    bipartite: true,
    missing: 'NA',
    minWeight: 5,
    maxWeight: 7,
  });
  expect(edges(graph)).toBe('source:1-target:1:5 source:3-target:1:7');
  expect(keys(graph).join()).toBe('source:1,target:1,source:2,source:3,source:4,target:2');
  expect((await refusal('from,to\na,b', { minWeight: 1 })).reason).toContain('needs weights');
  expect((await refusal('from,to,km\na,b,', { weight: 'km' })).reason).toContain(
    'no edge has a value',
  );
});

test('onRow sees each row, and may skip it', async () => {
  const seen = [];
  const onRow = (row) => seen.push(row) && row.attributes.kind !== 'ferry';
  const graph = await readGraph('id,from,to,weight,kind\ne1,a,b,1,ferry\ne2,b,c,,road\n', {
    onRow,
  });
  expect([edges(graph), graph.nodeCount, graph.edgeKey(0)]).toEqual(['b-c:1', 3, 'e2']);
  expect(seen[0]).toEqual({
    source: 'a',
    target: 'b',
    weight: 1,
    key: 'e1',
    attributes: { kind: 'ferry' },
    cells: ['e1', 'a', 'b', '1', 'ferry'],
  });
  expect(seen[1].weight).toBeUndefined();
});

test('an option that is misspelt is refused, and one with no effect is noted', async () => {
  await expect(readGraph('a b', { minWieght: 1 })).rejects.toThrow('did you mean minWeight');
  await expect(readGraph('a b', { sep: ' ' })).rejects.toThrow('did you mean delimiter');
  expect((await readGraph('p edge 2 1\ne 1 2\n', { header: true })).notes.join()).toContain(
    'no effect',
  );
});

test.each([
  ['a b 1\r\nb c far\r\n', 'far'],
  ['graph [\n edge [ source 1 target ] ]', ']'],
  ['<gexf><graph><edge source="a"/></graph></gexf>', '<edge source="a"/>'],
  ['{"links": [oops]}', 'o'],
])('the span of the fault in %j', async (text, fault) => {
  const { span } = await refusal(text);
  expect(text.replaceAll('\r', '').slice(span.start, span.end)).toBe(fault);
});
