import type { ArgumentType, Signature } from '../program.js';

/** An integer known to lie in a range, which decides the checks that can be left out. */
export interface IntegerType {
  readonly kind: 'integer';
  readonly min: number;
  readonly max: number;
}

/**
 * What is known of a value, and so how it is held. Without the runtime a `float` is a plain number,
 * and a `symbol` is an index into the solver's table of atoms and other ground values, which
 * compares, hashes and indexes like a small integer. With it, values are terms: a `primitive` is
 * one that `===` compares, and a `bound` one is at least no variable.
 */
export type ValueType =
  | IntegerType
  | { readonly kind: 'float' }
  | { readonly kind: 'symbol'; readonly atoms?: readonly string[]; readonly isAtom?: boolean }
  | { readonly kind: 'opaque' | 'primitive' | 'bound' };

export const MAX_DENSE = 2 ** 30 - 1;
export const FLOAT: ValueType = { kind: 'float' };
export const PRIMITIVE: ValueType = { kind: 'primitive' };
export const BOUND: ValueType = { kind: 'bound' };

export function integers(min: number, max: number): IntegerType {
  return { kind: 'integer', min, max };
}

export const INT = integers(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
export const INT32 = integers(-(2 ** 31), 2 ** 31 - 1);
export const DENSE = integers(0, MAX_DENSE);

export function contains(outer: IntegerType, inner: IntegerType): boolean {
  return outer.min <= inner.min && inner.max <= outer.max;
}

export function isAtomType(type: ValueType): boolean {
  return type.kind === 'symbol' && (type.isAtom || type.atoms !== undefined);
}

/** A type that holds the values of both, if they are held alike. */
export function either(a?: ValueType, b?: ValueType): ValueType | undefined {
  if (a?.kind === 'integer' && b?.kind === 'integer') {
    return integers(Math.min(a.min, b.min), Math.max(a.max, b.max));
  }
  if (a?.kind === 'symbol' && b?.kind === 'symbol') {
    const atoms = a.atoms && b.atoms && [...a.atoms, ...b.atoms];
    return { kind: 'symbol', atoms, isAtom: isAtomType(a) && isAtomType(b) };
  }
  return a?.kind === b?.kind ? a : undefined;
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
    case 'atom':
      return { kind: 'symbol', isAtom: true };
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
