import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cases as agreements } from '../general/agreement-cases.js';
import { cases } from '../general/loading-cases.js';

test.each([...cases, ...agreements])('SWI-Prolog agrees: $name', ({ files, goals }) => {
  const cwd = mkdtempSync(join(tmpdir(), 'equiv-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), `${text}\n`);
  }
  for (const [goal, expected] of Object.entries(goals)) {
    const args = ['-g', `(${goal}), writeq(R)`, '-t', 'halt', 'main.pl'];
    const { stdout, stderr } = spawnSync('swipl', args, { cwd, encoding: 'utf8' });
    expect(stdout, stderr).toBe(expected);
  }
});
