import { readFileSync } from 'node:fs';
import { parseTerm } from '@equiv/terms';
import { expect, test } from 'vitest';
import { load } from '../../src/index.js';
import { chrOperators } from '../../src/runtime/terms/operators.js';
import { namesOf } from '../../src/syntax.js';
import { outcome } from '../general/outcome.js';
import { swiplOutcomes } from './oracle.js';

const goals = readFileSync(new URL('fixtures/goals.txt', import.meta.url), 'utf8')
  .split('\n')
  .filter((line) => /^[^%]/.test(line));
const header = ':- use_module(library(chr)).\n';
const [expected] = swiplOutcomes([{ text: header, goals }]);
const cases = goals.map((goal, i) => [goal, expected[i]]);
const empty = load(header);

test.each(cases)('%s', (goal, wanted) => {
  expect(outcome(empty, goal)).toEqual(wanted);
  // The same goal compiled, as the body of a clause and of a rule.
  const variables = ['go', ...namesOf([parseTerm(goal, { operators: chrOperators() })])];
  const program = load(`:- chr_constraint rule/${variables.length}.
    rule(${variables}) <=> true | (${goal}).
    clause_body(${variables}) :- ${goal}.`);
  expect(outcome(program, `rule(${variables})`)).toEqual(wanted);
  expect(outcome(program, `clause_body(${variables})`)).toEqual(wanted);
});
