import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { race } from '../src/demo/race.js';
import { equiv } from './run.js';

const listing = readFileSync(
  new URL('../../../examples/race/optimal.chr', import.meta.url),
  'utf8',
);

describe('the tour', () => {
  let output = '';
  beforeAll(() => {
    const { status, stdout, stderr } = equiv(['demo']);
    expect([status, stderr]).toEqual([0, '']);
    output = stdout;
  }, 60_000);

  test('fits 80 by 24 with the prompt, and ends by naming the playground', () => {
    const lines = output.trimEnd().split('\n');
    expect(lines.length).toBeLessThanOrEqual(23);
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
    expect(lines.at(-1)).toMatch(/npm run web$/);
  });

  test('shows all of the undeclared rules, and their time beside hand-written code', () => {
    expect(listing).not.toMatch(/chr_(key|operation|option|type)|\([+?-]/);
    const rules = listing.split('\n').filter((line) => /^[^%:]/.test(line));
    expect(rules).toHaveLength(7);
    for (const rule of rules) expect(output).toContain(rule);
    for (const side of ['hand-written', 'the rules above', 'UnionFind']) {
      expect(output).toMatch(new RegExp(`^  ${side}.* [\\d,]+ ms +[\\d.]+x`, 'm'));
    }
  });

  test('shows an answer from each application', () => {
    expect(output).toMatch(/304 of [\d,]+ routes join 305 US airports/);
    expect(output).toContain('if A = int, B = list(int)');
    expect(output).toContain('= a prove f(a) = a');
    expect(output).toMatch(/\/ 2 is a$/m);
  });
});

test('the race refuses rules that give a wrong answer', () => {
  const neverJoins = listing.replace(/^join\(A,A\)/m, 'join(_,_)');
  expect(() => race(neverJoins, 100)).toThrow('disagree');
});
