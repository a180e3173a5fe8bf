// Terms as the machine holds them. An integer is a `number` while it is safe and a `bigint` only
// beyond that, and an atom is a `string`, so `===` compares all three.
import type { Chain } from '../store/chain.js';
import { loosen } from './loosen.js';

/** The empty list: the one symbol among terms, and not the atom `'[]'`. */
export const nil: symbol = Symbol('[]');

export const CONS = '[|]';

export class Var {
  /** What it is bound to. */
  value: Term | undefined = undefined;
  /** The constraints that hold it: one chain for each argument position it occurs in. */
  chains: Chain | null = null;
  /** What JavaScript knows it by, once it has been handed out. */
  handle: object | undefined = undefined;

  /** @param age the clock's reading when it was made */
  constructor(readonly age: number) {}
}

/** A list cell: the compound `'[|]'(Head, Tail)`, which has no other form. */
export class Cons {
  /** See `hashOf`. */
  hash = 0;

  constructor(
    public a1: Term,
    public a2: Term,
  ) {}

  get name(): string {
    return CONS;
  }

  get arity(): number {
    return 2;
  }

  /** A new array. */
  get args(): Term[] {
    return [this.a1, this.a2];
  }

  at(position: number): Term {
    return position === 0 ? this.a1 : this.a2;
  }

  set(position: number, value: Term): void {
    if (position === 0) this.a1 = value;
    else this.a2 = value;
  }
}

/** A compound holds this many arguments in fields of its own, which saves an array and a hop. */
export const STRUCT_FIELDS = 3;

/** Any other compound. Arguments that it does not have are `''`. */
export class Struct {
  /** See `hashOf`. */
  hash = 0;

  constructor(
    readonly name: string,
    readonly arity: number,
    public a1: Term = '',
    public a2: Term = '',
    public a3: Term = '',
    readonly more?: Term[],
  ) {}

  /** A new array. */
  get args(): Term[] {
    const { a1, a2, a3, more, arity } = this;
    if (more) return [a1, a2, a3, ...more];
    return arity < 2 ? (arity === 0 ? [] : [a1]) : arity === 2 ? [a1, a2] : [a1, a2, a3];
  }

  at(position: number): Term {
    if (position < 2) return position === 0 ? this.a1 : this.a2;
    return position === 2 ? this.a3 : (this.more as Term[])[position - STRUCT_FIELDS];
  }

  set(position: number, value: Term): void {
    if (position === 0) this.a1 = value;
    else if (position === 1) this.a2 = value;
    else if (position === 2) this.a3 = value;
    else (this.more as Term[])[position - STRUCT_FIELDS] = value;
  }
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
export type Compound = Cons | Struct;
export type Term = Numeric | string | symbol | Text | Opaque | Compound | Var;

loosen(new Var(0));
loosen(new Cons(nil, nil));
loosen(new Struct('', 0));

/** Follows bindings to an unbound variable or a term that is no variable. */
export function deref(term: Term): Term {
  let end = term;
  while (end instanceof Var && end.value !== undefined) end = end.value;
  return end;
}

export function isCompound(term: Term): term is Compound {
  return term instanceof Cons || term instanceof Struct;
}

export function compound(name: string, args: readonly Term[]): Compound {
  const { length } = args;
  if (length === 2 && name === CONS) return new Cons(args[0], args[1]);
  if (length < 2) return new Struct(name, length, length === 0 ? '' : args[0]);
  if (length === 2) return new Struct(name, 2, args[0], args[1]);
  const more = length > STRUCT_FIELDS ? args.slice(STRUCT_FIELDS) : undefined;
  return new Struct(name, length, args[0], args[1], args[2], more);
}

export function struct(name: string, ...args: Term[]): Compound {
  return compound(name, args);
}

/** A compound like this one, whose arguments can be set without changing it. */
export function twinOf(term: Compound): Compound {
  if (term instanceof Cons) return new Cons(term.a1, term.a2);
  return new Struct(term.name, term.arity, term.a1, term.a2, term.a3, term.more?.slice());
}

/** Whether a dereferenced term has this name and arity, which are not those of a list cell. */
export function hasShape(term: Term, name: string, arity: number): term is Struct {
  return term instanceof Struct && term.name === name && term.arity === arity;
}

export function isInteger(term: Term): term is Integer {
  return typeof term === 'number' || typeof term === 'bigint';
}

export function isNumeric(term: Term): term is Numeric {
  return isInteger(term) || term instanceof Float;
}

export function isAtomic(term: Term): boolean {
  return !(term instanceof Var || isCompound(term));
}

const SAFE = 2n ** 53n - 1n;
const LEAST_SAFE = -SAFE;

/** The one representation of an integer. */
export function narrow(value: bigint): Integer {
  return value > SAFE || value < LEAST_SAFE ? value : Number(value);
}

export function list(items: readonly Term[], tail: Term = nil): Term {
  let rest = tail;
  for (let i = items.length - 1; i >= 0; i--) rest = new Cons(items[i], rest);
  return rest;
}

/** The dereferenced items of a list, and what ends it: `nil` if it is proper, a cell if cyclic. */
export function unroll(term: Term): { items: Term[]; tail: Term } {
  const items: Term[] = [];
  let tail = deref(term);
  let landmark: Term | undefined;
  while (tail !== landmark && tail instanceof Cons) {
    const count = items.push(deref(tail.a1));
    if ((count & (count - 1)) === 0) landmark = tail;
    tail = deref(tail.a2);
  }
  return { items, tail };
}

/** A variable's place in the standard order. In SWI-Prolog, that is when it last came under a constraint. */
export function rankOf(variable: Var): number {
  let chain = variable.chains;
  while (chain?.sibling) chain = chain.sibling;
  return (chain ?? variable).age;
}
