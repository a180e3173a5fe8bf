import { expect, test } from 'vitest';
import { formatTerm, parseTerm, TermReader } from '../src/index.js';

test.each([
  [
    () => parseTerm('a', { position: true }),
    'parseTerm: there is no option position; did you mean positions?',
  ],
  [() => new TermReader('a.', { double_quotes: 'codes' }), 'did you mean doubleQuotes?'],
  [() => formatTerm(parseTerm('a'), { numbervars: true }), 'did you mean numberVars?'],
])('a near miss of an option is refused: %#', (call, message) => {
  expect(call).toThrow(message);
});

test('any other member is ignored', () => {
  expect(formatTerm(parseTerm("'A'", { colour: 1 }), { colour: 1 })).toBe("'A'");
});
