import { parseRational, quotient } from '../logic/rational.js';
import type { SortNode } from '../logic/sorts.js';

/** The text by which the solver knows a value of a sort of numbers or bit-vectors. */
export function literalText(sort: SortNode, value: number | bigint | string): string {
  const { kind, name, width } = sort;
  if (kind !== 'int' && kind !== 'real' && kind !== 'bitvec') {
    throw new TypeError(`literal: the sort ${name} has no literals`);
  }
  if (typeof value === 'number' && !Number.isSafeInteger(value)) {
    throw new RangeError(
      `literal: ${value} may have been rounded; give it as a string or a bigint`,
    );
  }
  if (typeof value === 'number' && value >= 0 && (width === 0 || Math.log2(value + 1) < width)) {
    return `${value}`;
  }
  const isWhole = typeof value === 'number' || typeof value === 'bigint';
  const exact = typeof value === 'string' && parseRational(value);
  const text = exact ? quotient(exact.numerator, exact.denominator) : isWhole && `${value}`;
  if (!text) throw new TypeError("literal: expected a number such as 5, 5n, '-2.5' or '1/3'");
  const fits =
    kind === 'real' ||
    (!text.includes('/') && (kind === 'int' || BigInt(text) >> BigInt(width) === 0n));
  if (!fits) throw new RangeError(`literal: ${value} is not a value of ${name}`);
  return text;
}
