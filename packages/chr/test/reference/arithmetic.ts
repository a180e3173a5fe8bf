// Exact arithmetic: every integer is a bigint, and every float a number.
import { atom, Ball, deref, fault, idOf, integer, make, typeFault, Unfit } from './terms.js';

const isFloat = (x) => typeof x === 'number';
const undefinedAs = (what) => fault(make('evaluation_error', atom(what)));
const abs = (x) => (isFloat(x) ? Math.abs(x) : x < 0n ? -x : x);

export const numberTerm = (value) => ({ kind: isFloat(value) ? 'float' : 'integer', value });

/** An integer that meets a float becomes one. */
export const mixed = (operation) => (x, y) =>
  isFloat(x) || isFloat(y) ? operation(Number(x), Number(y)) : operation(x, y);

const whole =
  (operation) =>
  (...operands) => {
    const float = operands.find(isFloat);
    if (float !== undefined) throw typeFault('integer', numberTerm(float));
    return operation(...operands);
  };

const dividing = (operation) =>
  whole((x, y) => {
    if (y === 0n) throw undefinedAs('zero_divisor');
    return operation(x, y);
  });

function shift(x, y) {
  if (abs(y) > 200n) throw new Unfit('a huge shift');
  return x << y;
}

function quotient(x, y) {
  if (Number(y) === 0) throw undefinedAs(x === 0 && y === 0 ? 'undefined' : 'zero_divisor');
  return !isFloat(x) && x % y === 0n ? x / y : Number(x) / Number(y);
}

const modulo = (x, y) => ((x % y) + y) % y;
const gcd = (x, y) => (y === 0n ? abs(x) : gcd(y, x % y));
const less = mixed((x, y) => x < y);
/** Of equal numbers, a float wins. */
const extreme = (beats) => (x, y) => (beats(x, y) || (!beats(y, x) && isFloat(x)) ? x : y);
const rounding = (round) => (x) => (isFloat(x) ? BigInt(round(x)) : x);

const FUNCTIONS = {
  '+/2': mixed((x, y) => x + y),
  '-/2': mixed((x, y) => x - y),
  '*/2': mixed((x, y) => x * y),
  '//2': mixed(quotient),
  '///2': dividing((x, y) => x / y),
  'rem/2': dividing((x, y) => x % y),
  'mod/2': dividing(modulo),
  'div/2': dividing((x, y) => (x - modulo(x, y)) / y),
  'min/2': extreme(less),
  'max/2': extreme((x, y) => less(y, x)),
  'gcd/2': whole(gcd),
  '/\\/2': whole((x, y) => x & y),
  '\\//2': whole((x, y) => x | y),
  'xor/2': whole((x, y) => x ^ y),
  '<</2': whole(shift),
  '>>/2': whole((x, y) => shift(x, -y)),
  '\\/1': whole((x) => ~x),
  'succ/1': whole((x) => x + 1n),
  '-/1': (x) => -x,
  '+/1': (x) => x,
  'abs/1': abs,
  'sign/1': (x) => (isFloat(x) ? Math.sign(x) + 0 : BigInt(Math.sign(Number(x)))),
  'float/1': Number,
  'truncate/1': rounding(Math.trunc),
  'floor/1': rounding(Math.floor),
  'ceiling/1': rounding(Math.ceil),
};

/**
 * The values of some expressions.
 * @param doubt is called if several are faulty, since either error may then be raised
 */
export function evaluateAll(expressions, doubt) {
  const values = expressions.map((expression) => {
    try {
      return evaluate(deref(expression), doubt);
    } catch (error) {
      if (error instanceof Ball) return error;
      throw error;
    }
  });
  const balls = values.filter((value) => value instanceof Ball);
  if (balls.length > 1) doubt('several faults in one expression');
  if (balls.length > 0) throw balls[0];
  return values;
}

function evaluate(term, doubt) {
  if (term.kind === 'integer' || term.kind === 'float') return term.value;
  if (term.kind === 'variable') throw fault(atom('instantiation_error'));
  const operation = FUNCTIONS[idOf(term)];
  if (!operation) {
    if (term.kind !== 'atom') doubt('a list, text or structure in an expression');
    throw typeFault('evaluable', make('/', atom(term.name ?? ''), integer(term.args?.length ?? 0)));
  }
  const value = operation(...evaluateAll(term.args, doubt));
  if (isFloat(value) && !Number.isFinite(value)) throw undefinedAs('float_overflow');
  if (!isFloat(value) && abs(value) > 2n ** 600n) throw new Unfit('a huge integer');
  return value;
}
