import { expect, test } from 'vitest';
import { checkConfluence } from '../../src/confluence/index.js';
import { randomSource } from '../random/source.js';
import { randomProgram } from '../random/terminating.js';
import { allResults, plain, resultKey, Unjudged, variablesIn } from './all-orders.js';

const [FIRST, PROGRAMS] = (process.env.CONFLUENCE_SEEDS ?? '0,250').split(',').map(Number);

function resultsIfJudged(...args) {
  try {
    return allResults(...args);
  } catch (error) {
    if (error instanceof Unjudged) return undefined;
    throw error;
  }
}

test('each witness diverges, and no program called confluent does, in any order of firings', () => {
  const counts = {
    confluent: 0,
    'not-confluent': 0,
    unknown: 0,
    joined: 0,
    witnesses: 0,
    queries: 0,
  };
  for (let seed = FIRST; seed < FIRST + PROGRAMS; seed++) {
    const { text, rules, randomQuery } = randomProgram(randomSource(seed));
    const { verdict, pairs, criticalPairs } = checkConfluence(text, { maxStates: 100 });
    counts[verdict]++;

    for (const pair of pairs.slice(0, 4)) {
      const query = pair.overlap.map(plain);
      const reached = pair.rules.map(({ name }) =>
        resultsIfJudged(rules, query, Number(name.slice(1))),
      );
      if (reached.includes(undefined)) continue;
      const keys = pair.results.map(({ failed, bindings, store }) => {
        const globals = variablesIn(query).map((name) =>
          bindings[name] ? plain(bindings[name]) : name,
        );
        return failed ? 'failed' : resultKey(globals, store.map(plain));
      });
      const context = `seed ${seed}\n${text}\n?- ${pair.query}`;
      expect(keys[0], context).not.toBe(keys[1]);
      for (const side of [0, 1]) expect([...reached[side]], context).toContain(keys[side]);
      counts.witnesses++;
    }

    if (verdict !== 'confluent') continue;
    if (criticalPairs > 0) counts.joined++;
    for (let i = 0; i < 25; i++) {
      const query = randomQuery();
      const results = resultsIfJudged(rules, query);
      if (!results) continue;
      expect([...results], `seed ${seed}\n${text}\n?- ${JSON.stringify(query)}`).toHaveLength(1);
      counts.queries++;
    }
  }
  if (process.env.CONFLUENCE_SEEDS) console.log(counts);
  // A checker that always said "unknown" would pass the rest.
  expect(counts.unknown).toBeLessThan(0.15 * PROGRAMS);
  expect(counts.joined).toBeGreaterThan(0.1 * PROGRAMS);
  expect(counts.witnesses).toBeGreaterThan(0.5 * PROGRAMS);
  expect(counts.queries).toBeGreaterThan(5 * PROGRAMS);
});
