import { Cell, type Chain, cellsOf } from './chain.js';
import type { Stored } from './stored.js';

/** Up to this many constraints, sorting by insertion beats the engine's sort. */
const SHORT = 32;

function order(a: Stored, b: Stored): number {
  return a.store.firstSlot - b.store.firstSlot || a.age - b.age;
}

/**
 * Adds a chain's constraints to a list that no one else holds, and that stays sorted: in order of
 * declaration, then oldest first, with no repeats.
 * @noinline
 */
export function sortInto(sorted: Cell | null, chain: Chain): Cell | null {
  let list = sorted;
  let count = 0;
  for (let from = chain.head; from !== null; from = from.next) {
    const { constraint } = from;
    if (constraint.alive === false) continue;
    if (++count > SHORT) {
      const all = new Set(chain.list());
      for (let at = list; at !== null; at = at.next) all.add(at.constraint);
      return cellsOf([...all].sort(order));
    }
    let before: Cell | null = null;
    let at = list;
    for (; at !== null && order(at.constraint, constraint) < 0; at = at.next) before = at;
    if (at !== null && at.constraint === constraint) continue;
    if (before === null) list = new Cell(constraint, at);
    else before.next = new Cell(constraint, at);
  }
  return list;
}
