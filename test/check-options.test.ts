import { expect, test } from 'vitest';
import { checkOptions } from '../scripts/library/check-options.js';

const NAMES = { key: ['keyOf'], values: [], rational: ['occursCheck'], maxSteps: [] };

test.each([
  ['valeus', 'values'],
  ['value', 'values'],
  ['Values', 'values'],
  ['keys', 'key'],
  ['keyOf', 'key'],
  ['occurs_check', 'rational'],
  ['rationnal', 'rational'],
  ['ratoinel', 'rational'],
  ['max-steps', 'maxSteps'],
])('refuses %s, and suggests %s', (given, meant) => {
  expect(() => checkOptions('f', { [given]: false }, NAMES)).toThrow(
    new TypeError(`f: there is no option ${given}; did you mean ${meant}?`),
  );
});

test.each([
  { key: 1, values: 2 },
  { name: 1, id: 2, valid: 3, steps: 4, constructor: 5, ['__proto__']: 6, '': 7 },
  { valeus: undefined },
  ['a'],
  3,
  null,
  undefined,
])('lets %o pass', (options) => {
  expect(() => checkOptions('f', options, NAMES)).not.toThrow();
});
