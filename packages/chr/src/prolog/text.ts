// Terms as text, and text as terms.
import { formatTerm, parseTerm, TermSyntaxError } from '@equiv/terms';
import { Fault, instantiationError, refuse } from '../runtime/terms/faults.js';
import {
  Float,
  isInteger,
  list,
  type Numeric,
  narrow,
  nil,
  struct,
  type Term,
  Text,
  unroll,
  Var,
} from '../runtime/terms/terms.js';

/** The text of an atom, string or number. */
export function atomicText(term: Term): string | undefined {
  if (typeof term === 'string') return term;
  if (term instanceof Text) return term.value;
  if (term instanceof Float) return formatTerm({ kind: 'float', value: term.value });
  return isInteger(term) ? String(term) : undefined;
}

/** The character that a code or one-character atom stands for. */
export function characterOf(term: Term): string | undefined {
  if (typeof term === 'number') {
    return term >= 0 && term <= 0x10ffff ? String.fromCodePoint(term) : undefined;
  }
  return typeof term === 'string' && term.length <= 2 && [...term].length === 1 ? term : undefined;
}

/** The text of an atom, string, number, or list of codes or characters. */
export function expectText(term: Term, type = 'text'): string {
  const atomic = atomicText(term);
  if (atomic !== undefined) return atomic;
  const { items, tail } = unroll(term);
  if (tail instanceof Var || items.some((item) => item instanceof Var)) throw instantiationError();
  if (tail !== nil) refuse(type, term);
  return items.map((item) => characterOf(item) ?? refuse(type, term)).join('');
}

export function expectAtomic(term: Term, type = 'text'): string {
  return term === nil ? '[]' : (atomicText(term) ?? refuse(type, term));
}

/** Makes a term of some kind from text. */
export type Maker = (text: string) => Term;

export const asAtom: Maker = (text) => text;
export const asString: Maker = (text) => new Text(text);
export const asChars: Maker = (text) => list([...text]);
export const asCodes: Maker = (text) => list([...text].map((c) => c.codePointAt(0) as number));

/** The number that is all of `text`, if there is one. */
export function readNumber(text: string): Numeric | undefined {
  if (!/^[+-]?\d/.test(text) || /[\s.]$|[%/]/.test(text.replace(/0'.$/s, '0'))) return undefined;
  try {
    const tree = parseTerm(text.replace(/^\+/, ''));
    if (tree.kind === 'integer') return narrow(tree.value);
    return tree.kind === 'float' ? new Float(tree.value) : undefined;
  } catch (error) {
    if (error instanceof TermSyntaxError) return undefined;
    throw error;
  }
}

export function syntaxError(reason: string): Fault {
  return new Fault(struct('syntax_error', reason));
}
