// Prolog's arithmetic on known numbers, by the runtime's own functions.
import { float, integer, type Term } from '@equiv/terms';
import { FUNCTIONS as OPERATIONS } from '../runtime/arithmetic/functions.js';
import { Fault } from '../runtime/terms/faults.js';
import { Float, narrow } from '../runtime/terms/terms.js';
import { argumentsOf, indicator } from '../syntax.js';
import { Beyond } from './terms.js';

/** A `bigint` is an integer and a `number` a float. */
export type Numeric = bigint | number;

const MOST_BITS = 4096;

/** The functions that give an integer whatever they are given. */
export const INTEGRAL: ReadonlySet<string> = new Set([
  ...['///2', 'rem/2', 'mod/2', 'div/2', 'gcd/2', '/\\/2', '\\//2', 'xor/2', '<</2', '>>/2'],
  ...['floor/1', 'ceiling/1', 'truncate/1'],
]);

/** The functions that the checker knows, by `name/arity`. */
export const FUNCTIONS: ReadonlySet<string> = new Set([
  ...INTEGRAL,
  ...['+/2', '-/2', '*/2', '//2', '**/2', '^/2', 'min/2', 'max/2'],
  ...['+/1', '-/1', 'abs/1', 'float/1', 'sqrt/1'],
]);

function refuseSize(): never {
  throw new Beyond(`a number grows past ${MOST_BITS} bits`);
}

/** Gives undefined where Prolog raises an error. */
function apply(id: string, args: readonly Numeric[]): Numeric | undefined {
  const [, count] = args;
  const grows = typeof count === 'bigint' && /^(<<|>>|\*\*|\^)\/2$/.test(id);
  if (grows && (id === '>>/2' ? -count : count) > MOST_BITS) refuseSize();
  try {
    const operands = args.map((arg) => (typeof arg === 'bigint' ? narrow(arg) : new Float(arg)));
    const value = OPERATIONS.get(id)?.(...operands);
    return value instanceof Float || value === undefined ? value?.value : BigInt(value);
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/**
 * The value of an expression, or undefined if it holds a variable or has none.
 * @throws Beyond if the value is too large
 */
export function evaluate(term: Term): Numeric | undefined {
  if (term.kind === 'integer') return term.value;
  if (term.kind === 'float') return Number.isFinite(term.value) ? term.value : undefined;
  if (!FUNCTIONS.has(indicator(term))) return undefined;
  const args = argumentsOf(term).map(evaluate);
  const value = args.every((arg) => arg !== undefined) ? apply(indicator(term), args) : undefined;
  return typeof value === 'bigint' && BigInt.asIntN(MOST_BITS, value) !== value
    ? refuseSize()
    : value;
}

export function numberTerm(value: Numeric): Term {
  return typeof value === 'bigint' ? integer(value) : float(value);
}
