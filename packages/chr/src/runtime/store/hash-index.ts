import type { Trail } from '../machine/trail.js';
import { hashOf, mix, NOT_GROUND } from '../terms/hash.js';
import { deref, isCompound, type Term, Var } from '../terms/terms.js';
import { variablesOf } from '../terms/walk.js';
import { after, Cell, cellsOf, relink } from './chain.js';
import type { Store } from './store.js';
import type { Stored } from './stored.js';
import { Table } from './table.js';
import { findChain } from './watch.js';

/** A constraint whose key turns ground is put in order of age, but no further in than this. */
const FURTHEST = 256;

/**
 * Finds a store's constraints by the arguments at some positions: a ground key through a hash
 * table, any other through one of its variables. What it finds may also hold other keys.
 */
export class HashIndex {
  readonly #trail: Trail;
  readonly #store: Store;
  #table: Table;

  constructor(
    trail: Trail,
    store: Store,
    readonly positions: readonly number[],
  ) {
    this.#trail = trail;
    this.#store = store;
    this.#table = new Table(trail, 0);
  }

  /** `find` for an index of one position. */
  findOne(key: Term): Cell | null {
    if (this.#store.size === 0) return null;
    const hash = this.#hash(key);
    return hash === NOT_GROUND ? this.#through(key, 0) : this.#withHash(hash);
  }

  /** `find` for an index of two positions. */
  findTwo(first: Term, second: Term): Cell | null {
    if (this.#store.size === 0) return null;
    const a = this.#hash(first);
    if (a === NOT_GROUND) return this.#through(first, 0);
    const b = this.#hash(second);
    return b === NOT_GROUND ? this.#through(second, 1) : this.#withHash(mix(a, b));
  }

  /** `find` for an index of three positions. */
  findThree(first: Term, second: Term, third: Term): Cell | null {
    if (typeof first === 'object' || typeof second === 'object' || typeof third === 'object') {
      return this.find(first, second, third);
    }
    return this.#withHash(mix(mix(hashOf(first, 0), hashOf(second, 0)), hashOf(third, 0)));
  }

  /** Any term with the hash of a key will do in its place, so emitted code passes a constant's hash. */
  find(...keys: Term[]): Cell | null {
    if (this.#store.size === 0) return null;
    let hash = 0;
    for (let i = 0; i < keys.length; i++) {
      const part = this.#hash(keys[i]);
      if (part === NOT_GROUND) return this.#through(keys[i], i);
      hash = mix(hash, part);
    }
    return this.#withHash(hash);
  }

  /** Enters the newest constraint, if its key is ground. It is the cell itself if `inPlace`. */
  add(constraint: Stored, inPlace: boolean): void {
    const hash = this.#hashFor(constraint);
    if (hash === NOT_GROUND) return;
    const table = this.#table;
    const slot = table.slotOf(hash);
    const cell = inPlace ? constraint : new Cell(constraint, null);
    cell.next = table.first(slot);
    table.put(slot, hash, cell);
    if (table.full) this.rebuild(false);
  }

  /** Enters a constraint after a variable in its key was bound, if the key is now ground. */
  addLate(constraint: Stored): void {
    const hash = this.#hashFor(constraint);
    if (hash === NOT_GROUND) return;
    let before: Cell | null = null;
    let at = this.#withHash(hash);
    for (let i = 0; at !== null && at.constraint.age > constraint.age && i < FURTHEST; i++) {
      before = at;
      at = after(this.#trail, at);
    }
    if (at?.constraint === constraint) return;
    if (before) relink(this.#trail, before, new Cell(constraint, at));
    else this.add(constraint, false);
  }

  rebuild(sweep: boolean): void {
    const table = this.#table;
    this.#table = table.rebuilt(sweep);
    if (table.age < this.#trail.stamp) this.#trail.record(this, table, 0, table.age);
  }

  undo(table: Table): void {
    this.#table = table;
  }

  #hash(key: Term): number {
    const trail = this.#trail;
    if (typeof key === 'object') {
      if (key instanceof Var && key.value === undefined) return NOT_GROUND;
      if (trail.misfiled && isCompound(deref(key))) return NOT_GROUND;
    }
    return hashOf(key, trail.stamp);
  }

  #hashFor(constraint: Stored): number {
    const { positions } = this;
    let hash = 0;
    for (let i = 0; i < positions.length; i++) {
      const part = this.#hash(constraint.at(positions[i]));
      if (part === NOT_GROUND) return part;
      hash = mix(hash, part);
    }
    return hash;
  }

  #withHash(hash: number): Cell | null {
    return this.#table.first(this.#table.slotOf(hash));
  }

  #through(key: Term, i: number): Cell | null {
    const term = deref(key);
    const variable =
      term instanceof Var ? term : this.#trail.misfiled ? undefined : variablesOf(term, 1).at(0);
    // A cyclic term has neither a hash nor a variable, and after `setarg` neither can be trusted.
    if (!variable) return cellsOf(this.#store.objects().reverse());
    const chain = findChain(variable, this.#store.firstSlot + this.positions[i]);
    return chain === null ? null : chain.first();
  }
}
