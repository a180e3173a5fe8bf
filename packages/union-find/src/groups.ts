/** A group whose elements are the relations of a `RelationalUnionFind`. It need not be commutative. */
export interface Group<G> {
  /** The relation from anything to itself. */
  readonly identity: G;
  /** The relation from x to z, where `first` leads from x to y and `second` from y to z. */
  compose(first: G, second: G): G;
  /** The relation from y to x, where `relation` leads from x to y. */
  inverse(relation: G): G;
  /** Whether two relations are the same. */
  equals(a: G, b: G): boolean;
  /** Whether a value is an element of the group. If given, other values are refused. */
  includes?(value: unknown): boolean;
}

function isOffset(value: unknown): boolean {
  return typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

/** Whether a number is an integer or a decimal as people write them, and not the result of rounding. */
function isShort(value: number): boolean {
  return Number.isInteger(value) || Number(value.toPrecision(15)) === value;
}

/** Adds as decimals add, where the operands are such: 0.1 + 0.2 is 0.3. */
function addFractions(first: number, second: number): number {
  const sum = first + second;
  const size = Math.max(Math.abs(first), Math.abs(second));
  const places = 14 - Math.floor(Math.log10(size));
  if (!(places >= 0 && places <= 100 && isShort(first) && isShort(second))) return sum;
  const decimal = Number(sum.toFixed(places)) + 0;
  return Math.abs(decimal - sum) <= 2 * Number.EPSILON * size ? decimal : sum;
}

/** Whether two numbers differ only by the rounding that one of them shows. */
function isRounding(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-13 * Math.abs(a) && !(isShort(a) && isShort(b));
}

/**
 * Numbers under addition: the relation from x to y is y - x. Integers and decimals of up to 15 digits
 * are exact, and other fractions are equal if 13 digits are. A sum beyond 2^53 - 1 is a RangeError.
 */
export const offsets: Group<number> = /* @__PURE__ */ Object.freeze({
  identity: 0,
  compose(first: number, second: number): number {
    const isWhole = Number.isInteger(first) && Number.isInteger(second);
    const sum = isWhole ? first + second : addFractions(first, second);
    if (isOffset(sum)) return sum;
    throw new RangeError(`offsets: ${first} + ${second} is beyond 2^53 - 1`);
  },
  inverse: (relation: number): number => 0 - relation,
  equals: (a: number, b: number): boolean => a === b || isRounding(a, b),
  includes: isOffset,
});

/** 0 for "on the same side" and 1 for "on opposite sides". */
export const parity: Group<0 | 1> = /* @__PURE__ */ Object.freeze({
  identity: 0,
  compose: (first: 0 | 1, second: 0 | 1): 0 | 1 => (first ^ second) as 0 | 1,
  inverse: (relation: 0 | 1): 0 | 1 => relation,
  equals: (a: 0 | 1, b: 0 | 1): boolean => a === b,
  includes: (value: unknown): boolean => value === 0 || value === 1,
});
