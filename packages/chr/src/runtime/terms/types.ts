import { typeError } from '../machine/faults.js';
import { deref, Float, isInteger, isNumeric, type Term, Var } from './terms.js';

/** The declared type of an argument, as far as it is checked at run time. */
export type Type =
  | 'any'
  | 'opaque'
  | 'int'
  | 'natural'
  | 'dense_int'
  | 'float'
  | 'number'
  | { readonly name: string; readonly atoms: readonly string[] };

export function typeName(type: Type): string {
  return typeof type === 'string' ? type : type.name;
}

/** Whether a dereferenced term is of a type, or could still become so. */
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
    default:
      return typeof term === 'string' && type.atoms.includes(term);
  }
}

export function checkType(type: Type, term: Term): void {
  if (!fits(type, deref(term))) throw typeError(typeName(type), term);
}
