import { execSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { equiv, folder, main } from './run.js';

const check = (rules, ...flags) =>
  equiv(['chr', 'check', '-', ...flags], {
    input: `:- op(700, xfx, ~>).\n:- chr_constraint p/1, q/1, (~>)/2.\n${rules}`,
  });

test('shows the rules, the query and both results of a pair, and exits with 1', () => {
  expect(check('up @ p(C) <=> C = heads.\ndown @ p(C) <=> C ~> tails.')).toEqual({
    status: 1,
    stderr: '',
    stdout: `up (line 3) with down (line 4): 1 pair that does not join
  ?- p(C).
     up first:   C = heads
     down first: C~>tails

Not confluent: 1 query with two results, from 1 critical pair.
`,
  });
});

test('--json writes terms without operators', () => {
  const { stdout } = check('p(C) <=> C = 1 + 2.\np(C) <=> C ~> [a].', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    verdict: 'not-confluent',
    nonJoinable: 1,
    pairs: [
      {
        rules: [{ line: 3 }, { line: 4 }],
        query: 'p(C)',
        results: [{ bindings: { C: '+(1,2)' } }, { store: ['~>(C,[a])'] }],
      },
    ],
  });
});

test('exits with 0 only for a confluent program, and qualifies that', () => {
  expect(check('p(X) \\ p(X) <=> true.')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Confluent, if it terminates/),
  });
  const endless = check('p(_) <=> true.\np(X) <=> q(X).\nq(X) <=> q(s(X)).', '--max-states', '5');
  expect(endless.status).toBe(1);
  expect(endless.stdout).toMatch(/reached its bound\n\nUnknown: .*\nA larger --max-states/);
});

test('groups the pairs of two rules, and shows them all on request', () => {
  const rules = 'p(X), p(Y), p(Z) <=> q([X, Y, Z]).';
  const [some, all] = [check(rules), check(rules, '--all')].map(({ stdout }) => stdout);
  const total = Number(/with itself: (\d+) pairs/.exec(some)[1]);
  expect([some, all].map((text) => text.match(/\?- /g).length)).toEqual([3, total]);
  expect(some).toContain(`and ${total - 3} more`);
});

test('names the file of a rule that was loaded from another', () => {
  const cwd = folder({
    'a.chr': ':- chr_constraint p/0.\np <=> true.\n:- include(b).',
    'b.chr': 'p <=> fail.',
  });
  expect(equiv(['chr', 'check', 'a.chr'], { cwd }).stdout).toMatch(
    /\(line 2\) with rule 2 \(.*b\.chr:1\)/,
  );
});

test('bad input exits with 2', () => {
  expect(check('p(X <=> true.')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/:3:\d+: error/),
  });
  expect(check('', '--max-states', '0').status).toBe(2);
});

test("the help's example runs", () => {
  const example = equiv(['chr', 'check', '--help']).stdout.trim().split('\n').at(-1);
  const command = `${example.replace('| equiv', `| "${process.execPath}" "${main}"`)} || true`;
  expect(execSync(command, { encoding: 'utf8' })).toMatch(/Not confluent/);
});
