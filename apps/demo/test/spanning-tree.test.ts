import fc from 'fast-check';
import { expect, test } from 'vitest';
import { branchesOf, mainNodes } from '../src/tabs/spanning-tree/branches.js';
import { cluster } from '../src/tabs/spanning-tree/clustering.js';
import { coordinates } from '../src/tabs/spanning-tree/coordinates.js';
import { examples } from '../src/tabs/spanning-tree/examples.js';
import { fieldsFor } from '../src/tabs/spanning-tree/fields.js';
import { exportTree, solve } from '../src/tabs/spanning-tree/jobs.js';
import { radialLayout } from '../src/tabs/spanning-tree/layout.js';

const request = (text, fields = {}) => ({
  ...examples[0].input,
  graph: 'text',
  name: 'g.csv',
  text,
  ...fields,
});
const path = (nodes) =>
  `source,target\n${Array.from({ length: nodes - 1 }, (_, i) => `${i},${i + 1}`).join('\n')}`;
const distinct = (points) =>
  new Set(points.filter(({ x, y }) => Number.isFinite(x + y)).map(({ x, y }) => `${x} ${y}`)).size;

test('any forest is hung from its centres, pruned in one piece, and laid out without overlap', () => {
  const check = (picks, count) => {
    const edges = picks.flatMap((pick, i) => (pick === null ? [] : [[i + 1, pick % (i + 1)]]));
    const nodeCount = picks.length + 1;
    const [sources, targets] = [0, 1].map((end) => Uint32Array.from(edges, (edge) => edge[end]));
    const branches = branchesOf({ nodeCount, sources, targets });
    const towards = [...branches.towards];
    const named = (pairs) => pairs.map((pair) => pair.toSorted().join()).sort();
    expect(named(towards.flatMap((inner, node) => (inner < 0 ? [] : [[inner, node]])))).toEqual(
      named(edges),
    );
    const kept = mainNodes(branches, count);
    expect(kept).toHaveLength(Math.min(count, nodeCount));
    for (const node of kept) expect([-1, ...kept]).toContain(towards[node]);
    expect(distinct(radialLayout(towards))).toBe(nodeCount);
  };
  fc.assert(
    fc.property(fc.array(fc.option(fc.nat()), { maxLength: 40, size: 'max' }), fc.nat(45), check),
    { seed: 1 },
  );
});

test('a map keeps distances, across the date line too', () => {
  const places = [
    [179, 60],
    [-179, 60],
    [179, 61],
  ].map(([Longitude, lat]) => ({ Longitude, lat }));
  const [corner, east, north] = coordinates(places);
  // At 60° north, two degrees of longitude are as long as one of latitude.
  expect((east.x - corner.x) / (north.y - corner.y)).toBeCloseTo(1, 1);
  expect(coordinates([...places, {}])).toBeUndefined();
});

test.each([
  [5000, 5000],
  [5001, 5000],
  [100_000, 5000],
])('of a path of %i nodes, %i are drawn', async (nodes, drawn) => {
  const { spanned } = await solve(request(path(nodes)));
  expect(spanned.weight).toBe(nodes - 1);
  expect(distinct(spanned.drawing.nodes)).toBe(drawn);
});

test('a bad weight has its place, and the other columns are still offered', async () => {
  const text = 'source,target,weight,cost\na,b,1,5\nb,c,heavy,7\n';
  const { problem, weight } = await solve(request(text));
  expect(problem).toMatchObject({ line: 3, message: expect.stringContaining('heavy') });
  expect(weight.candidates).toContain('cost');
  expect((await solve(request(text, { weight: 'cost' }))).spanned.weight).toBe(12);
  expect((await solve(request(text, { skipInvalid: 'true' }))).spanned.weight).toBe(1);
});

test.each(['csv', 'json', 'gexf'])('the tree in %s reads back as the same tree', async (output) => {
  const file = await exportTree({ ...examples[2].input, output });
  expect(file.name).toBe(`cables-tree.${output}`);
  const { spanned } = await solve(
    request('', { graph: 'file', name: file.name, file, weight: 'cost' }),
  );
  expect(spanned).toMatchObject({ edgeCount: 8, weight: 30 });
});

test('a table of points is drawn where they are, with its tree and clusters', async () => {
  const { spanned } = await solve(request('name,x,y\nwell,0,0\ntank,3,4\nfarm,3,10\nbarn,11,10\n'));
  expect(spanned.weight).toBe(19);
  const nodes = spanned.drawing.nodes.toSorted((a, b) => a.node - b.node);
  expect(nodes.map(({ node, x, y }) => `${spanned.names[node]} ${x} ${y}`)).toEqual([
    'well 0 0',
    'tank 3 4',
    'farm 3 10',
    'barn 11 10',
  ]);
  expect([...cluster(spanned, 2).labels]).toEqual([0, 0, 0, 1]);
});

test('other columns of numbers are offered as points, and places can be saved as GeoJSON', async () => {
  const table = request('sample,PC1,PC2\ns1,0.5,1.5\ns2,3.5,5.5\ns3,3.5,6.5\n');
  const { remedies } = await solve(table);
  expect((await solve({ ...table, ...fieldsFor(remedies[0].options) })).spanned.weight).toBe(6);

  const file = await exportTree({ ...request('town,lat,lon\na,0,0\nb,0,1\n'), output: 'geojson' });
  const [line] = JSON.parse(await file.text()).features;
  expect(line.geometry.coordinates).toEqual([
    [0, 0],
    [1, 0],
  ]);
  expect(line.properties.weight).toBeCloseTo(111.19508);
});
