import type { Rule } from '@equiv/egraph';
import { parse as parseProgram } from 'acorn';
import type { Expression, ExpressionStatement } from 'estree';
import { isNumber, type Type } from './types.js';

export function parse(source: string): Expression {
  const { body } = parseProgram(`(${source}\n)`, { ecmaVersion: 'latest' });
  return (body[0] as ExpressionStatement).expression;
}

/** Rules written as JavaScript, which apply where `$a` and `$b` have a type that passes the test. */
function where(test: (type: Type) => boolean, ...texts: string[]): Rule<Expression, Type>[] {
  return texts.map((name) => {
    const [left, right] = name.split(' --> ').map(parse);
    return {
      name,
      left,
      right,
      when: ({ a, b = a }, egraph) =>
        a === undefined || [a, b].every((id) => test(egraph.fact(id))),
    };
  });
}

export const rules: Rule<Expression, Type>[] = [
  ...where(
    () => true,
    '!($x === $y) --> $x !== $y',
    '!($x !== $y) --> $x === $y',
    '!$c ? $x : $y --> $c ? $y : $x',
    '$c ? $x : $x --> $x',
    '$x ? $x : $y --> $x || $y',
    '$x ? $y : $x --> $x && $y',
    'true ? $x : $y --> $x',
    'false ? $x : $y --> $y',
    '$c ? true : false --> !!$c',
    '$c ? $x + $y : $x + $z --> $x + ($c ? $y : $z)',
    '$c ? $x * $y : $x * $z --> $x * ($c ? $y : $z)',
    '!$x && !$y --> !($x || $y)',
    '!$x || !$y --> !($x && $y)',
    '$x && $y || $x && $z --> $x && ($y || $z)',
  ),
  ...where(
    (type) => type === 'boolean',
    '!!$a --> $a',
    '$a === true --> $a',
    '$a === false --> !$a',
  ),
  // Floats do not regroup, and x + 0 is not x when x is -0.
  ...where(
    isNumber,
    '$a + $b --> $b + $a',
    '$a * $b --> $b * $a',
    '$a * 1 --> $a',
    '$a / 1 --> $a',
    '$a - 0 --> $a',
    '-(-$a) --> $a',
    '$a + -$b --> $a - $b',
    '$a * 2 --> $a + $a',
    '$a ** 2 --> $a * $a',
  ),
  ...where(
    (type) => type === 'int32',
    '$a + 0 --> $a',
    '$a | 0 --> $a',
    '~~$a --> $a',
    '$a - $a --> 0',
    '$a ^ $a --> 0',
    '$a & $a --> $a',
    '!($a < $b) --> $a >= $b',
  ),
  {
    // A computed right side: dividing by a power of two is exactly a multiplication.
    name: 'multiply by the reciprocal',
    left: parse('$a / $k'),
    right({ a, k }, egraph) {
      const literal = egraph.nodes(k).find(({ node }) => node.type === 'Literal')?.node;
      const divisor = literal?.type === 'Literal' ? literal.value : undefined;
      if (!isNumber(egraph.fact(a)) || typeof divisor !== 'number') return undefined;
      const exact = divisor > 1 && divisor === 2 ** Math.round(Math.log2(divisor));
      return exact ? parse(`$a * ${1 / divisor}`) : undefined;
    },
  },
];
