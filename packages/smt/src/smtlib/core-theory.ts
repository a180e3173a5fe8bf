// The functions of SMT-LIB's Core theory. Those up to `IMPLIES` take formulas only.
export const NOT = 0;
export const AND = 1;
export const OR = 2;
export const TRUE = 3;
export const FALSE = 4;
export const XOR = 5;
export const IMPLIES = 6;
export const EQUAL = 7;
export const DISTINCT = 8;
export const ITE = 9;

/** Their names. */
export const CORE: ReadonlyMap<string, number> = new Map([
  ['not', NOT],
  ['and', AND],
  ['or', OR],
  ['true', TRUE],
  ['false', FALSE],
  ['xor', XOR],
  ['=>', IMPLIES],
  ['=', EQUAL],
  ['distinct', DISTINCT],
  ['ite', ITE],
]);

/** Stands for any number of arguments. */
export const MANY = 1 << 29;
/** By connective, its numbers of arguments. Some are lower than the standard's, as in real files. */
export const LEAST: readonly number[] = [1, 0, 0, 0, 0, 1, 2, 2, 1, 3];
export const MOST: readonly number[] = [1, MANY, MANY, 0, 0, MANY, MANY, MANY, MANY, 3];

/** Older names that some files use, unless they declare them. */
export const SYNONYMS: ReadonlyMap<string, number> = new Map([
  ['implies', IMPLIES],
  ['iff', EQUAL],
  ['if', ITE],
]);
