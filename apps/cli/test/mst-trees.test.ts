import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equiv, folder } from './run.js';

const mst = (input, ...args) => equiv(['mst', '-', ...args], { input });
const json = (input, ...args) => JSON.parse(mst(input, '--json', ...args).stdout);

const FARM = 'name,x,y\nwell,0,0\ntank,3,4\nfarm,3,10\nbarn,11,10\n';
const TOWNS = 'town,lat,lon\nKöln,0,0\nBonn,0,1\nUlm,0,5\n';
const ROADS = 'from,to,km\nr,a,5\nr,b,7\nb,a,1\na,"z, far",9\n';

test('a table of points is refused with the flag that spans it', () => {
  expect(mst(FARM)).toMatchObject({ status: 2, stderr: expect.stringContaining('--points x,y (') });
  expect(mst(FARM, '--points', 'x,y', '-o', '-').stdout).toBe(
    'source,target,weight\nwell,tank,5\ntank,farm,6\nfarm,barn,8\n',
  );
});

test('places need no flag, and are written for a map', () => {
  const path = join(folder(), 'tree.geojson');
  expect(json(TOWNS, '-o', path).weight).toBeCloseTo(5 * 111.19508, 4);
  const { features } = JSON.parse(readFileSync(path, 'utf8'));
  expect(
    features.map(({ geometry, properties }) => `${properties.source} ${geometry.coordinates}`),
  ).toEqual(['Köln 0,0,1,0', 'Bonn 1,0,5,0']);
  expect(json(TOWNS, '--metric', 'euclidean')).toMatchObject({ weight: 5, metric: 'euclidean' });
});

test('a threshold cuts points and edges, from either side', () => {
  expect(json(TOWNS, '--threshold', '200').clusters).toEqual({ Köln: 0, Bonn: 0, Ulm: 1 });
  expect(mst(ROADS, '--threshold', '1').stdout).toBe('node,cluster\nr,0\na,1\nb,1\n"z, far",2\n');
  expect(json(ROADS, '--threshold', '7', '--max').clusters).toEqual({
    r: 0,
    b: 0,
    a: 1,
    'z, far': 1,
  });
});

test('terminals are joined, and the output has only their tree', () => {
  expect(mst(ROADS, '--terminals', 'r,b', '-o', '-').stdout).toBe(
    'source,target,weight\nr,a,5\nb,a,1\n',
  );
  expect(json(ROADS, '--terminals', 'z, far', '--terminals', 'b')).toMatchObject({
    nodes: 4,
    treeEdges: 2,
    weight: 10,
  });
});

const gml = (directed) =>
  `graph [ directed ${directed} node [ id 0 label "r" ] node [ id 1 label "a" ] edge [ source 1 target 0 weight 1 ] edge [ source 0 target 1 weight 4 ] ]`;
/** Symmetric but for one pair, which is too far down to be among the rows that tell the layout. */
const lateArc = Array.from({ length: 300 }, (_, row) =>
  Array.from({ length: 300 }, (_, column) =>
    row === column ? 0 : row === 298 && column === 299 ? 1 : 2,
  ).join(),
).join('\n');

test.each([
  ['a table', ROADS, 'r', 17],
  [
    'a table with a column of types',
    'Source,Target,Type,Weight\na,r,Undirected,1\nb,r,Directed,1\nr,b,Directed,5\n',
    'r',
    6,
  ],
  ['a list that is called undirected', '# Undirected graph\n1 0 3\n2 1 4\n', '0', 7],
  ['directed GML', gml(1), 'r', 4],
  ['undirected GML', gml(0), 'r', 1],
  ['Pajek', '*Vertices 3\n*Arcs\n2 1 1\n1 2 5\n*Edges\n3 1 2\n', '1', 7],
  [
    'mixed GraphML',
    '<graphml><graph edgedefault="directed"><edge source="a" target="r" directed="false"/><edge source="a" target="b"/></graph></graphml>',
    'r',
    2,
  ],
  ['a matrix', ',a,b,c\na,0,1,9\nb,5,0,2\nc,7,8,0\n', 'c', 8],
  ['a nearly symmetric matrix', lateArc, '300', 598],
])('an arborescence follows the directions of %s', (_, input, root, weight) => {
  expect(json(input, '--root', root).weight).toBe(weight);
});

test('with no node, --root finds the best', () => {
  expect(json(ROADS, '--root')).toMatchObject({ root: 'r', weight: 17 });
  expect(json(ROADS, '--max', '--root').weight).toBe(21);
});

test.each([
  [ROADS, ['--root', 'b'], 'the root "b" cannot reach "r"'],
  ['a b 1\nc b 1\n', ['--root'], 'no one node can reach "a" and also "c"'],
  [ROADS, ['--terminals', 'r,q'], 'there is no node "q"'],
  ['a b 1\nc d 1\n', ['--terminals', 'a,d'], 'no path joins the terminal "a" to "d"'],
  ['a b 1\nb c -2\n', ['--terminals', 'a,b'], 'the edge from "b" to "c" weighs -2'],
  [ROADS, ['--terminals', 'r', '--max'], 'cannot be used with'],
  [ROADS, ['--threshold', '1', '--clusters', '2'], 'cannot be used with'],
  [ROADS, ['--metric', 'euclidean'], 'are for points'],
  [TOWNS, ['--max'], '--max is for edges'],
  [FARM, ['--points', 'x,y', '-o', '-', '--output-format', 'geojson'], 'GeoJSON is for places'],
])('refuses use %#', (input, args, message) => {
  expect(mst(input, ...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
