// What a variable knows of the constraints that hold it.

import type { Trail } from '../machine/trail.js';
import { rankOf, type Var } from '../terms/terms.js';
import { after, Cell, Chain } from './chain.js';
import { sortInto } from './sort.js';

export function findChain(variable: Var, slot: number): Chain | null {
  let chain = variable.chains;
  while (chain !== null && chain.slot !== slot) chain = chain.sibling;
  return chain;
}

export function isConstrained(variable: Var): boolean {
  let chain = variable.chains;
  while (chain !== null && chain.first() === null) chain = chain.sibling;
  return chain !== null;
}

/** Since when some constraint has held the variable; infinity if none does. */
export function constrainedSince(variable: Var): number {
  return isConstrained(variable) ? rankOf(variable) : Number.POSITIVE_INFINITY;
}

function restoreChains(variable: Var, chains: Chain | null): void {
  variable.chains = chains;
}

/** The variable's chain for a slot, which is made if need be. */
export function chainFor(trail: Trail, variable: Var, slot: number): Chain {
  const others = isConstrained(variable) ? variable.chains : null;
  const found = others && findChain(variable, slot);
  if (found) return found;
  if (variable.age < trail.stamp)
    trail.record(restoreChains, variable, variable.chains, variable.age);
  variable.chains = new Chain(trail, slot, others, trail.clock++);
  return variable.chains;
}

/** A longer chain is not put in order, which would make repeated aliasing quadratic. */
const LONGEST_SORTED = 255;

function isOldestFirst(trail: Trail, chain: Chain): boolean {
  let age = 0;
  for (let at = chain.first(); at !== null; at = after(trail, at)) {
    if (at.constraint.age <= age) return false;
    age = at.constraint.age;
  }
  return true;
}

/** Hands a bound variable's constraints to `heir`, which SWI-Prolog then tries oldest first. */
export function bequeath(trail: Trail, variable: Var, heir: Var): void {
  for (let chain = variable.chains; chain !== null; chain = chain.sibling) {
    let inherited: Chain | undefined;
    for (let at = chain.first(); at !== null; at = after(trail, at)) {
      inherited ??= chainFor(trail, heir, chain.slot);
      inherited.add(new Cell(at.constraint, null));
    }
  }
  for (let chain = heir.chains; chain !== null; chain = chain.sibling) {
    if (chain.exceeds(LONGEST_SORTED) || isOldestFirst(trail, chain)) continue;
    chain.replace(sortInto(trail, null, chain));
  }
}
