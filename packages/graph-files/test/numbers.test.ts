import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGraph } from '../src/index.js';

async function expectExact(numerals) {
  const { weights } = await readGraph(numerals.map((text) => `1 2 ${text}`).join('\n'));
  expect(numerals.filter((text, i) => !Object.is(weights[i], Number(text)))).toEqual([]);
}

const sample = (arbitrary) => fc.sample(arbitrary, { seed: 5, numRuns: 8000, unbiased: true });

test('decimals of any length round as Number rounds them', async () => {
  const digits = fc.bigInt(0n, 10n ** 24n).map(String);
  const numerals = fc.tuple(digits, fc.nat(8), fc.nat(12), fc.nat(24), fc.constantFrom('', '-'));
  await expectExact(
    sample(numerals).map(([all, zeros, cut, point, sign]) => {
      const text = '0'.repeat(zeros) + all.slice(Math.min(cut, all.length - 1));
      return `${sign}${text.slice(0, point)}.${text.slice(point)}`;
    }),
  );
});

test('decimals at and beside the midpoint of two floats round rightly', async () => {
  const midpoints = sample(
    fc.tuple(fc.bigInt(2n ** 52n, 2n ** 53n), fc.nat(6), fc.bigInt(-1n, 1n)),
  );
  await expectExact(
    midpoints.map(([mantissa, places, nudge]) => {
      const text = String((2n * mantissa + 1n) * 5n ** BigInt(places) + nudge);
      return `${text.slice(0, text.length - places)}.${text.slice(text.length - places)}`;
    }),
  );
});
