// What a term may be, as a set of bits, and the type tests in those terms.
import type { Term } from '@equiv/terms';

export const KINDS: Readonly<Record<Term['kind'], number>> = {
  variable: 1,
  atom: 2,
  nil: 4,
  integer: 8,
  float: 16,
  string: 32,
  compound: 64,
};

export const ANYTHING = 127;
export const NUMBER = KINDS.integer | KINDS.float;
export const BOUND = ANYTHING & ~KINDS.variable;
export const ATOMIC = BOUND & ~KINDS.compound;

/** The kinds that pass each type test. `ground` and `is_list` also look inside a compound. */
export const TYPE_TESTS: ReadonlyMap<string, number> = new Map([
  ['var', KINDS.variable],
  ['nonvar', BOUND],
  ['atom', KINDS.atom],
  ['integer', KINDS.integer],
  ['float', KINDS.float],
  ['number', NUMBER],
  ['string', KINDS.string],
  ['atomic', ATOMIC],
  ['compound', KINDS.compound],
  ['callable', KINDS.atom | KINDS.compound],
  ['ground', BOUND],
  ['is_list', KINDS.nil | KINDS.compound],
]);

export function isWithin(kinds: number, allowed: number): boolean {
  return (kinds & ~allowed) === 0;
}
