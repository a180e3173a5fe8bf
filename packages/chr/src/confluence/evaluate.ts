// Prolog's arithmetic on known numbers: a `bigint` is an integer and a `number` a float.
import { float, integer, type Term } from '@equiv/terms';
import { argumentsOf, indicator } from '../syntax.js';
import { gcd } from './rational.js';
import { Beyond } from './terms.js';

export type Numeric = bigint | number;
/** Gives undefined where Prolog raises an error. */
type Evaluable = (a: Numeric, b: Numeric) => Numeric | undefined;

const MOST_BITS = 4096n;

function refuseSize(): never {
  throw new Beyond(`a number grows past ${MOST_BITS} bits`);
}

function integral(apply: (a: bigint, b: bigint) => bigint | undefined): Evaluable {
  return (a, b) => (typeof a === 'bigint' && typeof b === 'bigint' ? apply(a, b) : undefined);
}

function mixed(
  onIntegers: (a: bigint, b: bigint) => Numeric | undefined,
  onFloats: (a: number, b: number) => number,
): Evaluable {
  return (a, b) =>
    typeof a === 'bigint' && typeof b === 'bigint'
      ? onIntegers(a, b)
      : onFloats(Number(a), Number(b));
}

function dividing(apply: (a: bigint, b: bigint) => bigint): Evaluable {
  return integral((a, b) => (b === 0n ? undefined : apply(a, b)));
}

function choosing(takesSecond: (a: Numeric, b: Numeric) => boolean): Evaluable {
  return (a, b) => (takesSecond(a, b) ? b : a);
}

function rounding(round: (a: number) => number): Evaluable {
  return (a) => (typeof a === 'bigint' ? a : BigInt(round(a)));
}

const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;
const shift = (a: bigint, b: bigint): bigint => (b > MOST_BITS ? refuseSize() : a << b);
const power = mixed(
  (a, b) => (b < 0n ? undefined : b > MOST_BITS ? refuseSize() : a ** b),
  Math.pow,
);

/** The functions that give an integer whatever they are given. */
export const INTEGRAL: ReadonlyMap<string, Evaluable> = new Map([
  ['///2', dividing((a, b) => a / b)],
  ['rem/2', dividing((a, b) => a % b)],
  ['mod/2', dividing(modulo)],
  ['div/2', dividing((a, b) => (a - modulo(a, b)) / b)],
  ['gcd/2', integral(gcd)],
  ['/\\/2', integral((a, b) => a & b)],
  ['\\//2', integral((a, b) => a | b)],
  ['xor/2', integral((a, b) => a ^ b)],
  ['<</2', integral(shift)],
  ['>>/2', integral((a, b) => shift(a, -b))],
  ['floor/1', rounding(Math.floor)],
  ['ceiling/1', rounding(Math.ceil)],
  ['truncate/1', rounding(Math.trunc)],
]);

/** The functions that the checker knows, by `name/arity`. A unary one is given its argument twice. */
export const FUNCTIONS: ReadonlyMap<string, Evaluable> = new Map([
  ...INTEGRAL,
  [
    '+/2',
    mixed(
      (a, b) => a + b,
      (a, b) => a + b,
    ),
  ],
  [
    '-/2',
    mixed(
      (a, b) => a - b,
      (a, b) => a - b,
    ),
  ],
  [
    '*/2',
    mixed(
      (a, b) => a * b,
      (a, b) => a * b,
    ),
  ],
  [
    '//2',
    mixed(
      (a, b) => (b !== 0n && a % b === 0n ? a / b : Number(a) / Number(b)),
      (a, b) => a / b,
    ),
  ],
  ['**/2', power],
  ['^/2', power],
  ['+/1', (a) => a],
  ['-/1', (a) => -a],
  ['abs/1', (a) => (a < 0 ? -a : a)],
  ['min/2', choosing((a, b) => b < a)],
  ['max/2', choosing((a, b) => b > a)],
  ['float/1', Number],
  ['sqrt/1', (a) => Math.sqrt(Number(a))],
]);

/**
 * The value of an expression, or undefined if it holds a variable or has none.
 * @throws Beyond if the value is too large
 */
export function evaluate(term: Term): Numeric | undefined {
  if (term.kind === 'integer') return term.value;
  if (term.kind === 'float') return Number.isFinite(term.value) ? term.value : undefined;
  const apply = FUNCTIONS.get(indicator(term));
  const args = apply ? argumentsOf(term).map(evaluate) : [];
  const [a, b] = [args[0], args.at(-1)];
  const value = a === undefined || b === undefined ? undefined : apply?.(a, b);
  if (typeof value === 'bigint')
    return BigInt.asIntN(Number(MOST_BITS), value) === value ? value : refuseSize();
  return Number.isFinite(value) ? value : undefined;
}

export function numberTerm(value: Numeric): Term {
  return typeof value === 'bigint' ? integer(value) : float(value);
}
