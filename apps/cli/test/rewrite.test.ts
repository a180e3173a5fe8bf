import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equiv, folder, main } from './run.js';

const SHIFT = 'X*2 => X<<1.\nmove @ (X*Y)/Z => X*(Y/Z).\ncancel @ X/X => 1.\nunit @ X*1 => X.';
const rewrite = (input, ...args) => equiv(['rewrite', '-', ...args], { input });

test('prints the smallest term, in the notation of the rules', () => {
  expect(rewrite(`:- op(700, xfx, ~>).\n${SHIFT}`, '-w ~> h*2/2')).toEqual({
    status: 0,
    stdout: '-w~>h\n',
    stderr: expect.stringMatching(/^saturated after 4 iterations: \d+ nodes in \d+ classes/),
  });
});

test('gives the counts and the steps as JSON', () => {
  expect(JSON.parse(rewrite(SHIFT, 'f(w*2/2)', '--explain', '--json').stdout)).toEqual({
    best: 'f(w)',
    cost: 2,
    nodes: 9,
    classes: 5,
    iterations: 4,
    stop: 'saturated',
    explanation: {
      start: 'f(/(*(w,2),2))',
      steps: [
        { term: 'f(*(w,/(2,2)))', rule: 'move', backward: false, path: [0] },
        { term: 'f(*(w,1))', rule: 'cancel', backward: false, path: [0, 1] },
        { term: 'f(w)', rule: 'unit', backward: false, path: [0] },
      ],
    },
  });
});

test.each([
  [['--goal', 'w*1'], 0, 'equal'],
  [['--goal', 'v'], 1, 'not equal by these rules'],
  [['--goal', 'w', '--iterations', '1'], 1, 'unknown'],
])('answers %j', (args, status, answer) => {
  expect(rewrite(SHIFT, 'w*2/2', ...args)).toMatchObject({ status, stdout: `${answer}\n` });
});

test('stops when the time is up', () => {
  const args = ['n(z)', '--iterations', '999', '--nodes', '50000000', '--timeout', '0.05'];
  const { stdout } = rewrite('n(X) => n(l(X)). n(X) => n(r(X)).', ...args, '--json');
  expect(JSON.parse(stdout)).toMatchObject({ best: 'n(z)', stop: 'time' });
});

test.each([
  [['a => b.\nf(X) => Other.', 'a'], /<stdin>:2:9: .*Other.*\n 2 \| f\(X\) => Other/],
  [[SHIFT, 'a', '--goal', 'f('], /<goal>:1:3/],
  [[SHIFT, 'a', '--explian'], /unknown option '--explian'/],
  [[SHIFT, 'a', '+', 'b'], /one term in quotes/],
  [[SHIFT, 'a', '--timeout', 'soon'], /Expected seconds/],
])('refuses %j', (args, message) => {
  expect(rewrite(...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('draws a box for each class, and keeps quotes in names as text', () => {
  const { stdout } = rewrite(SHIFT, `'a"b'(x*1)`, '--dot');
  expect(stdout.match(/subgraph/g).length).toBe(3);
  expect(stdout).toContain('[label="a\\"b"]');
});

test('extract reads what rewrite writes', () => {
  const file = join(folder(), 'graph.json');
  rewrite('p(a,b,c,d) => q(f(g(x)),f(g(x))).', 'p(a,b,c,d)', '--output', file);
  const costs = (...flags) => JSON.parse(equiv(['extract', file, '--json', ...flags]).stdout);
  expect(costs()).toMatchObject({ treeCost: 5, dagCost: 5 });
  expect(costs('--dag')).toMatchObject({ treeCost: 5, dagCost: 4 });
});

const LOOP = '{"nodes": {"n": {"op": "f", "eclass": "A", "children": ["n"]}}}';

test.each([
  [LOOP, ['--root', 'A'], 1, /root A has no finite term/],
  [LOOP, [], 2, /<stdin>: error: .*--root/],
  ['{"nodes": {\n"a": 1,}}', [], 2, /<stdin>:2:8: error: this is not JSON/],
  ['{"nodes": {\n"a": {"cost": NaN}}}', [], 2, /<stdin>:2:15: .*token 'N'\n/],
])('extract explains what is wrong with %j %j', (input, flags, status, message) => {
  const result = equiv(['extract', '-', ...flags], { input });
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test.skipIf(process.platform === 'win32').each([
  ['rewrite', /= 0 +by X-X => 0/],
  ['extract', /#B = \*\(#A, #A\)\ntree cost 3, DAG cost 2/],
])('the example in the help of %s runs', (command, expected) => {
  const [, example] = equiv([command, '--help']).stdout.split('Example:');
  const script = `equiv() { "${process.execPath}" "${main}" "$@"; }${example}`;
  expect(spawnSync('sh', ['-c', script], { encoding: 'utf8' }).stdout).toMatch(expected);
});
