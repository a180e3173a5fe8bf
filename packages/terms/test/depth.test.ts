import { expect, test } from 'vitest';
import { formatTerm, parseTerm } from '../src/index.js';

const MILLION = 1e6;
const DEEP = 1e5;

test.each([
  ['a list of a million items', `[${'1,'.repeat(MILLION)}1]`],
  ['arguments a million deep', `${'f('.repeat(MILLION)}a${')'.repeat(MILLION)}`],
  ['a wide compound', `f(${'X,'.repeat(2 * DEEP)}X)`],
  ['nested lists and braces', `${'[{'.repeat(DEEP)}a${'}]'.repeat(DEEP)}`],
  ['a chain that leans left', `a${'+a'.repeat(DEEP)}`],
  ['a chain that leans right', `a${',a'.repeat(DEEP)}`],
  ['parentheses', `${'a-('.repeat(DEEP)}a-a${')'.repeat(DEEP)}`],
  ['prefix operators', `${'- '.repeat(DEEP)}-a`],
  ['a long atom', `'${'a\\n'.repeat(DEEP)}'`],
  ['a long integer', '7'.repeat(DEEP)],
])('reads and writes %s', (_, text) => {
  expect(formatTerm(parseTerm(text)) === text).toBe(true);
});
