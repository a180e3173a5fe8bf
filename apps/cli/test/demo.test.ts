import { expect, test } from 'vitest';
import { equiv } from './run.js';

test('the tour fits a screen, shows each application and ends by naming the playground', () => {
  const { status, stdout, stderr } = equiv(['demo']);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(
    /findRoot .*rules \d+ ms, hand-written \d+ ms.*305 US airports are joined by 304 /s,
  );
  expect(stdout).toContain('B = pair(list(A),int)');
  expect(stdout).toMatch(/^ {2}f\(a\) = .* = a$/m);
  const lines = stdout.trimEnd().split('\n');
  expect(lines.at(-1)).toMatch(/npm run web$/);
  expect(lines.length).toBeLessThanOrEqual(36);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(90);
});
