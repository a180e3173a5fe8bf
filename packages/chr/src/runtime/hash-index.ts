import { after, Cell, relink } from './chain.js';
import { hashOf, mix, NOT_GROUND } from './hash.js';
import type { Store } from './store.js';
import type { Stored } from './stored.js';
import { Table } from './table.js';
import { deref, type Term, Var } from './terms.js';
import type { Trail } from './trail.js';
import { variablesOf } from './walk.js';
import { findChain } from './watch.js';

/** A constraint whose key turns ground is put in order of age, but no further in than this. */
const FURTHEST = 256;

/**
 * Finds a store's constraints by the arguments at some positions: a ground key through a hash
 * table, any other through one of its variables. What it finds may also hold other keys.
 */
export class HashIndex {
  private table: Table;

  constructor(
    private readonly trail: Trail,
    private readonly store: Store,
    readonly positions: readonly number[],
  ) {
    this.table = new Table(trail, 0);
  }

  /** `find` for an index of one position. */
  findOne(key: Term): Cell | null {
    const hash = hashOf(key, this.trail.stamp);
    return hash === NOT_GROUND ? this.through(key, 0) : this.withHash(hash);
  }

  /** `find` for an index of two positions. */
  findTwo(first: Term, second: Term): Cell | null {
    const a = hashOf(first, this.trail.stamp);
    if (a === NOT_GROUND) return this.through(first, 0);
    const b = hashOf(second, this.trail.stamp);
    return b === NOT_GROUND ? this.through(second, 1) : this.withHash(mix(a, b));
  }

  /** Any term with the hash of a key will do in its place, so emitted code passes a constant's hash. */
  find(...keys: Term[]): Cell | null {
    let hash = 0;
    for (let i = 0; i < keys.length; i++) {
      const part = hashOf(keys[i], this.trail.stamp);
      if (part === NOT_GROUND) return this.through(keys[i], i);
      hash = mix(hash, part);
    }
    return this.withHash(hash);
  }

  /** Enters the newest constraint by way of an unused cell, if its key is ground. */
  add(cell: Cell): void {
    const hash = this.hashFor(cell.constraint);
    if (hash === NOT_GROUND) return;
    const { table } = this;
    const slot = table.slotOf(hash);
    cell.next = table.first(slot);
    table.put(slot, hash, cell);
    if (table.full) this.rebuild(false);
  }

  /** Enters a constraint after a variable in its key was bound, if the key is now ground. */
  addLate(constraint: Stored): void {
    const hash = this.hashFor(constraint);
    if (hash === NOT_GROUND) return;
    let before: Cell | null = null;
    let at = this.withHash(hash);
    for (let i = 0; at !== null && at.constraint.age > constraint.age && i < FURTHEST; i++) {
      before = at;
      at = after(this.trail, at);
    }
    if (at?.constraint === constraint) return;
    if (before) relink(this.trail, before, new Cell(constraint, at));
    else this.add(new Cell(constraint, null));
  }

  rebuild(sweep: boolean): void {
    const { table, trail } = this;
    this.table = table.rebuilt(sweep);
    if (table.age >= trail.stamp) return;
    trail.record({
      age: table.age,
      undo: () => {
        this.table = table;
      },
    });
  }

  private hashFor(constraint: Stored): number {
    const { positions } = this;
    let hash = 0;
    for (let i = 0; i < positions.length; i++) {
      const part = hashOf(constraint.at(positions[i]), this.trail.stamp);
      if (part === NOT_GROUND) return part;
      hash = mix(hash, part);
    }
    return hash;
  }

  private withHash(hash: number): Cell | null {
    return this.table.first(this.table.slotOf(hash));
  }

  private through(key: Term, i: number): Cell | null {
    const term = deref(key);
    const variable = term instanceof Var ? term : variablesOf(term, 1).at(0);
    // Only a cyclic term has neither a hash nor a variable.
    if (!variable)
      return this.store.list().reduce<Cell | null>((next, c) => new Cell(c, next), null);
    const chain = findChain(variable, this.store.firstSlot + this.positions[i]);
    return chain === null ? null : chain.first();
  }
}
