import { FALSE, type Formulas, TRUE } from '../logic/formulas.js';

/** A function of SMT-LIB's Core theory. Some take fewer arguments than it says, as in real files. */
export interface Connective {
  readonly least: number;
  readonly most: number;
  /** How many of its first arguments are formulas. The rest must have one sort. */
  readonly formulas: number;
  /** Its term for the stretch of `terms` from `at` to `end`. */
  readonly build: (f: Formulas, terms: readonly number[], at: number, end: number) => number;
}

const ALL = 1 << 29;

function connective(least: number, most: number, formulas: number, build: Connective['build']) {
  return { least, most, formulas, build };
}

export const CORE: ReadonlyMap<string, Connective> = new Map([
  ['true', connective(0, 0, ALL, () => TRUE)],
  ['false', connective(0, 0, ALL, () => FALSE)],
  ['not', connective(1, 1, ALL, (_, terms, at) => terms[at] ^ 1)],
  ['and', connective(0, ALL, ALL, (f, terms, at, end) => f.conjunction(terms, at, end, 0))],
  ['or', connective(0, ALL, ALL, (f, terms, at, end) => f.conjunction(terms, at, end, 1) ^ 1)],
  ['xor', connective(1, ALL, ALL, (f, terms, at, end) => f.xor(terms.slice(at, end)))],
  ['=>', connective(2, ALL, ALL, (f, terms, at, end) => f.implies(terms.slice(at, end)))],
  ['=', connective(2, ALL, 0, (f, terms, at, end) => f.allEqual(terms, at, end))],
  ['distinct', connective(1, ALL, 0, (f, terms, at, end) => f.distinct(terms.slice(at, end)))],
  ['ite', connective(3, 3, 1, (f, terms, at) => f.ite(terms[at], terms[at + 1], terms[at + 2]))],
]);

/** Older names that some files use, unless they declare them. */
export const SYNONYMS = new Map(Object.entries({ implies: '=>', iff: '=', if: 'ite' }));
