// What a variable knows of the constraints that hold it.

import type { Trail } from '../machine/trail.js';
import { type Fatal, unsupported } from '../terms/faults.js';
import { rankOf, type Var } from '../terms/terms.js';
import { after, Cell, Chain, cellsOf } from './chain.js';
import { sortInto } from './sort.js';
import { byAge } from './stored.js';

/** The slot of the mark on a variable that was copied without its constraints: see copies.ts. */
export const STRIPPED = -(2 ** 24);

export function strippedError(): Fatal {
  const detail = 'to collect plain variables, use copy_term_nat/2 in the goal';
  return unsupported(
    'using a variable after findall/3 has reached its limit of copied constraints',
    detail,
  );
}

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

/** The variable's chain for a slot, which is made if need be. @noinline */
export function chainFor(trail: Trail, variable: Var, slot: number): Chain {
  const others = isConstrained(variable) ? variable.chains : null;
  const found = others && findChain(variable, slot);
  if (found) return found;
  if (others?.slot === STRIPPED) throw strippedError();
  if (variable.age < trail.stamp)
    trail.record(restoreChains, variable, variable.chains, variable.age);
  variable.chains = new Chain(trail, slot, others, trail.clock++);
  return variable.chains;
}

/** A longer chain is put in order only when it is searched, or repeated aliasing would be quadratic. */
const LONGEST_SORTED = 32;

function restoreUnsorted(chain: Chain, unsorted: number): void {
  chain.unsorted = unsorted;
}

function setUnsorted(trail: Trail, chain: Chain, unsorted: number): void {
  if (chain.age < trail.stamp) trail.record(restoreUnsorted, chain, chain.unsorted, chain.age);
  chain.unsorted = unsorted;
}

/** Does the sorting that `bequeath` put off. Constraints stored since then stay in front. */
export function putInOrder(trail: Trail, chain: Chain): void {
  const all = chain.list();
  const newer = all.filter(({ age }) => age >= chain.unsorted);
  const older = all.filter(({ age }) => age < chain.unsorted).sort(byAge);
  chain.replace(cellsOf(newer.concat(older.filter((one, i) => one !== older[i - 1]))));
  setUnsorted(trail, chain, 0);
}

/** Sorts a short chain oldest first, and puts that off for a long one. */
function sortSoon(trail: Trail, chain: Chain): void {
  let age = 0;
  let length = 0;
  let inOrder = true;
  for (let at = chain.first(); at !== null && length <= LONGEST_SORTED; at = after(trail, at)) {
    inOrder &&= at.constraint.age > age;
    age = at.constraint.age;
    length++;
  }
  if (chain.unsorted !== 0 || length > LONGEST_SORTED) setUnsorted(trail, chain, trail.clock);
  else if (!inOrder) chain.replace(sortInto(null, chain));
}

/** Hands a bound variable's constraints to `heir`, which SWI-Prolog then tries oldest first. @noinline */
export function bequeath(trail: Trail, variable: Var, heir: Var): void {
  for (let chain = variable.chains; chain !== null; chain = chain.sibling) {
    let inherited: Chain | undefined;
    for (let at = chain.head; at !== null; at = at.next) {
      if (at.constraint.alive === false) continue;
      inherited ??= chainFor(trail, heir, chain.slot);
      inherited.add(new Cell(at.constraint, null));
    }
  }
  for (let chain = heir.chains; chain !== null; chain = chain.sibling) sortSoon(trail, chain);
}
