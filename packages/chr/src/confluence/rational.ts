import { gcd } from '../runtime/arithmetic/numbers.js';

/** An exact fraction in lowest terms, with a positive denominator. */
export class Rational {
  readonly top: bigint;
  readonly bottom: bigint;

  constructor(top: bigint, bottom = 1n) {
    const common = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
    this.top = top / common;
    this.bottom = bottom / common;
  }

  /** The exact value of an integer or a finite float. */
  static of(value: bigint | number): Rational {
    if (typeof value === 'bigint') return new Rational(value);
    let [scaled, bottom] = [value, 1n];
    for (; !Number.isInteger(scaled); scaled *= 2) bottom *= 2n;
    return new Rational(BigInt(scaled), bottom);
  }

  get sign(): number {
    return Math.sign(Number(this.top));
  }

  plus({ top, bottom }: Rational): Rational {
    return new Rational(this.top * bottom + top * this.bottom, this.bottom * bottom);
  }

  times({ top, bottom }: Rational): Rational {
    return new Rational(this.top * top, this.bottom * bottom);
  }

  negated(): Rational {
    return new Rational(-this.top, this.bottom);
  }

  inverse(): Rational {
    return new Rational(this.bottom, this.top);
  }

  floor(): bigint {
    return this.top / this.bottom - (this.top % this.bottom < 0n ? 1n : 0n);
  }

  /** The integer, or else the nearest float. */
  toNumber(): bigint | number {
    return this.bottom === 1n ? this.top : Number(this.top) / Number(this.bottom);
  }
}
