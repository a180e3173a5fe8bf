import type { Stored } from './stored.js';
import { deref, Var } from './terms.js';
import type { Trail } from './trail.js';
import { variablesOf } from './walk.js';
import { bequeath, chainsOf, oldestFirst } from './watch.js';

/** Enters the constraints of a bound variable under the keys that have become ground. */
function reindex(constraints: readonly Stored[], slot: number): void {
  const { indexes, firstSlot } = constraints[0].store;
  for (const index of indexes) {
    if (!index.positions.includes(slot - firstSlot)) continue;
    for (let i = constraints.length - 1; i >= 0; i--) index.addLate(constraints[i]);
  }
}

/**
 * Brings the indexes up to date after `bound` were bound, and lists the constraints to wake in
 * SWI-Prolog's order: variable by variable, then in order of declaration, then oldest first.
 */
export function toWake(trail: Trail, bound: readonly Var[]): Stored[] {
  const all: Stored[] = [];
  for (const variable of bound) {
    const value = deref(variable);
    const waking: Stored[] = [];
    for (const chain of chainsOf(variable)) {
      const constraints = chain.list();
      if (constraints.length === 0) continue;
      if (!(value instanceof Var)) reindex(constraints, chain.slot);
      for (const constraint of constraints) waking.push(constraint);
    }
    if (waking.length === 0) continue;
    for (const heir of variablesOf(value)) bequeath(trail, variable, heir);
    for (const chain of value instanceof Var ? chainsOf(value) : []) {
      if (!chain.first()?.constraint.store.declaration.wakesOnBoth) continue;
      for (const constraint of chain.list()) waking.push(constraint);
    }
    const ordered =
      waking.length === 1
        ? waking
        : oldestFirst(waking).sort((a, b) => a.store.firstSlot - b.store.firstSlot);
    for (const constraint of ordered) all.push(constraint);
  }
  return all;
}
