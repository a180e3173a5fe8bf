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

/**
 * Numbers under addition: the relation from x to y is y - x. Integers are exact, and a sum beyond
 * 2^53 - 1 is a RangeError. Fractions round, so for them override `equals` with a tolerance.
 */
export const offsets: Group<number> = /* @__PURE__ */ Object.freeze({
  identity: 0,
  compose(first: number, second: number): number {
    const sum = first + second;
    if (isOffset(sum)) return sum;
    throw new RangeError(`offsets: ${first} + ${second} is beyond 2^53 - 1`);
  },
  inverse: (relation: number): number => 0 - relation,
  equals: (a: number, b: number): boolean => a === b,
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
