import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { equiv, folder } from './run.js';

const roads = 'from,to,weight,toll\na,b,3,1\nb,c,1,5\nc,a,2,\n=x,y,10,2\ny,y,0,0\n';
const mst = (args, options = { input: roads }) => equiv(['mst', ...args], options);
const json = (args, options) => JSON.parse(mst([...args, '--json'], options).stdout);

test('prints a summary', () => {
  expect(mst(['-', '--max', '--weight', 'toll', '--missing-weight', 'skip'])).toEqual({
    status: 0,
    stderr:
      'columns: source "from", target "to", weight "toll"\nnote: left out 1 edge with no weight\n',
    stdout: [
      '5 nodes, 4 edges, 2 components',
      'weights from column "toll", 1 missing and left out',
      'maximum spanning forest: 3 edges, total weight 8\n',
    ].join('\n'),
  });
});

test('a refusal lists its remedies as flags, and each of them reads the file', () => {
  const input = 'from,to,km,road toll\na,NA,1,2\nb,c,3,\nc,d,5,6\n';
  const flags = [];
  const offered = [];
  for (let run = mst(['-'], { input }); run.status !== 0; run = mst(['-', ...flags], { input })) {
    const remedies = run.stderr.match(/(?<=^ {2})--.*(?= \()/gm);
    offered.push(remedies);
    flags.push(
      ...remedies[offered.length === 1 ? 1 : 0]
        .split(/ (.*)/, 2)
        .map((word) => word.replaceAll("'", '')),
    );
  }
  expect(offered).toEqual([
    ['--weight km', "--weight 'road toll'", '--unweighted'],
    ['--missing NA', '--not-missing NA'],
    ['--missing-weight skip', '--missing-weight 1', '--unweighted'],
  ]);
});

test('prints JSON, for gzipped input too', () => {
  expect(json(['-'], { input: gzipSync(roads) })).toEqual({
    nodes: 5,
    edges: 5,
    components: 2,
    treeEdges: 3,
    weight: 13,
    weightName: 'weight',
    missingWeights: 0,
    format: 'csv',
  });
  const members = Buffer.concat(['a b 1\n', 'b c 2\n'].map((text) => gzipSync(text)));
  expect(json(['-'], { input: members }).edges).toBe(2);
  expect(mst(['-'], { input: members.subarray(0, -4) }).stderr).toContain('gzip data is truncated');
  expect(json(['-'], { input: '1 2 inf\n' }).weight).toBe('Infinity');
});

test('joins the example airports as networkx does', () => {
  const routes = fileURLToPath(new URL('../../../examples/airports/routes.json', import.meta.url));
  expect(json([routes])).toMatchObject({ nodes: 305, edges: 2834, treeEdges: 304, weight: 90080 });
});

test('writes the tree by extension', () => {
  const cwd = folder({ 'roads.csv': roads });
  for (const name of ['tree.csv', 'tree.json', 'tree.GEXF']) {
    expect(mst(['roads.csv', '-o', name], { cwd }).stdout).toContain(`written to ${name}`);
    expect(json([name], { cwd })).toMatchObject({ nodes: 5, edges: 3, weight: 13 });
  }
  expect(readFileSync(join(cwd, 'tree.csv'), 'utf8')).toBe(
    "source,target,weight\nb,c,1\nc,a,2\n'=x,y,10\n",
  );
});

test("gives each node's cluster", () => {
  const table = "node,cluster\na,0\nb,1\nc,1\n'=x,2\ny,3\n";
  expect(mst(['-', '--clusters', '4'])).toMatchObject({
    stdout: table,
    stderr: expect.stringContaining('4 clusters'),
  });
  const { clusters } = json(['-', '--clusters', '2', '--max'], { input: '__proto__ b 1\nb c 2\n' });
  expect(Object.entries(clusters)).toEqual([
    ['__proto__', 0],
    ['b', 1],
    ['c', 1],
  ]);
  expect(mst(['-', '--clusters', '1']).stderr).toContain(
    'has 2 components, so it makes 2 clusters',
  );

  const cwd = folder();
  for (const name of ['out.csv', 'out.json'])
    mst(['-', '--clusters', '4', '-o', name], { cwd, input: roads });
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe(table);
  const { nodes } = JSON.parse(readFileSync(join(cwd, 'out.json'), 'utf8'));
  expect(nodes.map(({ attributes }) => attributes.cluster)).toEqual([0, 1, 1, 2, 3]);
});

test('passes its flags to the reader', () => {
  const input = 'junk\n7:a:b:1.234\n#8:b:c:2\n9:c::5\n';
  const flags =
    '--skip-lines 1 --no-header --delimiter : --source 2 --target 3 --weight 4 --decimal , --no-comments --skip-invalid';
  expect(json(['-', ...flags.split(' ')], { input })).toMatchObject({ edges: 2, weight: 1236 });
  expect(json(['-', '--unweighted'])).toMatchObject({ weight: 3, weightName: null });
});

test('shows a fault in its place, and leaves the output as it was', () => {
  const cwd = folder({
    'bad.csv': 'from,to,weight\na,b,far\n',
    'odd.csv': 'from,to\na\x1b!,b',
    'out.gexf': 'old',
  });
  const { status, stdout, stderr } = mst(['bad.csv', '-o', 'out.gexf'], { cwd });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(
    /^bad.csv:2:5: error: the weight "far" is not a number\n.*a,b,far\n.*\^\n.*\n {2}--unweighted .*\n$/,
  );
  expect(mst(['odd.csv', '-o', 'out.gexf'], { cwd }).stderr).toMatch(
    /^error: cannot write out.gexf: .*XML cannot hold\n$/m,
  );
  expect(readFileSync(join(cwd, 'out.gexf'), 'utf8')).toBe('old');
  expect(readdirSync(cwd)).toHaveLength(3);
});

test.each([
  [['nowhere.csv'], 'cannot read nowhere.csv'],
  [['-', '-o', 'tree.png'], 'end its name in .csv, .json, .gexf or .geojson'],
  [['-', '--clusters', '0'], 'a whole number from 1'],
  [['-', '--weight', 'km'], 'there is no column "km"'],
  [['-', '--format', 'mtx'], 'expected the number of rows'],
  [['-', '--delimiter', 'ab'], 'one character'],
])('refuses %j', (args, message) => {
  expect(mst(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
