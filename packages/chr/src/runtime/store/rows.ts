import type { Trail } from '../machine/trail.js';
import type { Term } from '../terms/terms.js';

interface Cells {
  [cell: number]: Term;
  readonly length: number;
  fill(value: 0, start: number, end: number): unknown;
}

/** V8 keeps a longer array as a dictionary. */
const MOST_CELLS = 2 ** 25;
/** The latest time that a state of 32 bits can hold. */
export const LATEST_NARROW = 2 ** 30 - 1;
/** In a recorded change, in place of an owner. */
const NO_OWNER = 2;

/**
 * The array behind the columns of one store, or of two that take turns at a key. Each key has a row.
 * Its first cell is its state: twice the age of its constraint plus the owner, which is 0 or 1; or
 * if it has no constraint, minus twice the time since when that has been so.
 */
export class Rows {
  cells: Cells = new Int32Array(0);
  /** Whether the cells are 32-bit integers, which take half the memory and none of the collector's time. */
  narrow = true;
  /** The keys below this have a row. */
  count = 0;
  /** Each counts its constraints. */
  readonly owners: { size: number }[] = [];
  /** Each set collects the keys whose rows change. */
  watchers: Set<number>[] | undefined = undefined;
  /** The cells from here on have never been written. */
  end = 0;
  /** What `end` was when it was last recorded, and when that was. Rows past it need no record until the next choice. */
  private savedEnd = 0;
  private savedAt = 0;

  constructor(
    private readonly trail: Trail,
    private readonly width: number,
  ) {}

  /** Makes the row that starts at this cell ready to be changed. */
  save(row: number, state: number): void {
    const { trail } = this;
    if (this.watchers !== undefined) this.tell(row);
    if (trail.clock > LATEST_NARROW && this.narrow) this.widen();
    if ((state < 0 ? -state : state) >= 2 * trail.stamp && state !== 0) return;
    if (row >= this.savedEnd && this.isNew(row)) return;
    const owner = state > 0 ? state & 1 : NO_OWNER;
    const age = (state > 0 ? state - owner : 0 - state) / 2;
    const { cells, width } = this;
    for (let cell = width > 1 ? row + 1 : row; cell < row + width; cell++) {
      trail.record(this.undo, 4 * cell + owner, cells[cell], age);
    }
  }

  /** Exchanges the cells of a row for those that start at `at` in `others`. */
  swap(row: number, others: Int32Array, at: number): void {
    const { cells, owners, width } = this;
    const [state, other] = [cells[row] as number, others[at]];
    if (state > 0) owners[state & 1].size--;
    if (other > 0) owners[other & 1].size++;
    for (let i = 0; i < width; i++) {
      const cell = cells[row + i] as number;
      cells[row + i] = others[at + i];
      others[at + i] = cell;
    }
  }

  /** Makes a row for a key, unless there would be too many. */
  grow(key: number): boolean {
    const most = Math.floor(MOST_CELLS / this.width);
    if (key >= most) return false;
    const count = Math.min(most, Math.max(2 * this.count, key + 16));
    if (this.narrow) {
      const cells = new Int32Array(count * this.width);
      cells.set(this.cells as Int32Array);
      this.cells = cells;
    } else this.widen(count);
    this.count = count;
    return true;
  }

  /** Moves the cells to an array that holds any term, and has room for all the rows. */
  widen(count = this.count): void {
    const old = this.cells;
    const cells: Term[] = new Array(count * this.width);
    // A text first, so that V8 takes it for an array of anything from the start.
    cells[0] = '';
    cells.fill(0);
    for (let i = 0; i < old.length; i++) cells[i] = old[i];
    this.cells = cells;
    this.narrow = false;
  }

  /** For a row past `savedEnd`: whether it had never been written when the latest choice was made. */
  private isNew(row: number): boolean {
    const { trail } = this;
    if (row < this.end) return this.savedAt >= trail.stamp;
    if (this.savedAt < trail.stamp) {
      trail.record(this.shorten, this.end, this.savedEnd, this.savedAt);
      this.savedEnd = this.end;
      this.savedAt = trail.clock;
    }
    this.end = row + this.width;
    return true;
  }

  private tell(row: number): void {
    for (const keys of this.watchers ?? []) keys.add(row / this.width);
  }

  private vacate(row: number): void {
    if (this.watchers !== undefined) this.tell(row);
    const state = this.cells[row] as number;
    if (state > 0) this.owners[state & 1].size--;
  }

  /** @param place four times the cell, plus the owner that its row had */
  private readonly undo = (place: number, value: Term, age: number): void => {
    const cell = place >> 2;
    const owner = place & 3;
    const row = cell - (cell % this.width);
    this.vacate(row);
    if (owner !== NO_OWNER) this.owners[owner].size++;
    this.cells[cell] = value;
    this.cells[row] = owner === NO_OWNER ? 0 - 2 * age : 2 * age + owner;
  };

  private readonly shorten = (end: number, savedEnd: number, savedAt: number): void => {
    for (let row = end; row < this.end; row += this.width) this.vacate(row);
    this.cells.fill(0, end, this.end);
    this.end = end;
    this.savedEnd = savedEnd;
    this.savedAt = savedAt;
  };
}
