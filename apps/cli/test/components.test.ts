import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equiv, folder } from './run.js';

const input = JSON.stringify({
  nodes: [{ id: 'a', label: 'Ann' }, { id: 'alone' }, { id: 'b' }],
  links: [
    { source: 'a', target: 'b', km: 4 },
    { source: 'b', target: 'a', km: 5 },
  ],
});

test('prints a summary', () => {
  expect(equiv(['components', '-'], { input })).toEqual({
    status: 0,
    stdout: '3 nodes, 2 edges, 2 components\nthe largest has 2 nodes\n',
    stderr: '',
  });
});

test('counts nodes that only a header declares, and does not look at weights', () => {
  const { stdout } = equiv(['components', '-', '--json'], {
    input: 'p sp 5 2\na 1 2 x\na 2 3 y\n',
  });
  expect(JSON.parse(stdout)).toEqual({
    nodes: 5,
    edges: 2,
    components: 3,
    largest: 3,
    format: 'dimacs',
  });
});

test("writes each node's component, as a table or in the graph", () => {
  const cwd = folder();
  const written = (name, ...flags) => {
    equiv(['components', '-', '-o', name, ...flags], { cwd, input });
    return readFileSync(join(cwd, name), 'utf8');
  };
  expect(written('out.csv')).toBe('node,component,label\na,0,Ann\nalone,1,\nb,0,\n');
  const { nodes, edges } = JSON.parse(written('out.json', '--weight', 'km'));
  expect(nodes.map(({ attributes }) => attributes)).toEqual([
    { label: 'Ann', component: 0 },
    { component: 1 },
    { component: 0 },
  ]);
  expect(edges.map(({ attributes }) => attributes.weight)).toEqual([4, 5]);
});
