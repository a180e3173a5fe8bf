import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { audit } from '../support/audit.js';
import {
  clauseScript,
  colouringScript,
  finiteModelScript,
  mixedScript,
  range,
} from '../support/random-scripts.js';

test.each([
  ['small scripts', mixedScript, 200, { constants: 3, depth: 3, steps: 30 }],
  ['long scripts', mixedScript, 40, { constants: 12, depth: 4, steps: 200 }],
  ['random clauses', clauseScript, 12, { constants: 18, clauses: 310 }],
  ['graph colourings', colouringScript, 12, { nodes: 40, colours: 5, edges: 255 }],
  ['finite models', finiteModelScript, 40, { size: 4, clauses: 14 }],
])('agrees with z3 on %s', (_, generate, count, size) => {
  const scripts = range(count).map((seed) => generate(1000 + seed, size));
  const output = execFileSync('z3', ['-in'], {
    input: scripts.join('\n(reset)\n'),
    encoding: 'utf8',
  });
  const expected = output.trim().split('\n');
  expect(new Set(expected)).toEqual(new Set(['sat', 'unsat']));
  expect(scripts.flatMap((script) => audit(script))).toEqual(expected);
});
