// An arithmetic expression in JavaScript's own operators. The ranges of its integers tell which
// checks it needs, and a target says what a check is.

import type { Term } from '@equiv/terms';
import { apply, js, type Operand, op, typed } from '../ir/build.js';
import type { Expression, Expressions } from '../ir/ir.js';
import { contains, INT, INT32, type IntegerType, integers } from '../ir/types.js';
import { indicator } from '../syntax.js';

const BITWISE = new Map(Object.entries({ '/\\/2': '&', '\\//2': '|', 'xor/2': '^' }));

export const COMPARISONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '</2': '<',
    '>/2': '>',
    '=</2': '<=',
    '>=/2': '>=',
    '=:=/2': '===',
    '=\\=/2': '!==',
  }),
);

export const math = (name: string, ...operands: Operand[]): Expression =>
  apply(js(`Math.${name}`), ...operands);
export const magnitude = ({ min, max }: IntegerType): number => Math.max(-min, max);

export abstract class Native {
  /** Gives nothing for an expression that has no native form. */
  evaluate(term: Term): Expression | undefined {
    if (term.kind !== 'compound') return this.leaf(term);
    const operands: Expression[] = [];
    for (const arg of term.args) {
      const operand = this.evaluate(arg);
      if (!operand) return undefined;
      operands.push(operand);
    }
    const ranges = operands.flatMap(({ type }) => (type?.kind === 'integer' ? [type] : []));
    const whole = ranges.length > 0 && ranges.length === operands.length;
    const exact = whole ? this.#integer(indicator(term), operands, ranges) : undefined;
    return exact ?? this.inexact(term, operands);
  }

  protected abstract leaf(term: Term): Expression | undefined;
  /** An integer, checked to be exact. */
  protected abstract safe(value: Expression): Expression;
  /** An integer, checked not to be 0. */
  protected abstract nonzero(value: Expression): Expression;
  /** The range that an integer has once it is required, if it can be, to lie within these bounds. */
  protected abstract narrow(
    value: Expression,
    type: IntegerType,
    min: number,
    max: number,
  ): IntegerType;
  /** Any further function of integers `x` and `y`, whose ranges are `a` and `b`. */
  protected abstract other(
    id: string,
    x: Expression,
    y: Expression,
    a: IntegerType,
    b: IntegerType,
  ): Expression | undefined;
  /** A function that does not take integers to an integer. */
  protected abstract inexact(term: Term, operands: Expressions): Expression | undefined;

  /** An integer result within these bounds, checked if they are not those of exact integers. */
  protected bounded(expression: Expression, ...bounds: number[]): Expression {
    const type = integers(Math.min(...bounds), Math.max(...bounds));
    if (contains(INT, type)) return typed(expression, type);
    return typed(
      this.safe(expression),
      integers(Math.max(type.min, INT.min), Math.min(type.max, INT.max)),
    );
  }

  protected divisor(y: Expression, { min, max }: IntegerType): Expression {
    return min > 0 || max < 0 ? y : this.nonzero(y);
  }

  #integer(
    id: string,
    [x, y]: readonly Expression[],
    [a, b = a]: readonly IntegerType[],
  ): Expression | undefined {
    const result = (expression: Expression, ...bounds: number[]): Expression =>
      this.bounded(expression, ...bounds);
    const natural = a.min >= 0 && b.min >= 0;
    // JavaScript's products and quotients can be -0, and adding 0 mends that.
    const unsigned = (expression: Expression): Expression =>
      natural ? expression : op('+', expression, 0);
    const quotients = [natural ? 0 : -magnitude(a), magnitude(a)];
    const bitwise = BITWISE.get(id);
    // JavaScript takes the low 32 bits of any safe integer, and a mask needs no others.
    const mask = [a, b].find((range) => range.min >= 0 && range.max <= INT32.max);
    if (bitwise === '&' && mask) return result(op('&', x, y), 0, mask.max);
    if (bitwise) {
      const ranges = [
        this.narrow(x, a, INT32.min, INT32.max),
        this.narrow(y, b, INT32.min, INT32.max),
      ];
      if (ranges.every((range) => contains(INT32, range)))
        return result(op(bitwise, x, y), natural ? 0 : INT32.min, INT32.max);
      const [left, right] = [x, y].map((operand) => apply(js('BigInt'), operand));
      return result(apply(js('Number'), op(bitwise, left, right)), -Infinity, Infinity);
    }
    switch (id) {
      case '+/1':
        return x;
      case '-/1':
        return result(op('-', 0, x), -a.max, -a.min);
      case '+/2':
        return result(op('+', x, y), a.min + b.min, a.max + b.max);
      case '-/2':
        return result(op('-', x, y), a.min - b.max, a.max - b.min);
      case '*/2':
        return result(
          unsigned(op('*', x, y)),
          a.min * b.min,
          a.min * b.max,
          a.max * b.min,
          a.max * b.max,
        );
      case '///2':
        return result(unsigned(math('trunc', op('/', x, this.divisor(y, b)))), ...quotients);
      case 'div/2':
        return result(unsigned(math('floor', op('/', x, this.divisor(y, b)))), ...quotients);
      case 'rem/2':
        return result(
          unsigned(op('%', x, this.divisor(y, b))),
          a.min >= 0 ? 0 : -magnitude(b),
          magnitude(b),
        );
      case 'min/2':
        return result(math('min', x, y), Math.min(a.min, b.min), Math.min(a.max, b.max));
      case 'max/2':
        return result(math('max', x, y), Math.max(a.min, b.min), Math.max(a.max, b.max));
      case 'abs/1':
        return result(math('abs', x), 0, magnitude(a));
      case 'sign/1':
        return result(math('sign', x), -1, 1);
      case 'succ/1':
        return result(op('+', x, 1), a.min + 1, a.max + 1);
      default:
        return this.other(id, x, y, a, b);
    }
  }
}
