import { expect, test } from 'vitest';
import { load, StepLimitError } from '../../src/index.js';
import { outcome } from '../general/outcome.js';
import { randomCase } from '../random/portable.js';
import { randomSource } from '../random/source.js';
import { swiplOutcomes } from './oracle.js';

const PROGRAMS = Number(process.env.PROGRAMS ?? 60);

/** The outcome of a goal, unless it fires so many rules that comparing it would be slow. */
function ours(program, goal) {
  try {
    return [{ goal, ...outcome(program, goal, { maxSteps: 300 }) }];
  } catch (error) {
    if (error instanceof StepLimitError) return [];
    throw error;
  }
}

test.each([false, true])('random programs fire as in SWI-Prolog (aliasing: %s)', (aliasing) => {
  const cases = Array.from({ length: PROGRAMS }, (_, seed) => {
    const { text, goals } = randomCase(randomSource(seed), aliasing);
    const program = load(text);
    const actual = goals.flatMap((goal) => ours(program, goal));
    return { text, actual, goals: actual.map(({ goal }) => goal) };
  });
  const expected = swiplOutcomes(cases);
  const differences = cases.flatMap(({ text, actual }, i) =>
    actual.flatMap(({ goal, ...result }, j) => {
      const same = JSON.stringify(result) === JSON.stringify(expected[i][j]);
      return same ? [] : { text, goal, actual: result, expected: expected[i][j] };
    }),
  );
  expect(differences.slice(0, 3)).toEqual([]);
  const firings = cases.flatMap(({ actual }) => actual.map(({ output }) => output)).join('');
  expect(firings.split('r').length).toBeGreaterThan(5 * PROGRAMS);
});
