import { expect, test } from 'vitest';
import { locate, sourceLine } from '../src/index.js';

test('locate counts every kind of line break, and skips a byte order mark', () => {
  const text = '\ufeffab\r\ncd\ref\n';
  expect(locate(text, 2)).toEqual({ line: 1, column: 2, lineText: 'ab' });
  expect(locate(text, 3)).toEqual({ line: 1, column: 3, lineText: 'ab' });
  expect(locate(text, 5)).toEqual({ line: 2, column: 1, lineText: 'cd' });
  expect(locate(text, 9)).toEqual({ line: 3, column: 2, lineText: 'ef' });
  expect(locate(text, 11)).toEqual({ line: 4, column: 1, lineText: '' });
  expect(() => locate(text, 12)).toThrow(RangeError);
});

test('sourceLine puts carets under the span', () => {
  expect(sourceLine('f(a bc)', 12, 5, 2)).toBe(' 12 | f(a bc)\n    |     ^^');
  expect(sourceLine('f(a', 1, 4, 0)).toBe(' 1 | f(a\n   |    ^');
  expect(sourceLine('ab', 1, 2, 9)).toBe(' 1 | ab\n   |  ^');
});

test('sourceLine lines up after tabs and wide characters, and defuses controls', () => {
  expect(sourceLine('\t日本\x1b x', 1, 6)).toBe(' 1 |  日本\ufffd x\n   |        ^');
});

test('sourceLine crops a long line around the column', () => {
  const [shown, carets] = sourceLine(`${'a'.repeat(500)}X${'b'.repeat(500)}`, 1, 501).split('\n');
  expect(shown).toMatch(/^ 1 \| \.\.\.a{40}Xb{59}\.\.\.$/);
  expect(carets.indexOf('^')).toBe(shown.indexOf('X'));
});
