// Terms as the machine holds them. An integer is a `number` while it is safe and a `bigint` only
// beyond that, and an atom is a `string`, so `===` compares all three.
import type { Chain } from './chain.js';

/** The empty list: the one symbol among terms, and not the atom `'[]'`. */
export const nil: symbol = Symbol('[]');

export const CONS = '[|]';

export class Var {
  /** What it is bound to. */
  value: Term | undefined = undefined;
  /** The constraints that hold it: one chain for each argument position it occurs in. */
  chains: Chain | null = null;

  /** @param age the clock's reading when it was made */
  constructor(readonly age: number) {}
}

export class Struct {
  /** Positive once the term is known to be ground for as long as it exists; see `hashOf`. */
  hash = 0;

  constructor(
    readonly name: string,
    readonly args: Term[],
  ) {}
}

export class Float {
  constructor(readonly value: number) {}
}

/** A Prolog string. */
export class Text {
  constructor(readonly value: string) {}
}

/** A JavaScript value that rules only pass on. */
export class Opaque {
  constructor(readonly value: unknown) {}
}

export type Integer = number | bigint;
export type Numeric = Integer | Float;
export type Term = Numeric | string | symbol | Text | Opaque | Struct | Var;

/** Follows bindings to an unbound variable or a term that is no variable. */
export function deref(term: Term): Term {
  let end = term;
  while (end instanceof Var && end.value !== undefined) end = end.value;
  return end;
}

export function struct(name: string, ...args: Term[]): Struct {
  return new Struct(name, args);
}

export function cons(head: Term, tail: Term): Struct {
  return new Struct(CONS, [head, tail]);
}

/** Whether a dereferenced term has this name and arity. */
export function hasShape(term: Term, name: string, arity: number): term is Struct {
  return term instanceof Struct && term.name === name && term.args.length === arity;
}

export function isVariable(term: Term): boolean {
  return deref(term) instanceof Var;
}

export function isInteger(term: Term): term is Integer {
  return typeof term === 'number' || typeof term === 'bigint';
}

export function isNumeric(term: Term): term is Numeric {
  return isInteger(term) || term instanceof Float;
}

export function isAtomic(term: Term): boolean {
  return !(term instanceof Var || term instanceof Struct);
}

const SAFE = 2n ** 53n - 1n;
const LEAST_SAFE = -SAFE;

/** The one representation of an integer. */
export function narrow(value: bigint): Integer {
  return value > SAFE || value < LEAST_SAFE ? value : Number(value);
}

export function list(items: readonly Term[], tail: Term = nil): Term {
  let rest = tail;
  for (let i = items.length - 1; i >= 0; i--) rest = cons(items[i], rest);
  return rest;
}

/** The dereferenced items of a list, and what ends it: `nil` if it is proper, a cell if cyclic. */
export function unroll(term: Term): { items: Term[]; tail: Term } {
  const items: Term[] = [];
  let tail = deref(term);
  let landmark: Term | undefined;
  while (tail !== landmark && hasShape(tail, CONS, 2)) {
    const count = items.push(deref(tail.args[0]));
    if ((count & (count - 1)) === 0) landmark = tail;
    tail = deref(tail.args[1]);
  }
  return { items, tail };
}
