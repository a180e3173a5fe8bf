import { evaluationError } from './errors.js';

export function checkInt(value: number, rule: string, place: string): number {
  if (value >= -9007199254740991 && value <= 9007199254740991) return value;
  throw evaluationError(
    'int_overflow',
    `integer overflow: about ${value} is beyond 2^53 - 1; for big integers, compile with emitter: 'general' (--emitter general)`,
    rule,
    place,
  );
}

export function checkFloat(value: number, rule: string, place: string): number {
  if (Number.isFinite(value)) return value;
  throw evaluationError(
    Number.isNaN(value) ? 'undefined' : 'float_overflow',
    `a float result is ${value}`,
    rule,
    place,
  );
}

export function divisor(value: number, rule: string, place: string): number {
  if (value !== 0) return value;
  throw evaluationError('zero_divisor', 'division by zero', rule, place);
}

export function modulo(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
}

export function greatestDivisor(x: number, y: number): number {
  let [a, b] = [x, y];
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
}

export function power(base: number, exponent: number): number {
  if (Math.abs(base) > 1 && exponent > 64) return Number.POSITIVE_INFINITY;
  return Number(BigInt(base) ** BigInt(exponent > 64 ? 2 + (exponent % 2) : exponent));
}

export function shift(value: number, bits: number): number {
  return Math.floor(value * 2 ** Math.max(-64, Math.min(64, bits))) + 0;
}
