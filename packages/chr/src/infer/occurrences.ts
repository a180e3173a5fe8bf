import type { Constraint, Head, Program, Rule } from '../program.js';

/** A head that an active constraint tries to match. */
export interface Occurrence {
  readonly rule: Rule;
  readonly active: Head;
}

export type Occurrences = ReadonlyMap<Constraint, readonly Occurrence[]>;

function removedFirst({ heads }: Rule): Head[] {
  return heads.toSorted((a, b) => Number(b.removed) - Number(a.removed));
}

/**
 * Each constraint's occurrences in the order of the refined semantics: rules top down, and within a
 * rule, as in SWI-Prolog, removed heads before kept ones, each left to right.
 */
export function listOccurrences(program: Program): Occurrences {
  const lists = new Map(
    [...program.constraints.values()].map((c): [Constraint, Occurrence[]] => [c, []]),
  );
  for (const rule of program.rules) {
    for (const active of removedFirst(rule)) lists.get(active.constraint)?.push({ rule, active });
  }
  return lists;
}

export function partnersOf({ rule, active }: Occurrence): Head[] {
  return removedFirst(rule).filter((head) => head !== active);
}
