// Checks of the arguments of built-ins, which raise the ISO errors. Terms come dereferenced.
import {
  domainError,
  expectInteger,
  instantiationError,
  refuse,
  resourceError,
  typeError,
} from '../runtime/terms/faults.js';
import {
  type Compound,
  compound,
  deref,
  hasShape,
  type Integer,
  isCompound,
  nil,
  type Term,
  unroll,
  Var,
} from '../runtime/terms/terms.js';
import type { Host } from './host.js';

export function expectAtom(term: Term): string {
  return typeof term === 'string' ? term : refuse('atom', term);
}

export function expectNatural(term: Term): Integer {
  const value = expectInteger(term);
  if (value < 0) throw domainError('not_less_than_zero', value);
  return value;
}

/** An integer, or undefined for a variable. */
export function optionalIndex(term: Term): number | undefined {
  return term instanceof Var ? undefined : Number(expectInteger(term));
}

export function expectCompound(term: Term): Compound {
  return isCompound(term) ? term : refuse('compound', term);
}

export function expectList(term: Term): Term[] {
  const { items, tail } = unroll(term);
  if (tail instanceof Var) throw instantiationError();
  if (tail !== nil) throw typeError('list', term);
  return items;
}

/** A term without its `Module:` prefixes. */
export function unqualified(term: Term): Term {
  let bare = deref(term);
  while (hasShape(bare, ':', 2)) bare = deref(bare.a2);
  return bare;
}

/** A goal or clause head, with an atom as a compound of no arguments. */
export function expectCallable(term: Term): Compound {
  const bare = unqualified(term);
  if (typeof bare === 'string') return compound(bare, []);
  return isCompound(bare) ? bare : refuse('callable', bare);
}

/** The most variables that `functor/3` and `length/2` make at once. */
const MOST_VARIABLES = 2 ** 24;

export function freshVariables(m: Host, count: Term): Term[] {
  const length = Number(expectNatural(count));
  if (length > MOST_VARIABLES) throw resourceError('memory');
  return Array.from({ length }, () => m.trail.variable());
}
