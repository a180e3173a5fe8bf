import { generate } from 'astring';
import { expect, test } from 'vitest';
import { optimize, parse } from '../src/index.js';
import { rules } from '../src/rules.js';

const TYPES = { i: 'int32', x: 'number', p: 'boolean' };
const optimized = (source) => generate(optimize(parse(source), TYPES));

test.each([
  ['!(a === b) ? true : false', 'a !== b'],
  ['(i | 0) + (i ^ i)', 'i'],
  ['x ** 2 / 4', 'x * x * 0.25'],
  ['x + 0', 'x + 0'],
  ['s * 1', 's * 1'],
  ['!p ? x * 3 : 5 * x', 'x * (p ? 5 : 3)'],
  ['$el ? $el : 1', '$el || 1'],
])('%s becomes %s', (source, expected) => {
  expect(optimized(source)).toBe(expected);
});

test.each(['f() - f()', 'a.b', 'x++', 'typeof x', '/a/ === /a/'])('refuses %s', (source) => {
  expect(() => optimized(source)).toThrow(/cannot optimize/);
});

test('an instance of any rule evaluates as it did before, for awkward values too', () => {
  const points = [0, -1, 2 ** 31 - 1].flatMap((i) =>
    [-0, 0.1, Number.NaN].flatMap((x) =>
      [true, false].flatMap((p) => ['', '7', null].map((s) => [i, x, p, s])),
    ),
  );
  const values = (source) => {
    const run = new Function('i', 'x', 'p', 's', `return ${source}`);
    return points.map((point) => run(...point));
  };
  const parts = ['i', 'x', 'p', 's', '8', '(x < i)', '(-i)', '(s + 1)', '(i >>> 0)'];
  for (const { left } of rules) {
    for (let n = 0; n < 18; n++) {
      const part = (_, name) => parts[(n + name.charCodeAt(0) * (1 + (n % 4))) % parts.length];
      const source = generate(left).replace(/\$(\w)/g, part);
      expect(values(optimized(source)), source).toEqual(values(source));
    }
  }
});
