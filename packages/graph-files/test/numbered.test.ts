import { expect, test } from 'vitest';
import { readGraph } from '../src/index.js';
import { edges, refusal } from './read.js';

const matrix = (banner, body) => `%%MatrixMarket matrix ${banner}\n% a comment\n${body}\n`;

test.each([
  ['c roads\nc\np sp 4 2\na 1 2 5\nc more\na 2 3 0\n', 'dimacs', 4, '1-2:5 2-3:0'],
  ['p edge 3 2\nn 1 7\ne 1 2\ne 2 3\n', 'dimacs', 3, '1-2:1 2-3:1'],
  ['p edge 3 4\ne 1 2\ne 2 3\n', 'dimacs', 3, '1-2:1 2-3:1'],
  ['p tw 3 1\n1 3\n', 'dimacs', 3, '1-3:1'],
  ['p max 2 1\nn 1 s\nn 2 t\na 1 2 9\n', 'dimacs', 2, '1-2:9'],
  ['p sp 100000000 0\n', 'dimacs', 1e8, ''],
  [matrix('coordinate real symmetric', '3 3 2\n1 1 .5\n3 1 -1e2'), 'mtx', 3, '1-1:0.5 3-1:-100'],
  [matrix('coordinate pattern general', '3 3 1\n\n1 2'), 'mtx', 3, '1-2:1'],
  [matrix('coordinate integer general', '2 3 2\n1 1 4\n2 3 0'), 'mtx', 5, 'r1-c1:4 r2-c3:0'],
  [matrix('array real general', '2 2\n0\n3\n4\n0'), 'mtx', 2, '2-1:3 1-2:4'],
  [matrix('array real symmetric', '2 2\n1\n2\n3'), 'mtx', 2, '1-1:1 2-1:2 2-2:3'],
  [matrix('array real skew-symmetric', '3 3\n1\n2\n3'), 'mtx', 3, '2-1:1 3-1:2 3-2:3'],
  ['%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n', 'mtx', 2, '2-1:1'],
])('reads %j', async (text, format, nodeCount, expected) => {
  const graph = await readGraph(text, { fileName: 'misnamed.csv' });
  expect(graph).toMatchObject({ format, nodeCount });
  expect(edges(graph)).toBe(expected);
});

test('a matrix without its banner is told by its extension', async () => {
  const graph = await readGraph('5 5 1\n1 2 3\n', { fileName: 'A.MTX' });
  expect([graph.nodeCount, edges(graph)]).toEqual([5, '1-2:3']);
});

test('several values to an edge are candidates', async () => {
  const flow = 'p min 2 1\na 1 2 0 8 3\n';
  expect((await refusal(flow)).reason).toContain('"lower", "capacity", "cost"');
  expect(edges(await readGraph(flow, { weight: 'cost' }))).toBe('1-2:3');
  const complex = matrix('coordinate complex general', '2 2 1\n1 2 3 4');
  expect(edges(await readGraph(complex, { weight: 4 }))).toBe('1-2:4');
  expect((await refusal(complex, { weight: 'size' })).readings).toContainEqual({
    weight: 'imaginary',
  });
});

test('more edges than promised are read, with a note', async () => {
  const graph = await readGraph('p sp 2 1\na 1 2 1\na 2 1 1\n');
  expect(graph).toMatchObject({
    edgeCount: 2,
    notes: [expect.stringContaining('promises 1 edge')],
  });
});

test.each([
  ['p sp 4000000000 1\na 1 2 3\n', 'claims 4000000000 nodes', 1],
  ['p sp 100000001 0\n', 'the limit is 100000000', 1],
  ['p sp 3 9000000000\na 1 2 3\n', 'may be truncated', 1],
  ['p sp 3 2\na 1 2 3\na 2 3', 'the arc has no weight', 3],
  ['p sp 3 2\na 1 2 3\na 2', 'the line ends before its second node', 3],
  ['p sp 3 1\na 0 2 3\n', 'nodes 1 to 3, and "0" is not one', 2],
  ['p sp 3 1\na 1 2 far\n', '"far" is not a number', 2],
  ['p sp 3 1\nq 1 2 3\n', 'expected an edge', 2],
  ['a 1 2 3\na 2 3 4\n', 'must come first', 1],
  [matrix('coordinate real general', '3000000000 3000000000 1\n1 1 1'), 'claims 3000000000', 3],
  [matrix('coordinate real general', '3 3 2\n1 2 1'), 'may be truncated', 3],
  [matrix('coordinate real general', '3 3 1\n1 2'), 'the entry has no value', 4],
  [matrix('coordinate real general', '3 3 1\n1 4 1'), '"4" is not one', 4],
  [matrix('coordinate real general', '3 3'), 'expected the number of entries', 3],
  [matrix('array real general', '1 1\n1\n2'), 'expected 1 values in all', 5],
  [matrix('coordinate real general', ''), "ends before the matrix's size", undefined],
])('refuses %j', async (text, reason, line) => {
  expect(await refusal(text, { fileName: 'x.gr' })).toMatchObject({
    reason: expect.stringContaining(reason),
    line,
  });
});
