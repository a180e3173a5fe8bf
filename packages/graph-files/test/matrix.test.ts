import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGraph } from '../src/index.js';
import { edges, keys, readings, refusal, triples } from './read.js';

const sorted = (list) => list.map(([a, b, weight]) => `${[a, b].sort()}:${weight}`).sort();

test('every layout of a matrix gives each pair once', async () => {
  const layouts = fc.record({
    size: fc.integer({ min: 4, max: 9 }),
    form: fc.constantFrom('square', 'lower', 'upper'),
    diagonal: fc.boolean(),
    top: fc.constantFrom('nothing', 'count', 'header', 'short header'),
    labelled: fc.boolean(),
    delimiter: fc.constantFrom(' ', '\t', ',', ';'),
    wraps: fc.boolean(),
    seed: fc.nat(99),
  });
  const property = fc.asyncProperty(
    layouts,
    async ({ size, form, diagonal, top, labelled, delimiter, wraps, seed }) => {
      const indexes = [...Array(size).keys()];
      const named = labelled || top.endsWith('header');
      const name = (i) => (named ? `taxon_${'abcdefghi'[i]}` : String(i + 1));
      // The first two are at distance 0.
      const distance = (i, j) =>
        i === j || i + j === 1 ? 0 : (((i + 1) * (j + 1) * 37 + seed) % 101) + 0.25;
      const holds = (i, j) =>
        form === 'square' || (i === j ? diagonal : j < i === (form === 'lower'));
      const rows = indexes.map((i) => {
        const cells = [
          ...(labelled ? [name(i)] : []),
          ...indexes.filter((j) => holds(i, j)).map((j) => distance(i, j)),
        ];
        const broken = wraps && top === 'count' && delimiter === ' ' && labelled;
        return cells.map((cell, k) => (broken && k === 3 ? `\n ${cell}` : cell)).join(delimiter);
      });
      const header = [...(labelled && top === 'header' ? ['id'] : []), ...indexes.map(name)].join(
        delimiter,
      );
      const above = { nothing: [], count: [`  ${size}`] }[top] ?? [header];
      const graph = await readGraph(`${[...above, ...rows].join('\n')}\n`);
      const expected = indexes.flatMap((i) =>
        indexes.slice(i + 1).map((j) => [name(i), name(j), distance(i, j)]),
      );
      expect([graph.format, keys(graph), sorted(triples(graph))]).toEqual([
        'matrix',
        indexes.map(name),
        sorted(expected),
      ]);
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 200 });
});

test.each([
  ["a spreadsheet's triangle", ',A,B,C\nA,-,1,2\nB,,-,3\n', 'A-B:1 A-C:2 B-C:3'],
  [
    'decimal commas and a title',
    'km;;;\n;A;B;C\nA;0;1,5;2\nB;1,5;0;3\nC;2;3;0',
    'A-B:1.5 A-C:2 B-C:3',
  ],
  ['rows in another order', ',A,B,C\nC,2,3,0\nA,0,1,2\nB,1,0,3', 'C-A:2 C-B:3 A-B:1'],
  ['a first label that differs', ',A,B,C\nZ,0,1,2\nB,1,0,3\nC,2,3,0', 'Z-B:1 Z-C:2 B-C:3'],
  [
    'columns that start one later',
    ',B,C,D\nA,1,2,4\nB,,3,5\nC,,,6',
    'A-B:1 A-C:2 A-D:4 B-C:3 B-D:5 C-D:6',
  ],
  ['names that R changed', '"","X1.a","b.c"\n"1-a",0,4\n"b c",4,0', '1-a-b c:4'],
  ['a printed dist', '  A B C\nB 1\nC 2 3\nD 4 5 6', 'B-A:1 C-A:2 C-B:3 D-A:4 D-B:5 D-C:6'],
  ['a header after #', '#query\ta\tb\na\t0\t.1\nb\t.1\t0\n', 'a-b:0.1'],
  ['a pair with no distance', ',A,B,C\nA,0,NA,2\nB,NA,0,3\nC,2,3,0', 'A-C:2 B-C:3'],
  ['a triangle of zeros', ',A,B,C\nA,0,0,0\nB,1,0,0\nC,2,3,0', 'B-A:1 C-A:2 C-B:3'],
  ['a first row that could be labels', '0 1.5 2\n1.5 0 3\n2 3 0', '1-2:1.5 1-3:2 2-3:3'],
  ['names of ten characters', '2\nstrain 1  0.0 1.0\nAbcdefghij1.0 0.0\n', 'strain 1-Abcdefghij:1'],
  ['pairs with no path', '0 1 inf inf\n1 0 inf inf\ninf inf 0 2\ninf inf 2 0', '1-2:1 3-4:2'],
  ['names that repeat', '3\nx 0 1 2\nx 1 0 3\ny 2 3 0', 'x-x (2):1 x-y:2 x (2)-y:3'],
])('reads %s', async (_, text, expected) => {
  expect(edges(await readGraph(text))).toBe(expected);
});

test('an asymmetric matrix is directed', async () => {
  const graph = await readGraph(',A,B,C\nA,0,1,2\nB,9,0,3\nC,2,3,0');
  expect([edges(graph), graph.isDirected(0)]).toEqual([
    'A-B:1 A-C:2 B-A:9 B-C:3 C-A:2 C-B:3',
    true,
  ]);
});

test('zeros that may be missing edges must be settled', async () => {
  const text = ',a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0';
  expect((await refusal(text)).readings).toEqual([{ format: 'adjacency' }, { format: 'matrix' }]);
  expect(edges(await readGraph(text, { format: 'adjacency' }))).toBe('a-b:1 b-c:1');
  expect(edges(await readGraph(text, { format: 'matrix' }))).toBe('a-b:1 a-c:0 b-c:1');
});

test.each([
  ['a two-mode table', ',tea,jam,oat\nann,1,0,1\nbo,0,1,0\n', 'ann-tea:1 ann-oat:1 bo-jam:1'],
  ['a tall one', 'who,tea,jam\nann,1,0\nbo,0,1\ncy,1,1\n', 'ann-tea:1 bo-jam:1 cy-tea:1 cy-jam:1'],
  ['counts, as R writes them', '"p" "q" "r"\n"a" 5 0 2\n"b" 0 7 0\n', 'a-p:5 a-r:2 b-q:7'],
  ['no labels', '1 0 0 1 0\n0 1 0 0 0\n1 0 0 0 1\n', 'r1-c1:1 r1-c4:1 r2-c2:1 r3-c1:1 r3-c5:1'],
  ['labels that differ in part', ',Bo,Cy,Di\nAl,1,0,0\nBo,0,1,0\nEd,0,0,0\n', 'Al-Bo:1 Bo-Cy:1'],
])('%s is refused as a matrix, and read as one when told', async (_, text, expected) => {
  expect((await refusal(text, { weight: null })).readings).toContainEqual({ format: 'adjacency' });
  expect(edges(await readGraph(text, { format: 'adjacency' }))).toBe(expected);
});

test('a square with other labels on its rows may have two modes', async () => {
  expect(await readings(',x,y,z\na,0,1,0\nb,0,0,1\nc,1,0,0', { format: 'adjacency' })).toEqual([
    [{ bipartite: true }, 'source:a-target:y:1 source:b-target:z:1 source:c-target:x:1'],
    [{ bipartite: false }, 'a-b:1 b-c:1 c-a:1'],
  ]);
});

test('onRow sees names that only later rows give', async () => {
  const graph = await readGraph('3\na 0 1 2\nb 1 0 3\nc 2 3 0', {
    onRow: ({ target }) => target !== 'c',
  });
  expect(edges(graph)).toBe('a-b:1');
});

test.each([
  [',A,B,C\nA,0,1,2\nB,1,0,3\n', 'may be truncated'],
  [',A,B,C\nA,0,1,2\nB,1,0,3\nC,2,far,0\n', '"far" is not a number'],
  [',A,B,C\nA,#REF!,1.5,2\nB,1.5,0,3\nC,2,3,0\n', 'a matrix that is damaged'],
  [',A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3\n', 'expected 3 values'],
  ['900000000\na\nb 1\nc 2 3\n', 'claims 900000000 nodes'],
])('refuses %j', async (text, reason) => {
  expect((await refusal(text)).reason).toContain(reason);
});
