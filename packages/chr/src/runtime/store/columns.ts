import type { Trail } from '../machine/trail.js';
import { deref, type Term } from '../terms/terms.js';
import { isPlainlyGround } from '../terms/walk.js';
import type { HashIndex } from './hash-index.js';
import type { Store } from './store.js';
import { Stored } from './stored.js';

interface Cells {
  [cell: number]: Term;
  readonly length: number;
  fill(value: 0, start: number, end: number): unknown;
}

/** V8 keeps a longer array as a dictionary. */
const MOST_CELLS = 2 ** 25;
/** Keys up to this many times the number of constraints, and a few more, count as small. */
const SPARSEST = 16;
const ALWAYS_SMALL = 1024;
const LARGEST_NARROW = 2 ** 31 - 1;

function isNarrow(term: Term): boolean {
  return typeof term === 'number' && (term | 0) === term;
}

function isFlat(term: Term): boolean {
  return typeof term !== 'object' || isPlainlyGround(term);
}

/**
 * The part of a store that needs no objects: the ground constraints whose key is a small integer
 * that no other has. They lie in one array, indexed by the key. Any other constraint is an object
 * as usual, and one that comes to share its key is made an object first, so a key's constraints are
 * never in both places.
 */
export class Columns {
  /** How many constraints it holds. */
  size = 0;
  /**
   * A row of `arity` cells for each key. The cell of the key itself holds the constraint's age, or
   * if there is none, minus the time since when that has been so.
   */
  private cells: Cells = new Int32Array(0);
  /** Whether the cells are 32-bit integers, which take half the memory and none of the collector's time. */
  private narrow = true;
  private rows = 0;
  /** The cells from here on have never been written. */
  private end = 0;
  /** What `end` was when it was last recorded, and when that was. Rows past it need no record until the next choice. */
  private savedEnd = 0;
  private savedAt = 0;
  private spare: Stored;
  private readonly trail: Trail;
  private readonly store: Store;
  private readonly index: HashIndex;
  private readonly arity: number;
  private readonly expected: number;

  /**
   * @param key the position of the key, in a store of at most four arguments
   * @param options keys below `capacity` count as small from the start. Changes that are to be
   *   told need objects
   */
  constructor(
    trail: Trail,
    store: Store,
    readonly key: number,
    options: { readonly capacity?: number | undefined; readonly onChange?: unknown },
  ) {
    this.trail = trail;
    this.store = store;
    this.index = store.index(key);
    this.arity = store.arity;
    this.expected = options.onChange
      ? Number.NEGATIVE_INFINITY
      : Math.max(options.capacity ?? 0, ALWAYS_SMALL);
    this.spare = this.view();
    store.columns = this;
  }

  /** An object for `find` to fill. */
  view(): Stored {
    return new Stored(this.store, 0, '', '', '', '');
  }

  /** Fills `view` with the constraint that has this key, if it is here. */
  find(term: Term, view: Stored): Stored | null {
    const key = typeof term === 'object' ? deref(term) : term;
    if (typeof key !== 'number' || key < 0 || key >= this.rows) return null;
    const cells = this.cells;
    const arity = this.arity;
    const position = this.key;
    const row = key * arity;
    const age = cells[row + position] as number;
    if (age <= 0) return null;
    view.age = age;
    view.a1 = position === 0 ? key : cells[row];
    if (arity > 1) view.a2 = position === 1 ? key : cells[row + 1];
    if (arity > 2) view.a3 = position === 2 ? key : cells[row + 2];
    if (arity > 3) view.a4 = position === 3 ? key : cells[row + 3];
    return view;
  }

  /** Stores a constraint with this key and these dereferenced arguments, here if it fits. */
  insert(key: Term, a1: Term, a2: Term = 0, a3: Term = 0, a4: Term = 0): void {
    const narrow = isNarrow(a1) && isNarrow(a2) && isNarrow(a3) && isNarrow(a4);
    const flat = narrow || (isFlat(a1) && isFlat(a2) && isFlat(a3) && isFlat(a4));
    const row = flat && typeof key === 'number' ? this.claim(key) : -1;
    if (row < 0) {
      this.store.insert(a1, a2, a3, a4);
      return;
    }
    if (this.narrow && !narrow) this.widen();
    const cells = this.cells;
    const arity = this.arity;
    cells[row] = a1;
    if (arity > 1) cells[row + 1] = a2;
    if (arity > 2) cells[row + 2] = a3;
    if (arity > 3) cells[row + 3] = a4;
    cells[row + this.key] = this.trail.clock++;
    this.size++;
  }

  /** Removes the constraint that has this key, and is here. */
  remove(key: number): void {
    const row = key * this.arity;
    this.save(row);
    this.cells[row + this.key] = -this.trail.clock;
    this.size--;
  }

  /** Takes out the constraint whose key is that of `other`, as an object, if it is here. */
  evict(other: Stored): Stored | null {
    const found = this.find(other.at(this.key), this.spare);
    if (found === null) return null;
    this.spare = this.view();
    this.remove(found.at(this.key) as number);
    return found;
  }

  /** Its constraints, as objects that are in no store. */
  list(): Stored[] {
    const found: Stored[] = [];
    for (let key = 0, view = this.view(); found.length < this.size; key++) {
      if (this.find(key, view) === null) continue;
      found.push(view);
      view = this.view();
    }
    return found;
  }

  /** @param place the cell, or its complement if its row was empty */
  undo(place: number, value: Term, age: number): void {
    const cells = this.cells;
    const cell = place < 0 ? ~place : place;
    const ageCell = cell - (cell % this.arity) + this.key;
    this.size += Number(place >= 0) - Number((cells[ageCell] as number) > 0);
    cells[cell] = value;
    cells[ageCell] = place < 0 ? 0 - age : age;
  }

  private readonly ends = {
    undo: (end: number, savedEnd: number, savedAt: number): void => {
      for (let row = end; row < this.end; row += this.arity) {
        if ((this.cells[row + this.key] as number) > 0) this.size--;
      }
      this.cells.fill(0, end, this.end);
      this.end = end;
      this.savedEnd = savedEnd;
      this.savedAt = savedAt;
    },
  };

  /** The row for a new constraint, ready to be written, or -1 if it has to be an object. */
  private claim(key: number): number {
    if (key < 0 || (key >= this.rows && !this.grow(key))) return -1;
    const row = key * this.arity;
    if ((this.cells[row + this.key] as number) > 0) return -1;
    if (this.store.size > 0 && this.index.findOne(key) !== null) return -1;
    this.save(row);
    return row;
  }

  private save(row: number): void {
    const trail = this.trail;
    if (this.narrow && trail.clock > LARGEST_NARROW) this.widen();
    const cells = this.cells;
    const arity = this.arity;
    if (row >= this.end) {
      if (this.savedAt < trail.stamp) {
        trail.record(this.ends, this.end, this.savedEnd, this.savedAt);
        this.savedEnd = this.end;
        this.savedAt = trail.clock;
      }
      this.end = row + arity;
    }
    if (row >= this.savedEnd && this.savedAt >= trail.stamp) return;
    const state = cells[row + this.key] as number;
    const age = state < 0 ? -state : state;
    if (age >= trail.stamp) return;
    for (let i = 0; i < arity; i++) {
      if (i === this.key && arity > 1) continue;
      trail.record(this, state > 0 ? row + i : ~(row + i), cells[row + i], age);
    }
  }

  private grow(key: number): boolean {
    const most = Math.floor(MOST_CELLS / this.arity);
    if (key >= Math.min(most, this.expected + SPARSEST * (this.size + this.store.size))) {
      return false;
    }
    this.rows = Math.min(most, Math.max(2 * this.rows, key + 16));
    if (this.narrow) {
      const cells = new Int32Array(this.rows * this.arity);
      cells.set(this.cells as Int32Array);
      this.cells = cells;
    } else this.widen();
    return true;
  }

  /** Moves the cells to an array that holds any term, and has room for all the rows. */
  private widen(): void {
    const old = this.cells;
    const cells: Term[] = new Array(this.rows * this.arity);
    // A text first, so that V8 takes it for an array of anything from the start.
    cells[0] = '';
    cells.fill(0);
    for (let i = 0; i < old.length; i++) cells[i] = old[i];
    this.cells = cells;
    this.narrow = false;
  }
}
