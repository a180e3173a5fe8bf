import type { ArgumentType, Signature } from '../../program.js';

/** An integer known to lie in a range, which decides the checks that can be left out. */
export interface IntegerType {
  readonly kind: 'integer';
  readonly min: number;
  readonly max: number;
}

/**
 * How a value is held at run time. A `symbol` is an index into the solver's table of atoms and
 * other ground values, so that it compares, hashes and indexes like a small integer.
 */
export type ValueType =
  | IntegerType
  | { readonly kind: 'float' }
  | { readonly kind: 'symbol'; readonly atoms?: readonly string[] }
  | { readonly kind: 'opaque' };

export const MAX_DENSE = 2 ** 30 - 1;
export const FLOAT: ValueType = { kind: 'float' };

export function integers(min: number, max: number): IntegerType {
  return { kind: 'integer', min, max };
}

export const INT = integers(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
export const DENSE = integers(0, MAX_DENSE);

export function contains(outer: IntegerType, inner: IntegerType): boolean {
  return outer.min <= inner.min && inner.max <= outer.max;
}

/** Whether values of this type can index an array. */
export function isDense(type: ValueType): boolean {
  return type.kind === 'symbol' || (type.kind === 'integer' && contains(DENSE, type));
}

/** The representation of a declared type, if it is flat. */
export function representation(type: ArgumentType): ValueType | undefined {
  switch (type.kind) {
    case 'int':
      return INT;
    case 'natural':
      return integers(0, INT.max);
    case 'dense_int':
      return DENSE;
    case 'float':
    case 'opaque':
      return { kind: type.kind };
    case 'any':
      return { kind: 'symbol' };
    case 'enum':
      return { kind: 'symbol', atoms: type.atoms };
    default:
      return undefined;
  }
}

/** The representation of an argument of a program that has passed `requireEligible`. */
export function typeAt({ parameters, id }: Signature, position: number): ValueType {
  const type = representation(parameters[position].type);
  if (!type) throw new Error(`argument ${position + 1} of ${id} is not flat`);
  return type;
}

/** The positions of the `+` arguments. */
export function inputsOf({ parameters }: Signature): number[] {
  return [...parameters.keys()].filter((i) => parameters[i].mode !== '-');
}

/** The positions of the `-` arguments. */
export function resultsOf({ parameters }: Signature): number[] {
  return [...parameters.keys()].filter((i) => parameters[i].mode === '-');
}
