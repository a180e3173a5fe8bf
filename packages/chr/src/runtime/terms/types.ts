import { Float, isCompound, isInteger, isNumeric, nil, type Term, Text, Var } from './terms.js';

/** A type that `chr_type` declares by its alternatives. */
export interface Alternatives {
  /** The type as it is written. */
  readonly name: string;
  /** The same as a term, if it has arguments. */
  readonly term?: Term;
  /** By `name/arity`, or by the text of a number or `[]`: the types of the arguments. A function, as types may be recursive. */
  cases(): readonly (readonly [string, readonly Type[]])[];
}

/** The declared type of an argument. */
export type Type =
  | 'any'
  | 'opaque'
  | 'int'
  | 'natural'
  | 'dense_int'
  | 'float'
  | 'number'
  | 'atom'
  | 'string'
  | Alternatives;

export function typeName(type: Type): string {
  return typeof type === 'string' ? type : type.name;
}

const tables = new WeakMap<Alternatives, ReadonlyMap<string, readonly Type[]>>();

function caseOf(term: Term): string {
  if (isCompound(term)) return `${term.name}/${term.arity}`;
  if (typeof term === 'string') return `${term}/0`;
  return term === nil ? '[]' : isInteger(term) ? `${term}` : '';
}

/** The types of a term's arguments, if it is one of the alternatives. */
export function partsOf(type: Alternatives, term: Term): readonly Type[] | undefined {
  let table = tables.get(type);
  if (!table) {
    table = new Map(type.cases());
    tables.set(type, table);
  }
  return table.get(caseOf(term));
}

/** Whether a dereferenced term is of a type, or could still become so, if its arguments are. */
export function fits(type: Type, term: Term): boolean {
  if (term instanceof Var) return true;
  switch (type) {
    case 'any':
    case 'opaque':
      return true;
    case 'int':
      return isInteger(term);
    case 'natural':
      return isInteger(term) && term >= 0;
    case 'dense_int':
      return typeof term === 'number' && term >= 0 && term < 2 ** 30;
    case 'float':
      return term instanceof Float;
    case 'number':
      return isNumeric(term);
    case 'atom':
      return typeof term === 'string';
    case 'string':
      return term instanceof Text;
    default:
      return partsOf(type, term) !== undefined;
  }
}
