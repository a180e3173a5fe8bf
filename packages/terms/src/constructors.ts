import type { Atom, Compound, Float, Integer, Nil, Term, Text, Variable } from './term.js';

/** The name of a list cell. */
export const CONS = '[|]';

/** The variable of this name. Each call with `_` makes a variable of its own. */
export function variable(name: string): Variable {
  if (typeof name !== 'string') throw new TypeError('variable: the name must be a string');
  return { kind: 'variable', name };
}

/** The atom of this name, given without quotes or escapes. */
export function atom(name: string): Atom {
  if (typeof name !== 'string') throw new TypeError('atom: the name must be a string');
  return { kind: 'atom', name };
}

/** The empty list, `[]`. */
export const nil: Nil = /* @__PURE__ */ Object.freeze({ kind: 'nil' });

/** An integer. A `number` past 2^53 - 1 is refused, since it may already have been rounded. */
export function integer(value: number | bigint): Integer {
  if (typeof value === 'bigint') return { kind: 'integer', value };
  if (typeof value !== 'number') throw new TypeError('integer: expected a number or a bigint');
  if (!Number.isSafeInteger(value)) {
    throw new RangeError(`integer: ${value} is not a safe integer; use a bigint, or float()`);
  }
  return { kind: 'integer', value: BigInt(value) };
}

/** A float, which may be infinite or NaN. */
export function float(value: number): Float {
  if (typeof value !== 'number') throw new TypeError('float: expected a number');
  return { kind: 'float', value };
}

/** A string, given without quotes or escapes. */
export function string(value: string): Text {
  if (typeof value !== 'string') throw new TypeError('string: expected a string');
  return { kind: 'string', value };
}

/** The term `name(...args)`. It keeps the array, which must not change afterwards. */
export function compound(name: string, args: readonly Term[]): Compound {
  if (typeof name !== 'string') throw new TypeError('compound: the name must be a string');
  if (!Array.isArray(args)) throw new TypeError('compound: the arguments must be an array');
  return { kind: 'compound', name, args };
}

/** The list `[...items|tail]`, as nested `'[|]'` cells. */
export function list(items: readonly Term[], tail: Term = nil): Term {
  if (!Array.isArray(items)) throw new TypeError('list: the items must be an array');
  let rest = tail;
  for (let i = items.length - 1; i >= 0; i--) rest = compound(CONS, [items[i], rest]);
  return rest;
}
