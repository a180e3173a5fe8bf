import type { Term } from '@equiv/terms';
import { indicator } from '../../../syntax.js';
import { type Arithmetic, type Expression, operator, type Value } from '../ir.js';
import { contains, FLOAT, INT, type IntegerType, integers } from '../types.js';
import type { Scope } from './scope.js';

const INT32 = integers(-(2 ** 31), 2 ** 31 - 1);
const ZERO: Expression = { kind: 'number', value: 0 };
const BITWISE = new Map([
  ['/\\/2', '&'],
  ['\\//2', '|'],
  ['xor/2', '^'],
]);
const ROUNDING = new Map([
  ['truncate/1', 'Math.trunc'],
  ['floor/1', 'Math.floor'],
  ['ceiling/1', 'Math.ceil'],
]);

function native(name: string, ...operands: Expression[]): Expression {
  return { kind: 'native', name, operands };
}

function arithmetic({ rule }: Scope, name: Arithmetic, ...operands: Expression[]): Expression {
  return { kind: 'arithmetic', name, operands, rule };
}

function magnitude({ min, max }: IntegerType): number {
  return Math.max(-min, max);
}

/** An integer result within these bounds, checked if they are not those of exact integers. */
function bounded(scope: Scope, expression: Expression, ...bounds: number[]): Value {
  const type = integers(Math.min(...bounds), Math.max(...bounds));
  if (contains(INT, type)) return { expression, type };
  return {
    expression: arithmetic(scope, 'checkInt', expression),
    type: integers(Math.max(type.min, INT.min), Math.min(type.max, INT.max)),
  };
}

function integerFunction(
  scope: Scope,
  id: string,
  [x, y]: readonly Expression[],
  [a, b = a]: readonly IntegerType[],
): Value | undefined {
  const result = (expression: Expression, ...bounds: number[]): Value =>
    bounded(scope, expression, ...bounds);
  const natural = a.min >= 0 && b.min >= 0;
  // JavaScript's products and quotients can be -0, and adding 0 mends that.
  const unsigned = (expression: Expression): Expression =>
    natural ? expression : operator('+', expression, ZERO);
  const divisor = b.min > 0 || b.max < 0 ? y : arithmetic(scope, 'divisor', y);
  const quotients = [natural ? 0 : -magnitude(a), magnitude(a)];
  const bitwise = BITWISE.get(id);
  if (bitwise) {
    const narrow = contains(INT32, a) && contains(INT32, b);
    if (narrow) return result(operator(bitwise, x, y), natural ? 0 : INT32.min, INT32.max);
    return result(
      native('Number', operator(bitwise, native('BigInt', x), native('BigInt', y))),
      -Infinity,
      Infinity,
    );
  }
  switch (id) {
    case '+/1':
      return { expression: x, type: a };
    case '-/1':
      return result(operator('-', ZERO, x), -a.max, -a.min);
    case '+/2':
      return result(operator('+', x, y), a.min + b.min, a.max + b.max);
    case '-/2':
      return result(operator('-', x, y), a.min - b.max, a.max - b.min);
    case '*/2':
      return result(
        unsigned(operator('*', x, y)),
        a.min * b.min,
        a.min * b.max,
        a.max * b.min,
        a.max * b.max,
      );
    case '///2':
      return result(unsigned(native('Math.trunc', operator('/', x, divisor))), ...quotients);
    case 'div/2':
      return result(arithmetic(scope, 'floorDivide', x, divisor), ...quotients);
    case 'rem/2':
      return result(
        unsigned(operator('%', x, divisor)),
        a.min >= 0 ? 0 : -magnitude(b),
        magnitude(b),
      );
    case 'mod/2': {
      const expression = natural
        ? operator('%', x, divisor)
        : arithmetic(scope, 'modulo', x, divisor);
      return result(expression, Math.min(0, b.min + 1), Math.max(0, b.max - 1));
    }
    case 'min/2':
      return result(native('Math.min', x, y), Math.min(a.min, b.min), Math.min(a.max, b.max));
    case 'max/2':
      return result(native('Math.max', x, y), Math.max(a.min, b.min), Math.max(a.max, b.max));
    case 'abs/1':
      return result(native('Math.abs', x), 0, magnitude(a));
    case 'sign/1':
      return result(native('Math.sign', x), -1, 1);
    case 'succ/1':
      return result(operator('+', x, { kind: 'number', value: 1 }), a.min + 1, a.max + 1);
    case 'gcd/2':
      return result(
        arithmetic(scope, 'greatestDivisor', x, y),
        0,
        Math.max(magnitude(a), magnitude(b)),
      );
    case '<</2':
      return result(arithmetic(scope, 'shift', x, y), -Infinity, Infinity);
    case '>>/2': {
      const shifted = arithmetic(scope, 'shift', x, operator('-', ZERO, y));
      return b.min >= 0
        ? result(shifted, Math.min(a.min, 0), Math.max(a.max, 0))
        : result(shifted, -Infinity, Infinity);
    }
    case '^/2':
    case '**/2':
      // A negative exponent would give a float.
      return b.min >= 0 ? result(arithmetic(scope, 'power', x, y), -Infinity, Infinity) : undefined;
    default:
      return undefined;
  }
}

/** Functions whose result has one type whatever their operands', given that one is a float. */
function floatFunction(scope: Scope, id: string, operands: readonly Value[]): Value | undefined {
  const [x, y] = operands.map(({ expression }) => expression);
  const float = (expression: Expression): Value => ({ expression, type: FLOAT });
  const checked = (expression: Expression): Value =>
    float(arithmetic(scope, 'checkFloat', expression));
  const rounding = ROUNDING.get(id);
  if (rounding)
    return bounded(scope, operator('+', native(rounding, x), ZERO), -Infinity, Infinity);
  if (id === 'float/1') return float(x);
  if (id === 'sqrt/1') return checked(native('Math.sqrt', x));
  const floats = operands.filter(({ type }) => type.kind === 'float').length;
  if (floats === 0) return undefined;
  switch (id) {
    case '+/2':
    case '-/2':
    case '*/2':
    case '//2':
      return checked(operator(id[0], x, y));
    case '-/1':
      return float(operator('-', x));
    case 'abs/1':
      return float(native('Math.abs', x));
    case 'min/2':
    case 'max/2':
      return floats === 2 ? float(native(`Math.${id.slice(0, 3)}`, x, y)) : undefined;
    default:
      return undefined;
  }
}

/** The value of an arithmetic expression. It is exact, or the emitted code throws. */
export function evaluate(scope: Scope, term: Term): Value {
  if (term.kind !== 'compound') {
    const value = scope.value(term);
    const numeric = value.type.kind === 'integer' || value.type.kind === 'float';
    return numeric
      ? value
      : scope.refuse(term, 'is used in arithmetic but is not declared an integer or float');
  }
  const id = indicator(term);
  const operands = term.args.map((arg) => evaluate(scope, arg));
  const ranges = operands.flatMap(({ type }) => (type.kind === 'integer' ? [type] : []));
  const exact =
    ranges.length > 0 && ranges.length === operands.length
      ? integerFunction(
          scope,
          id,
          operands.map(({ expression }) => expression),
          ranges,
        )
      : undefined;
  return (
    exact ?? floatFunction(scope, id, operands) ?? scope.refuse(term, 'needs general arithmetic')
  );
}
