import type { Trail } from '../machine/trail.js';
import { deref, Var } from '../terms/terms.js';
import { variablesOf } from '../terms/walk.js';
import { after } from './chain.js';
import type { Stored } from './stored.js';
import { bequeath, chainsOf } from './watch.js';

/** Enters a bound variable's constraints, `waking[from]` on, under the keys that have become ground. */
function reindex(waking: readonly Stored[], from: number, slot: number): void {
  const { store } = waking[from];
  const { indexes, firstSlot } = store;
  if (store.columns) for (let i = from; i < waking.length; i++) store.makeWayFor(waking[i]);
  for (let k = 0; k < indexes.length; k++) {
    if (!indexes[k].positions.includes(slot - firstSlot)) continue;
    for (let i = waking.length - 1; i >= from; i--) indexes[k].addLate(waking[i]);
  }
}

function order(a: Stored, b: Stored): number {
  return a.store.firstSlot - b.store.firstSlot || a.age - b.age;
}

/** Up to this length, sorting by insertion beats the engine's sort. */
const SHORT = 32;

function sort(constraints: Stored[]): void {
  if (constraints.length > SHORT) {
    constraints.sort(order);
    return;
  }
  for (let i = 1; i < constraints.length; i++) {
    const constraint = constraints[i];
    let j = i;
    for (; j > 0 && order(constraints[j - 1], constraint) > 0; j--) {
      constraints[j] = constraints[j - 1];
    }
    constraints[j] = constraint;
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
    for (let chain = variable.chains; chain !== null; chain = chain.sibling) {
      const from = waking.length;
      for (let at = chain.first(); at !== null; at = after(trail, at)) waking.push(at.constraint);
      if (waking.length > from && !(value instanceof Var)) reindex(waking, from, chain.slot);
    }
    if (waking.length === 0) continue;
    if (typeof value === 'object') {
      for (const heir of variablesOf(value)) bequeath(trail, variable, heir);
    }
    if (value instanceof Var) {
      for (const chain of chainsOf(value)) {
        if (!chain.first()?.constraint.store.declaration.wakesOnBoth) continue;
        for (const constraint of chain.list()) waking.push(constraint);
      }
    }
    // Chains are mostly newest first, so this leaves little to sort.
    sort(waking.reverse());
    for (let i = 0; i < waking.length; i++) {
      if (i === 0 || waking[i] !== waking[i - 1]) all.push(waking[i]);
    }
  }
  return all;
}
