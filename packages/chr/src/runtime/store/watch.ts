// What a variable knows of the constraints that hold it.

import type { Trail } from '../machine/trail.js';
import { rankOf, type Var } from '../terms/terms.js';
import { Cell, Chain } from './chain.js';
import type { Stored } from './stored.js';

export function findChain(variable: Var, slot: number): Chain | null {
  let chain = variable.chains;
  while (chain !== null && chain.slot !== slot) chain = chain.sibling;
  return chain;
}

export function chainsOf(variable: Var): Chain[] {
  const chains: Chain[] = [];
  for (let chain = variable.chains; chain !== null; chain = chain.sibling) chains.push(chain);
  return chains;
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

const CHAINS = {
  undo(variable: Var, chains: Chain | null): void {
    variable.chains = chains;
  },
};

/** The variable's chain for a slot, which is made if need be. */
export function chainFor(trail: Trail, variable: Var, slot: number): Chain {
  const others = isConstrained(variable) ? variable.chains : null;
  const found = others && findChain(variable, slot);
  if (found) return found;
  if (variable.age < trail.stamp) trail.record(CHAINS, variable, variable.chains, variable.age);
  variable.chains = new Chain(trail, slot, others, trail.clock++);
  return variable.chains;
}

/** Sorts in place, and leaves out repeats. */
function oldestFirst(constraints: Stored[]): Stored[] {
  return constraints.sort((a, b) => a.age - b.age).filter((c, i) => c !== constraints[i - 1]);
}

/** A longer chain is not put in order, which would make repeated aliasing quadratic. */
const LONGEST_SORTED = 256;

/** Hands a bound variable's constraints to `heir`, which SWI-Prolog then tries oldest first. */
export function bequeath(trail: Trail, variable: Var, heir: Var): void {
  for (const chain of chainsOf(variable)) {
    for (const constraint of chain.list())
      chainFor(trail, heir, chain.slot).add(new Cell(constraint, null));
  }
  for (const chain of chainsOf(heir)) {
    const constraints = chain.list(LONGEST_SORTED);
    if (constraints.length < LONGEST_SORTED) chain.replace(oldestFirst(constraints));
  }
}
