import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  watch,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equiv, folder, main } from './run.js';

const pipes =
  'pipe,from,to,weight,material\np1,@a,b,4,steel\np2,b,c,-1.50,"clay, lined"\np3,c,x,9,iron\np4,@a,b,2,\n';

test('a forest on standard output reads back as it was', () => {
  const { stdout } = equiv(['mst', '-', '--max-weight', '5', '-o', '-'], { input: pipes });
  expect(stdout).toBe('source,target,weight\nb,c,-1.5\n@a,b,2\nx,"",\n');
  expect(equiv(['mst', '-', '-o', '-'], { input: stdout }).stdout).toBe(stdout);
});

test('names that CSV cannot keep make it JSON', () => {
  const input = JSON.stringify({ links: [{ source: 'a', target: 'a\r', id: 'e' }] });
  const { stdout } = equiv(['mst', '-', '-o', '-'], { input });
  expect(JSON.parse(stdout).edges).toEqual([{ key: 'e', source: 'a', target: 'a\r' }]);
});

test('--keep-columns gives whole rows, and --no-escape their very text', () => {
  const rows = (...flags) =>
    equiv(['mst', '-', '--keep-columns', '--max-weight', '5', ...flags], { input: pipes }).stdout;
  const expected = 'pipe,from,to,weight,material\np2,b,c,-1.50,"clay, lined"\np4,@a,b,2,\n';
  expect([rows('--no-escape'), rows()]).toEqual([expected, expected.replace('@', "'@")]);
});

test('--nodes adds unmatched records, on either side', () => {
  const cwd = folder({
    'm.csv': 'ltable_id,rtable_id\n1,1\n2,1\n',
    'l.csv': 'age,id\n2,1\n2,2\n1,3\n',
    'r.txt': '1\n2\n',
  });
  const { stdout } = equiv(
    ['components', 'm.csv', '--bipartite', '--nodes', 'l.csv', '--nodes', 'r.txt', '--table'],
    { cwd },
  );
  expect(stdout.split('\n')).toEqual([
    'node,component,side,id',
    'source:1,0,source,1',
    'target:1,0,target,1',
    'source:2,0,source,2',
    'source:3,1,source,3',
    'target:2,2,target,2',
    '',
  ]);
});

test('a refusal prints the flags for each reading', () => {
  const input = "Fam 1,Kid's id 1,Fam 2,Kid's id 2\nf,1,f,2\nf,2,g,1\ng,1,g,2\n";
  const { status, stderr } = equiv(['components', '-'], { input });
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining(`\n  --source 'Fam 1+Kid'\\''s id 1' --target `),
  ]);
});

test('a CSV file has the labels of its nodes, and a byte-order mark unless --no-escape', () => {
  const cwd = folder({ 'g.net': '*Vertices 2\n1 "Köln"\n2 "Bonn"\n*Edges\n1 2 27\n' });
  const written = (...flags) => {
    equiv(['mst', 'g.net', '-o', 'out.csv', ...flags], { cwd });
    return readFileSync(join(cwd, 'out.csv'), 'utf8');
  };
  const table = 'source,target,weight,source_label,target_label\n1,2,27,Köln,Bonn\n';
  expect([written(), written('--no-escape')]).toEqual([`\ufeff${table}`, table]);
});

test
  .runIf(existsSync('/dev/full'))
  .each([['mst', '-'], ['mst', '-', '-o', '-'], ['unify', 'a', 'b'], ['--help']])(
  'a result that standard output cannot take is an error: %s',
  (...args) => {
    const full = openSync('/dev/full', 'w');
    const { status, stderr } = equiv(args, { input: 'a b 1\n', stdio: ['pipe', full, 'pipe'] });
    closeSync(full);
    expect([status, stderr.split('\n').at(-2)]).toEqual([
      2,
      'error: cannot write to standard output: no space left on device',
    ]);
  },
);

test('Ctrl-C leaves no temporary file', async () => {
  const cwd = folder({
    'e.txt': Array.from({ length: 300_000 }, (_, i) => `${i} ${i + 1} 1\n`).join(''),
    'o.gexf': 'old',
  });
  const child = spawn(process.execPath, [main, 'mst', 'e.txt', '-o', 'o.gexf'], {
    cwd,
    stdio: 'ignore',
  });
  const watcher = watch(cwd, () => {
    watcher.close();
    child.kill('SIGINT');
  });
  const [, signal] = await once(child, 'exit');
  expect([signal, readdirSync(cwd), readFileSync(join(cwd, 'o.gexf'), 'utf8')]).toEqual([
    'SIGINT',
    ['e.txt', 'o.gexf'],
    'old',
  ]);
});

test('-o may not name an input, under any name', () => {
  const cwd = folder({ 't.csv': pipes });
  symlinkSync('t.csv', join(cwd, 'link.csv'));
  expect(equiv(['mst', 't.csv', '-o', 'link.csv'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would overwrite'),
  });
  expect(readFileSync(join(cwd, 't.csv'), 'utf8')).toBe(pipes);
});
