import type { Formulas } from '../logic/formulas.js';

/** A function of SMT-LIB's Core theory. */
export interface Builtin {
  /** `formulas`: all Bool. `alike`: all of one sort. `choice`: a Bool, then two of one sort. */
  readonly takes: 'formulas' | 'alike' | 'choice';
  readonly least: number;
  readonly most: number;
  readonly build: (formulas: Formulas, args: number[]) => number;
}

function builtin(
  takes: Builtin['takes'],
  least: number,
  most: number,
  build: Builtin['build'],
): Builtin {
  return { takes, least, most, build };
}

/** The Core theory. Some functions take fewer arguments than the standard asks, as in real files. */
export function coreTheory(): [name: string, Builtin][] {
  return [
    ['true', builtin('formulas', 0, 0, (formulas) => formulas.and([]))],
    ['false', builtin('formulas', 0, 0, (formulas) => formulas.or([]))],
    ['not', builtin('formulas', 1, 1, (_, args) => args[0] ^ 1)],
    ['and', builtin('formulas', 0, Infinity, (formulas, args) => formulas.and(args))],
    ['or', builtin('formulas', 0, Infinity, (formulas, args) => formulas.or(args))],
    ['xor', builtin('formulas', 1, Infinity, (formulas, args) => formulas.xor(args))],
    ['=>', builtin('formulas', 2, Infinity, (formulas, args) => formulas.implies(args))],
    ['=', builtin('alike', 2, Infinity, (formulas, args) => formulas.allEqual(args))],
    ['distinct', builtin('alike', 1, Infinity, (formulas, args) => formulas.distinct(args))],
    ['ite', builtin('choice', 3, 3, (formulas, args) => formulas.ite(args[0], args[1], args[2]))],
  ];
}

/** Older names that some files use, unless they declare them. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['implies', '=>'],
  ['iff', '='],
  ['if', 'ite'],
]);
