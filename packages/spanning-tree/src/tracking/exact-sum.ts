/** Every finite double is a whole multiple of 2 to the minus this. */
const SCALE = 1074;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A sum from which terms can be taken out again. It is kept exactly, and rounded once when it is read. */
export class ExactSum {
  /** The sum of the finite terms, scaled to an integer. */
  #units = 0n;
  #plusInfinities = 0;
  #minusInfinities = 0;

  /** @param times 1 to add the term, or -1 to take it out */
  add(term: number, times: 1 | -1): void {
    if (term === Number.POSITIVE_INFINITY) this.#plusInfinities += times;
    else if (term === Number.NEGATIVE_INFINITY) this.#minusInfinities += times;
    else {
      bits.setFloat64(0, Math.abs(term));
      const exponent = Math.max(bits.getUint16(0) >> 4, 1) - 1;
      // Taking the exponent's bits out leaves the hidden one in its place.
      const significand = bits.getBigUint64(0) - (BigInt(exponent) << 52n);
      const units = significand << BigInt(exponent);
      this.#units += term * times < 0 ? -units : units;
    }
  }

  get value(): number {
    if (this.#plusInfinities > 0) return this.#minusInfinities > 0 ? Number.NaN : Infinity;
    if (this.#minusInfinities > 0) return -Infinity;
    const size = this.#units < 0n ? -this.#units : this.#units;
    const dropped = Math.max(0, 4 * size.toString(16).length - 64);
    const top = size >> BigInt(dropped);
    // One low bit stands for all that were dropped, so that the conversion rounds rightly.
    const rounded = Number(top << BigInt(dropped) === size ? top : top | 1n);
    return (this.#units < 0n ? -rounded : rounded) * 2 ** (dropped - SCALE);
  }
}
