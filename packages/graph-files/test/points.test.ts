import { expect, test } from 'vitest';
import { GraphFileError, readGraph, writeGraph } from '../src/index.js';

async function read(text, options = {}) {
  const { nodeCount, nodeKey, points } = await readGraph(text, { points: 'places', ...options });
  const { coordinates, dimensions, metric } = points;
  const described = Array.from(
    { length: nodeCount },
    (_, node) =>
      `${nodeKey(node)}@${coordinates.subarray(node * dimensions, (node + 1) * dimensions)}`,
  );
  return `${metric} ${described.join(' ')}`;
}

async function refusal(text, options = {}) {
  const error = await readGraph(text, { points: 'places', ...options }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(GraphFileError);
  return error;
}

const feature = (geometry, properties = {}, more = {}) => ({
  type: 'Feature',
  geometry,
  properties,
  ...more,
});
const point = (...coordinates) => ({ type: 'Point', coordinates });
const collection = (features, more = {}) =>
  JSON.stringify({ type: 'FeatureCollection', features, ...more }, null, 1);

test.each([
  'town,lat,lon\na,1.5,2\nb,3,-4\n',
  'Longitude,Latitude,Name\n2,1.5,a\n-4,3,b\n',
  '\ufeffName;Lat;Lng\r\na;1,5;2\r\n\r\nb;3;-4\r\n;;\r\n',
  'stop_id\tstop_name\tstop_lat\tstop_lon\na\tHigh St\t1.5\t2\nb\tHigh St\t3\t\u22124\n',
  'stop_id,stop_lat,stop_lon,type,parent_station\na,1.5,2,1,\nb,3,-4,0,a\n',
  '"","decimalLatitude","decimalLongitude"\n"a",1.5,2\n"b",3,-4\n',
  'country,city_name,lat,long\nFR,a,1.5,2\nFR,b,3,-4\n',
  '# surveyed in May\nid lat lon\na 1.5 2\n# moved\nb 3 -4\n',
  collection([feature(point(2, 1.5, 80), { name: 'a' }), feature(point(-4, 3), { name: 'b' })]),
  collection([feature(point(2, 1.5), null, { id: 'a' }), feature(point(-4, 3), {}, { id: 'b' })], {
    crs: { properties: { name: 'urn:ogc:def:crs:OGC:1.3:CRS84' } },
  }),
])('reads the places of file %# with no more options', async (text) => {
  expect(await read(text)).toBe('great-circle a@2,1.5 b@-4,3');
  await expect(readGraph(text)).rejects.toThrow(GraphFileError);
});

test.each([
  ['name,x,y\na,0,1\n#b,3,4\n', { points: true }, 'euclidean a@0,1 #b@3,4'],
  ['name,x,y,z\na,0,1,2\n', { points: 'Z, x' }, 'euclidean a@2,0'],
  ['id,lat,lon\na,1,2\nid,lat,lon\nb,3,4\n', {}, 'great-circle a@2,1 b@4,3'],
  ['2 1\n3 4\n', { points: '1,2' }, 'euclidean 1@2,1 2@3,4'],
  ['7 0 1\n9 3 4\n', { points: '2,3' }, 'euclidean 7@0,1 9@3,4'],
  ['a,b\n0,1\n1,0\n', { points: 'a,b', metric: 'great-circle' }, 'great-circle 1@0,1 2@1,0'],
  ['lat,lon\n100,1\n', { points: 'lat,lon', metric: 'euclidean' }, 'euclidean 1@1,100'],
  ['id,code,x\n5,p,1\n6,q,2\n', { points: 'x', idColumn: 'code' }, 'euclidean p@1 q@2'],
  ['x,y\n1,2\n,3\n4,5\n', { points: 'x,y', skipInvalid: true }, 'euclidean 1@1,2 3@4,5'],
  [
    JSON.stringify({
      type: 'MultiPoint',
      coordinates: [
        [1, 2],
        [3, 4],
      ],
    }),
    {},
    'great-circle 1@1,2 2@3,4',
  ],
])('reads %j with %j', async (text, options, wanted) => {
  expect(await read(text, options)).toBe(wanted);
});

test('points of one name stay apart, and keep it as their label', async () => {
  const text = 'town,lat,lon\nParis,48,2\nLyon,45,4\nParis,33,-95\n';
  const file = await readGraph(text, { points: true });
  expect([file.nodeCount, file.nodeKey(2), { ...file.nodeAttributes(2) }]).toEqual([
    3,
    '3',
    { label: 'Paris', lat: 33, lon: -95 },
  ]);
  expect((await refusal(text, { idColumn: 'town' })).reason).toBe(
    'two points have the "town" "Paris"',
  );
});

test.each([
  'from,to,weight,lat,lon\na,b,1,5,5\nb,c,2,6,6\n',
  'user,venue,weight,lat,lon\na,p,1,5,5\na,q,2,6,6\n',
  'from,to,weight,from_lat,from_lon,to_lat,to_lon\na,b,1,5,5,6,6\nb,c,2,6,6,7,7\n',
])('edges with places stay edges in table %#', async (text) => {
  expect(await readGraph(text, { points: true })).toMatchObject({ edgeCount: 2 });
});

test.each([
  ['id,x,y\n1,2,7\n2,5,3\n3,9,4\n', 'x,y'],
  ['sample,PC1,PC2,PC3\ns1,0.5,1.5,2.5\ns2,3.5,5.5,1.5\n', 'PC1,PC2,PC3'],
  ['0.5 1.5\n3.5 5.5\n2.5 0.1\n', '1,2'],
])('offers the columns of %j', async (text, points) => {
  expect((await refusal(text)).readings[0]).toEqual({ points });
  expect(await read(text, { points })).toMatch(/^euclidean/);
});

test.each([
  ['id,lat,lon\na,1,2\nb,,2\n', {}, 3, 'the point has no "lat"'],
  ['id,lat,lon\na,1,2\nb,1°N,2\n', {}, 3, 'the coordinate "1°N" is not a finite number'],
  ['id,x,y\na,1,inf\n', { points: 'x,y' }, 2, 'is not a finite number'],
  ['id,lat,lon\na,1,2\nb,139,35\n', {}, 3, 'the latitude 139 is not'],
  ['id,lat,lon\na,1,2\nb,3,4\nUnit 4,5,1,2\n', {}, 4, 'the row has 4 cells, not 3'],
  ['id,x,y\na,1,2\n', { points: 'x,w' }, 1, 'there is no column "w"'],
  ['id,x,y\na,1,2\n', { points: 'x,x' }, undefined, 'stands twice'],
  ['lat,lon,alt\n1,2,3\n', { points: 'lat,lon,alt' }, undefined, 'great circles need two columns'],
  ['lat,lon\n1,2\n', { maxWeight: 3 }, undefined, 'no weights to choose or to bound'],
  ['{"links":[[1,2]]}', { points: 'x,y' }, undefined, 'only a table has columns'],
  [collection([feature(null)]), {}, 4, 'has no geometry'],
  [
    collection([feature({ type: 'Polygon', coordinates: [] })]),
    {},
    4,
    'is a "Polygon", not a point',
  ],
  [collection([feature(point('1', 2))]), {}, 4, 'does not have two numbers'],
  [
    collection([], { crs: { properties: { name: 'EPSG:27700' } } }),
    {},
    undefined,
    'in the system "EPSG:27700"',
  ],
])('refuses file %#', async (text, options, line, reason) => {
  expect(await refusal(text, options)).toMatchObject({
    line,
    reason: expect.stringContaining(reason),
  });
});

test('GeoJSON lines go the short way round, for any nodes that are places', async () => {
  const nodes = [
    { id: 'a', lat: 0, lon: 170 },
    { id: 'b', lat: 10, lon: 190 },
    { id: 'c', lat: 1, lon: 160 },
  ];
  const graph = await readGraph(
    JSON.stringify({
      nodes,
      links: [
        ['a', 'b'],
        ['a', 'c'],
      ],
    }),
  );
  const { features } = JSON.parse([...writeGraph(graph, 'geojson')].join(''));
  expect(features.map(({ geometry }) => geometry)).toEqual([
    {
      type: 'MultiLineString',
      coordinates: [
        [
          [170, 0],
          [180, 5],
        ],
        [
          [-180, 5],
          [-170, 10],
        ],
      ],
    },
    {
      type: 'LineString',
      coordinates: [
        [170, 0],
        [160, 1],
      ],
    },
  ]);
  const plain = await readGraph('a b\n');
  expect(() => [...writeGraph(plain, 'geojson')]).toThrow('"a" has no longitude and latitude');
});
