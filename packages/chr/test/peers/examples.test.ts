import { expect, test } from 'vitest';
import { load } from '../../src/index.js';
import { examples } from '../general/examples.js';
import { outcome } from '../general/outcome.js';
import { swiplOutcomes } from './oracle.js';

// SWI-Prolog lists a hashed store in the order of its hash table.
const sorted = (result) => ({ ...result, store: result.store.toSorted() });

test.each(examples)('$name answers as SWI-Prolog does', ({ text, goals }) => {
  const [expected] = swiplOutcomes([{ text, goals }]);
  const program = load(text);
  expect(goals.length).toBeGreaterThan(0);
  expect(goals.map((goal) => sorted(outcome(program, goal)))).toEqual(expected.map(sorted));
});
