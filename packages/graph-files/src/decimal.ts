/** Up to this many digits make an integer that a float holds exactly. */
export const EXACT_DIGITS = 15;
/** The powers of ten that a float holds exactly. */
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, n) =>
  Number(`1e${n}`),
);

const SPLITTER = 2 ** 27 + 1;
/** Far above the relative error of the arithmetic below, and far below a float's last place. */
const MARGIN = 2 ** -80;

/** What rounding took from `a * b`, exactly (Dekker's product). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The float nearest to `(head * shift + tail) / scale`, all four being exact, or NaN if it lies too
 * near halfway between two to tell. Floats are usually printed with 16 or 17 digits, and this reads
 * them several times as fast as cutting out a string for `Number`.
 */
export function longDecimal(head: number, shift: number, tail: number, scale: number): number {
  const shifted = head * shift;
  const high = shifted + tail;
  const low = productError(head, shift) + (tail - (high - shifted));
  const quotient = high / scale;
  const remainder = high - quotient * scale - productError(quotient, scale) + low;
  const correction = remainder / scale;
  const above = quotient + (correction + quotient * MARGIN);
  const below = quotient + (correction - quotient * MARGIN);
  return above === below ? above : Number.NaN;
}
