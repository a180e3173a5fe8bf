import { formatTerm, parseTerm } from '@equiv/terms';
import { expect, test } from 'vitest';
import { simplify } from '../src/index.js';

const UNARY = { '-': (a) => -a, sin: Math.sin, cos: Math.cos, exp: Math.exp, ln: Math.log };

/** The value at a point, with derivatives taken numerically. */
function value(term, point) {
  if (term.kind !== 'compound') return point[term.name] ?? Number(term.value);
  if (term.name === 'd') {
    const { name } = term.args[1];
    const near = (h) => value(term.args[0], { ...point, [name]: point[name] + h });
    return (near(1e-5) - near(-1e-5)) / 2e-5;
  }
  const [a, b] = term.args.map((arg) => value(arg, point));
  if (b === undefined) return UNARY[term.name](a);
  return { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '^': a ** b }[term.name];
}

test.each([
  ['(x + 2*3) - x', '6'],
  ['x*y + x*2 - y*x', 'x*2'],
  ['d(x^3 + 2*x, x)', '3*x^2+2'],
  ['d(x*y + y, x)', 'y'],
  ['d(sin(x)*sin(x) + cos(x)^2, x)', '0'],
  ['d(ln(x), x)', '1/x'],
  ['d(exp(2*x), x)', 'exp(2*x)*2'],
  ['x*0 + y', 'y'],
  ['9^9^9', '9^387420489'],
])('%s is %s, and each step keeps its value', (text, expected) => {
  const { best, why } = simplify(parseTerm(text));
  expect(formatTerm(best)).toBe(expected);
  const { start, steps } = why();
  const point = { x: 0.7, y: 1.9 };
  for (const { term } of steps) expect(value(term, point)).toBeCloseTo(value(start, point), 5);
});

test('zero is not divided by itself', () => {
  expect(formatTerm(simplify(parseTerm('0/0')).best)).toBe('0/0');
});
