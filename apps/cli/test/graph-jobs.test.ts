import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { equiv, folder } from './run.js';

const HEADER = 'from,to,weight,note\n';
/** Enough text to be cut in two, with many ties. */
const rows = Array.from({ length: 30_000 }, (_, i) => {
  const [a, b] = [(i * 7919) % 9001, (i * i) % 8999];
  return `${a % 3 ? a : `n${a}`},${b % 3 ? b : `n${b}`},${i % 97 ? i % 5 : ''},row ${i} ${'x'.repeat(140)}\n`;
});

test('the result does not depend on how the rows are dealt to files and threads', () => {
  const cwd = folder({
    'all.csv': HEADER + rows.join(''),
    'a.csv.gz': gzipSync(HEADER + rows.slice(0, 9000).join('')),
    'b.csv': '',
    'c.csv': HEADER + rows.slice(9000).join(''),
  });
  const run = (...args) =>
    equiv(['mst', ...args, '--keep-columns', '--missing-weight', '1'], { cwd });
  const alone = run('all.csv');
  expect(alone.stderr).toContain('30,000 edges');
  expect(run('all.csv', '--jobs', '2')).toEqual(alone);
  expect(run('a.csv.gz', 'b.csv', 'c.csv', '--jobs', '3').stdout).toBe(alone.stdout);
  const table = (...args) =>
    equiv(['components', ...args, '--min-weight', '4', '--missing-weight', 'skip', '--table'], {
      cwd,
    }).stdout;
  expect(table('a.csv.gz', 'c.csv', '--jobs', '2')).toBe(table('all.csv'));
});

test.each([
  ['a fault far down', rows.with(29_000, '1,2,far,\n'), 'all.csv:29002:5: error'],
  [
    'a decimal mark that only the first part shows',
    rows.with(2000, '1,2,"0,5",\n').with(29_000, 'y,z,1.234,\n'),
    'nodes',
  ],
  ['a cut within quotes', rows.map((row) => row.replace(/row (.*)/, '"$1\nend"')), '30,000 edges'],
])('%s is met as one thread meets it', (_, lines, expected) => {
  const cwd = folder({ 'all.csv': HEADER + lines.join('') });
  const [one, two] = ['1', '2'].map((jobs) =>
    equiv(['mst', 'all.csv', '--missing-weight', '1', '--jobs', jobs], { cwd }),
  );
  expect(two).toEqual(one);
  expect(one.stdout + one.stderr).toContain(expected);
});
