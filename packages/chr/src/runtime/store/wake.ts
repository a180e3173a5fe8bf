import type { Trail } from '../machine/trail.js';
import { deref, Var } from '../terms/terms.js';
import { variablesOf } from '../terms/walk.js';
import { after, type Chain } from './chain.js';
import { sortRange } from './sort.js';
import type { Stored } from './stored.js';
import { bequeath } from './watch.js';

function wakesBefore(a: Stored, b: Stored): number {
  return a.store.firstSlot - b.store.firstSlot || a.age - b.age;
}

/** Works out what the binding of some variables wakes. */
export class Waker {
  private readonly trail: Trail;
  /** The constraints found so far, up to `count`. The array is kept, as most wakings are small. */
  private readonly found: Stored[] = [];
  private count = 0;

  constructor(trail: Trail) {
    this.trail = trail;
  }

  /**
   * Brings the indexes up to date after `bound` were bound, and lists the constraints to wake in
   * SWI-Prolog's order: variable by variable, then in order of declaration, then oldest first.
   */
  list(bound: readonly Var[]): Stored[] {
    this.count = 0;
    for (let i = 0; i < bound.length; i++) this.collect(bound[i]);
    return this.found.slice(0, this.count);
  }

  private collect(variable: Var): void {
    const start = this.count;
    const value = deref(variable);
    const aliased = value instanceof Var;
    for (let chain = variable.chains; chain !== null; chain = chain.sibling) {
      const from = this.count;
      this.take(chain);
      if (!aliased && this.count > from) this.reindex(from, chain.slot);
    }
    if (this.count === start) return;
    if (aliased) {
      bequeath(this.trail, variable, value);
      for (let chain = value.chains; chain !== null; chain = chain.sibling) {
        if (chain.first()?.constraint.store.wakesOnBoth) this.take(chain);
      }
    } else if (typeof value === 'object') {
      for (const heir of variablesOf(value)) bequeath(this.trail, variable, heir);
    }
    this.count = sortRange(this.found, start, this.count, wakesBefore);
  }

  private take(chain: Chain): void {
    for (let at = chain.first(); at !== null; at = after(this.trail, at)) {
      this.found[this.count++] = at.constraint;
    }
  }

  /** Enters the constraints from `from` on under the keys that have become ground. */
  private reindex(from: number, slot: number): void {
    const found = this.found;
    const { store } = found[from];
    const { indexes, firstSlot } = store;
    if (store.columns) for (let i = from; i < this.count; i++) store.makeWayFor(found[i]);
    for (let k = 0; k < indexes.length; k++) {
      if (!indexes[k].positions.includes(slot - firstSlot)) continue;
      for (let i = this.count - 1; i >= from; i--) indexes[k].addLate(found[i]);
    }
  }
}
