import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { compound, integer } from '@equiv/terms';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  generalize,
  isVariant,
  substitute,
  subsumes,
  unify,
  variablesOf,
} from '../../src/index.js';
import { problems, show, tuple } from '../model.js';

const script = fileURLToPath(new URL('fixtures/answer.pl', import.meta.url));

function numbered(term) {
  const keys = [...variablesOf(term).keys()];
  return show(substitute(term, new Map(keys.map((key, i) => [key, compound('v', [integer(i)])]))));
}

function answer([left, right]) {
  const { ok, bindings } = unify(left, right);
  return [
    unify(left, right, { rational: true }).ok,
    subsumes(left, right),
    isVariant(left, right),
    numbered(generalize(left, right).term),
    ok ? numbered(substitute(left, bindings)) : 'none',
  ].join(' ');
}

test('unification, subsumption, variants and generalization agree with SWI-Prolog', () => {
  const cases = fc.sample(problems, { seed: 7, numRuns: 10_000 });
  const texts = cases.map((pair) => show(tuple(pair)));
  const input = texts.map((text) => `${text}.\n`).join('');
  const output = execFileSync('swipl', ['-g', "prompt(_,''),main", '-t', 'halt', script], {
    input,
    maxBuffer: 2 ** 28,
  });
  const lines = output.toString().split(' \n');
  for (const [i, pair] of cases.entries()) expect(answer(pair), texts[i]).toBe(lines[i]);
});
