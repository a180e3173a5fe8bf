// Decimal digits of a number, exact and rounded as C's printf rounds them.
import { Float, type Numeric } from '../runtime/terms/terms.js';

/** The magnitude of a finite number as numerator and denominator. */
function fraction(x: Numeric): [bigint, bigint] {
  if (!(x instanceof Float)) return [BigInt(x < 0 ? -x : x), 1n];
  let [value, denominator] = [Math.abs(x.value), 1n];
  while (!Number.isInteger(value)) [value, denominator] = [value * 2, denominator * 2n];
  return [BigInt(value), denominator];
}

/** The magnitude times 10^`places`, rounded half to even. */
function scaled(x: Numeric, places: number): bigint {
  const [top, bottom] = fraction(x);
  const factor = 10n ** BigInt(Math.abs(places));
  const [numerator, denominator] = places < 0 ? [top, bottom * factor] : [top * factor, bottom];
  const quotient = numerator / denominator;
  const twice = 2n * (numerator % denominator);
  return twice > denominator || (twice === denominator && quotient & 1n) ? quotient + 1n : quotient;
}

function signOf(x: Numeric): string {
  return (x instanceof Float ? x.value < 0 || Object.is(x.value, -0) : x < 0) ? '-' : '';
}

/** Puts a point before the last `places` digits. */
export function withPoint(digits: string, places: number): string {
  const padded = digits.padStart(places + 1, '0');
  return places === 0 ? padded : `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

export function fixed(x: Numeric, places: number): string {
  return signOf(x) + withPoint(`${scaled(x, places)}`, places);
}

/** The first `places + 1` significant digits, and the power of ten of the first. */
function significant(x: Float, places: number): [string, number] {
  let exponent = Number(x.value.toExponential().split('e')[1]);
  if (`${scaled(x, places - exponent)}`.length > places + 1) exponent++;
  return [`${scaled(x, places - exponent)}`, exponent];
}

export function exponential(x: Float, places: number): string {
  const [digits, exponent] = significant(x, places);
  const power = `${exponent < 0 ? '-' : '+'}${`${Math.abs(exponent)}`.padStart(2, '0')}`;
  return `${signOf(x)}${withPoint(digits, places)}e${power}`;
}

/** The shorter of the two notations, without trailing zeros. */
export function general(x: Float, precision: number): string {
  const places = Math.max(precision, 1) - 1;
  const [, exponent] = significant(x, places);
  const text =
    exponent < -4 || exponent > places ? exponential(x, places) : fixed(x, places - exponent);
  return text.replace(/(\.\d*?)0*(?=e|$)/, '$1').replace(/\.(?=e|$)/, '');
}
