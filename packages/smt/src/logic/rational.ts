// The text of a number is an integer in decimal, or a fraction in lowest terms such as `-1/3`.

/** A real number, whose denominator is positive. A model gives it in lowest terms. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** The text of a quotient whose divisor is not zero. */
export function quotient(dividend: bigint, divisor: bigint): string {
  let [common, rest] = [dividend, divisor];
  while (rest !== 0n) [common, rest] = [rest, common % rest];
  if (common < 0n !== divisor < 0n) common = -common;
  return divisor === common ? `${dividend / common}` : `${dividend / common}/${divisor / common}`;
}

/** Reads `-5`, `2.50` or `2/4`. Anything else, a zero divisor included, gives `undefined`. */
export function parseRational(text: string): Fraction | undefined {
  const [, whole, decimals = '', divisor = '1'] = /^(-?\d+)(?:\.(\d+)|\/(\d+))?$/.exec(text) ?? [];
  if (whole === undefined || BigInt(divisor) === 0n) return undefined;
  const denominator = BigInt(divisor) * 10n ** BigInt(decimals.length);
  return { numerator: BigInt(whole + decimals), denominator };
}
