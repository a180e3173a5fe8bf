// Linear inequalities, decided by Fourier and Motzkin's elimination. Each monomial is one unknown.

import { gcd } from '../runtime/arithmetic/numbers.js';
import {
  CONSTANT,
  constant,
  constantPart,
  isConstant,
  type Polynomial,
  plus,
  polynomialKey,
  scaled,
} from './polynomial.js';
import { Rational } from './rational.js';

/** `polynomial > 0` if strict, and otherwise `polynomial >= 0`. */
export interface Inequality {
  readonly polynomial: Polynomial;
  readonly strict: boolean;
}

/** Elimination can square the rows at each step. Those past this many are dropped, which is safe. */
const MOST_ROWS = 200;

/** The multiple of a polynomial whose unknowns have whole coefficients with no common divisor. */
export function primitive(polynomial: Polynomial): Polynomial {
  let [top, bottom] = [0n, 1n];
  for (const [key, { coefficient }] of polynomial) {
    if (key === CONSTANT) continue;
    top = gcd(top, coefficient.top);
    bottom *= coefficient.bottom / gcd(bottom, coefficient.bottom);
  }
  return top === 0n ? polynomial : scaled(polynomial, new Rational(bottom, top));
}

/** The strongest form of an inequality whose unknowns are integers: `X > 0` becomes `X - 1 >= 0`. */
export function tightened({ polynomial, strict }: Inequality): Inequality {
  const whole = primitive(polynomial);
  const rest = constantPart(whole);
  const rounded = new Rational(rest.floor() - (strict && rest.bottom === 1n ? 1n : 0n));
  return { polynomial: plus(whole, constant(rounded.plus(rest.negated()))), strict: false };
}

function eliminate(rows: readonly Inequality[], key: string): Inequality[] {
  const kept = new Map<string, Inequality>();
  const keep = (polynomial: Polynomial, strict: boolean): void => {
    const row = { polynomial: primitive(polynomial), strict };
    const id = `${polynomialKey(row.polynomial)} ${strict}`;
    if (isConstant(polynomial) ? !holds(row) : kept.size < MOST_ROWS) kept.set(id, row);
  };
  const [lower, upper]: Inequality[][] = [[], []];
  for (const { polynomial, strict } of rows) {
    const coefficient = polynomial.get(key)?.coefficient;
    if (!coefficient) keep(polynomial, strict);
    else if (coefficient.sign > 0) {
      lower.push({ polynomial: scaled(polynomial, coefficient.inverse()), strict });
    } else upper.push({ polynomial: scaled(polynomial, coefficient.inverse().negated()), strict });
  }
  for (const a of lower) {
    for (const b of upper) keep(plus(a.polynomial, b.polynomial), a.strict || b.strict);
  }
  return [...kept.values()];
}

function holds({ polynomial, strict }: Inequality): boolean {
  return constantPart(polynomial).sign >= (strict ? 1 : 0);
}

/** What the rows say of one unknown alone, or with no `key`, of none. */
export function project(rows: readonly Inequality[], key = CONSTANT): readonly Inequality[] {
  const others = new Set(rows.flatMap(({ polynomial }) => [...polynomial.keys()]));
  others.delete(key);
  others.delete(CONSTANT);
  return [...others].reduce(eliminate, rows);
}

/** False only if no real numbers satisfy the rows. */
export function isFeasible(rows: readonly Inequality[]): boolean {
  return project(rows).every(holds);
}
