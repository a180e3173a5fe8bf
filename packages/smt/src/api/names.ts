import type { Fraction } from '../logic/rational.js';

// A sort's name is part of its type. The names of theories' sorts also carry, for the compiler
// alone, what their values are like, and so differ from any name that `Solver.sort` is given.

/** The name of a sort whose values in a model are of type `V`. */
export type Named<Name extends string, V> = Name & { readonly '~value': V };

/** An array in a model. */
export interface ArrayValue<Index extends string = string, Element extends string = string> {
  readonly entries: readonly (readonly [index: Value<Index>, element: Value<Element>])[];
  /** The element at every other index. */
  readonly otherwise: Value<Element>;
}

/** A value of a datatype in a model: the name of its constructor, and its fields by name. */
export interface DatatypeValue {
  readonly name: string;
  readonly fields: Readonly<
    Record<string, boolean | number | bigint | Fraction | ArrayValue | DatatypeValue>
  >;
}

/** The name of the sort of integers. */
export type Int = Named<'Int', bigint>;
/** The name of the sort of real numbers. */
export type Real = Named<'Real', Fraction>;
/** The name of a sort of bit-vectors, whose values are unsigned. */
export type BitVec<Width extends number = number> = Named<`(_ BitVec ${Width})`, bigint>;
/** The name of a sort of arrays. */
export type ArrayOf<Index extends string, Element extends string> = Named<
  string,
  ArrayValue<Index, Element>
> & { readonly '~index': Index; readonly '~element': Element };

/**
 * What a model gives for a term of the sort named `S`: a boolean for a formula, a number from 0 for
 * an element of an uninterpreted sort, and otherwise what the sort's name says.
 */
export type Value<S extends string = string> = S extends { readonly '~value': infer V }
  ? V
  : 'Bool' extends S
    ? S extends 'Bool'
      ? boolean
      : boolean | number
    : number;
