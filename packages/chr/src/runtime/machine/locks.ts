// A guard only asks. As in SWI-Prolog, it may not bind the variables of the heads that it names,
// other than those of `+` arguments, which are taken to have none.
import { list, struct, type Term, type Var } from '../terms/terms.js';
import { variablesOf } from '../terms/walk.js';
import { Fault } from './faults.js';
import type { Trail } from './trail.js';

export interface Guard {
  /** When it began. */
  readonly stamp: number;
  /** The terms whose variables it may not bind. */
  readonly terms: readonly Term[];
  /** Those variables, once it has tried to bind one that is older than itself. */
  variables: ReadonlySet<Var> | null;
  /** Whether an attempt is an error, and no mere failure. */
  readonly strict: boolean;
  readonly outer: Guard | null;
}

/** The innermost guard that is running. */
function current({ guard, locked }: Trail): Guard | null {
  let running = guard;
  while (running !== null && running.stamp > locked) running = running.outer;
  return running;
}

/** Locks the variables of some terms, until `trail.locked` is put back. */
export function lock(trail: Trail, terms: readonly Term[], strict: boolean): void {
  const { stamp } = trail;
  trail.guard = { stamp, terms, variables: null, strict, outer: current(trail) };
  trail.locked = stamp;
}

export function isLocked(trail: Trail, variable: Var, value: Term): boolean {
  for (let guard = current(trail); guard && variable.age < guard.stamp; guard = guard.outer) {
    if (!guard.terms.includes(variable)) {
      guard.variables ??= new Set(variablesOf(list(guard.terms)));
      if (!guard.variables.has(variable)) continue;
    }
    if (guard.strict) throw new Fault(struct('instantiation_error', value));
    return true;
  }
  return false;
}
