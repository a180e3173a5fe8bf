// A guard only asks. As in SWI-Prolog, it may not bind the variables of the heads that it names,
// other than those of `+` arguments, which are taken to have none.

import { Fault } from '../terms/faults.js';
import { list, nil, struct, type Term, type Var } from '../terms/terms.js';
import { variablesOf } from '../terms/walk.js';
import type { Trail } from './trail.js';

/** A guard that is running. There is one object for each depth of nesting, which is used again and again. */
export class Guard {
  /** When it began. */
  stamp = 0;
  /** The terms whose variables it may not bind. */
  first: Term = nil;
  second: Term = nil;
  /** Those variables, once it has tried to bind one that is older than itself. */
  variables: ReadonlySet<Var> | null = null;
  /** Whether an attempt is an error, and no mere failure. */
  strict = false;
  inner: Guard | null = null;

  /** @param outer none for the one that stands for no guard at all */
  constructor(readonly outer: Guard | null) {}
}

function innermost({ guard, locked }: Trail): Guard {
  let running = guard;
  while (running.stamp > locked) running = running.outer as Guard;
  return running;
}

/** Locks the variables of two terms, until `trail.locked` is put back. */
export function lock(trail: Trail, first: Term, second: Term, strict: boolean): void {
  const outer = innermost(trail);
  outer.inner ??= new Guard(outer);
  const guard = outer.inner;
  guard.stamp = trail.locked = trail.stamp;
  guard.first = first;
  guard.second = second;
  guard.variables = null;
  guard.strict = strict;
  trail.guard = guard;
}

export function isLocked(trail: Trail, variable: Var, value: Term): boolean {
  for (let guard = innermost(trail); variable.age < guard.stamp; guard = guard.outer as Guard) {
    if (variable !== guard.first && variable !== guard.second) {
      guard.variables ??= new Set(variablesOf(list([guard.first, guard.second])));
      if (!guard.variables.has(variable)) continue;
    }
    if (guard.strict) throw new Fault(struct('instantiation_error', value));
    return true;
  }
  return false;
}
