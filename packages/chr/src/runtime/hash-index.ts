import { after, Cell, firstAlive, relink } from './chain.js';
import { hashOf, mix, NOT_GROUND } from './hash.js';
import type { Store, Stored } from './store.js';
import { deref, type Term, Var } from './terms.js';
import type { Trail } from './trail.js';
import { variablesOf } from './walk.js';
import { findChain } from './watch.js';

const LEAST_SIZE = 64;
/** A constraint whose key turns ground is put in order of age, but no further in than this. */
const FURTHEST = 256;

/** Spreads hashes over the table, yet keeps runs of 16 integers in the same cache lines. */
function spread(hash: number): number {
  const block = Math.imul(hash >>> 4, 0x9e3779b1);
  return hash + (block ^ (block >>> 15));
}

/**
 * Finds a store's constraints by the arguments at some positions: a ground key through a hash
 * table, any other through one of its variables. What it finds may also hold other keys.
 */
export class HashIndex {
  private table: (Cell | null)[] = new Array(LEAST_SIZE).fill(null);
  private tableAge = 0;

  constructor(
    private readonly trail: Trail,
    private readonly store: Store,
    readonly positions: readonly number[],
  ) {}

  /** `find` for an index of one position. */
  findOne(key: Term): Cell | null {
    const hash = hashOf(key, this.trail.stamp);
    return hash === NOT_GROUND ? this.through(key, 0) : this.bucket(hash);
  }

  /** `find` for an index of two positions. */
  findTwo(first: Term, second: Term): Cell | null {
    const a = hashOf(first, this.trail.stamp);
    if (a === NOT_GROUND) return this.through(first, 0);
    const b = hashOf(second, this.trail.stamp);
    return b === NOT_GROUND ? this.through(second, 1) : this.bucket(mix(a, b));
  }

  find(...keys: Term[]): Cell | null {
    let hash = 0;
    for (let i = 0; i < keys.length; i++) {
      const part = hashOf(keys[i], this.trail.stamp);
      if (part === NOT_GROUND) return this.through(keys[i], i);
      hash = mix(hash, part);
    }
    return this.bucket(hash);
  }

  /** Enters the newest constraint, if its key is ground. */
  add(constraint: Stored): void {
    const slot = this.slotOf(constraint);
    if (slot >= 0) this.set(slot, new Cell(constraint, firstAlive(this.table[slot])));
  }

  /** Enters a constraint after a variable in its key was bound, if the key is now ground. */
  addLate(constraint: Stored): void {
    const slot = this.slotOf(constraint);
    if (slot < 0) return;
    let before: Cell | null = null;
    let at = firstAlive(this.table[slot]);
    for (let i = 0; at !== null && at.constraint.age > constraint.age && i < FURTHEST; i++) {
      before = at;
      at = after(this.trail, at);
    }
    if (at?.constraint === constraint) return;
    if (before) relink(this.trail, before, new Cell(constraint, at));
    else this.set(slot, new Cell(constraint, at));
  }

  /** Starts afresh from all the store's constraints, newest first, with room for as many again. */
  rebuild(constraints: readonly Stored[]): void {
    const { table, tableAge, trail } = this;
    if (tableAge < trail.stamp) {
      trail.record({
        age: tableAge,
        undo: () => {
          this.table = table;
          this.tableAge = tableAge;
        },
      });
    }
    let size = LEAST_SIZE;
    while (size < 2 * constraints.length) size *= 2;
    this.table = new Array(size).fill(null);
    this.tableAge = trail.clock;
    for (let i = constraints.length - 1; i >= 0; i--) this.add(constraints[i]);
  }

  private slotOf({ args }: Stored): number {
    const { positions } = this;
    let hash = 0;
    for (let i = 0; i < positions.length; i++) {
      const part = hashOf(args[positions[i]], this.trail.stamp);
      if (part === NOT_GROUND) return -1;
      hash = mix(hash, part);
    }
    return spread(hash) & (this.table.length - 1);
  }

  private bucket(hash: number): Cell | null {
    const slot = spread(hash) & (this.table.length - 1);
    const head = this.table[slot];
    if (head === null || head.constraint.alive) return head;
    this.set(slot, firstAlive(head));
    return this.table[slot];
  }

  private through(key: Term, i: number): Cell | null {
    const term = deref(key);
    const variable = term instanceof Var ? term : variablesOf(term, 1).at(0);
    // Only a cyclic term has neither a hash nor a variable.
    if (!variable) return this.store.all.first();
    const chain = findChain(variable, this.store.firstSlot + this.positions[i]);
    return chain === null ? null : chain.first();
  }

  private set(slot: number, cell: Cell | null): void {
    if (this.tableAge < this.trail.stamp) this.recordSlot(slot);
    this.table[slot] = cell;
  }

  private recordSlot(slot: number): void {
    const { table } = this;
    const head = table[slot];
    // A constraint younger than the choice got there by a change that is already recorded.
    const age = Math.max(this.tableAge, head === null ? 0 : head.constraint.age);
    if (age >= this.trail.stamp) return;
    this.trail.record({
      age,
      undo() {
        table[slot] = head;
      },
    });
  }
}
