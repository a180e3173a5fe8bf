import { expect, test } from 'vitest';
import { audit, solveByEnumeration } from './support/audit.js';
import {
  clauseScript,
  colouringScript,
  finiteModelScript,
  mixedScript,
  range,
} from './support/random-scripts.js';

function expectBothAnswers(answers) {
  const share = answers.filter((answer) => answer === 'sat').length / answers.length;
  expect(share).toBeGreaterThan(0.1);
  expect(share).toBeLessThan(0.9);
}

test('small scripts: models hold, and enumeration finds no model of a core', () => {
  const size = { constants: 2, depth: 2, steps: 16 };
  expectBothAnswers(
    range(150).flatMap((seed) => audit(mixedScript(seed, size), solveByEnumeration)),
  );
});

test('long scripts: models hold, and cores are unsatisfiable alone', () => {
  const size = { constants: 8, depth: 4, steps: 120 };
  expectBothAnswers(range(25).flatMap((seed) => audit(mixedScript(seed, size))));
});

test('random clauses', () => {
  const size = { constants: 16, clauses: 275 };
  expectBothAnswers(range(6).flatMap((seed) => audit(clauseScript(seed, size))));
});

test('graph colourings', () => {
  const size = { nodes: 40, colours: 5, edges: 265 };
  expectBothAnswers(range(6).flatMap((seed) => audit(colouringScript(seed, size))));
});

test('finite models', () => {
  const size = { size: 4, clauses: 14 };
  expectBothAnswers(range(8).flatMap((seed) => audit(finiteModelScript(seed, size))));
});
