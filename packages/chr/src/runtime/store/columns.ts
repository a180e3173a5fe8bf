import type { Trail } from '../machine/trail.js';
import { deref, type Term } from '../terms/terms.js';
import { isPlainlyGround } from '../terms/walk.js';
import { after } from './chain.js';
import type { HashIndex } from './hash-index.js';
import { Rows } from './rows.js';
import type { Store } from './store.js';
import { Stored } from './stored.js';

/** Keys up to this many times the number of constraints, and a few more, count as small. */
const SPARSEST = 16;
const ALWAYS_SMALL = 1024;

function isFlat(term: Term): boolean {
  return typeof term !== 'object' || isPlainlyGround(term);
}

/**
 * The part of a store that needs no objects: the ground constraints whose key is a small integer
 * that no other has. Each lies in the row of its key, with its first argument where the key would
 * be. Any other constraint is an object as usual, and one that comes to share its key is made an
 * object first, so a key's constraints are never in both places.
 */
export class Columns {
  /** How many constraints it holds. */
  size = 0;
  private spare: Stored;
  readonly rows: Rows;
  private readonly owner: number;
  private readonly index: HashIndex;
  private readonly arity: number;
  private readonly expected: number;

  /**
   * @param key the position of the key, in a store of at most four arguments
   * @param options keys below `capacity` count as small from the start. Changes that are to be
   *   told need objects
   * @param partner columns of the same arity to share rows with. Whichever comes second to a key
   *   that both want has an object
   */
  constructor(
    private readonly trail: Trail,
    private readonly store: Store,
    readonly key: number,
    options: { readonly capacity?: number | undefined; readonly onChange?: unknown },
    partner?: Columns,
  ) {
    this.rows = partner?.rows ?? new Rows(trail, store.arity);
    this.owner = this.rows.owners.push(this) - 1;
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
    const { rows, arity } = this;
    if (typeof key !== 'number' || key < 0 || key >= rows.count) return null;
    const { cells } = rows;
    const row = key * arity;
    const state = (cells[row] as number) - this.owner;
    if (state <= 0 || (state & 1) !== 0) return null;
    const position = this.key;
    view.age = state / 2;
    view.a1 = position === 0 ? key : cells[row + position];
    if (arity > 1) view.a2 = position === 1 ? key : cells[row + 1];
    if (arity > 2) view.a3 = position === 2 ? key : cells[row + 2];
    if (arity > 3) view.a4 = position === 3 ? key : cells[row + 3];
    return view;
  }

  /** Stores a constraint with this key and these dereferenced arguments, here if it fits. */
  insert(key: Term, a1: Term, a2: Term = 0, a3: Term = 0, a4: Term = 0): void {
    const { rows, arity } = this;
    const narrow =
      typeof a1 === 'number' &&
      typeof a2 === 'number' &&
      typeof a3 === 'number' &&
      typeof a4 === 'number' &&
      (a1 | 0) === a1 &&
      (a2 | 0) === a2 &&
      (a3 | 0) === a3 &&
      (a4 | 0) === a4;
    const fits =
      typeof key === 'number' &&
      key >= 0 &&
      (narrow || (isFlat(a1) && isFlat(a2) && isFlat(a3) && isFlat(a4))) &&
      (key < rows.count || this.grow(key)) &&
      (rows.cells[key * arity] as number) <= 0 &&
      (this.store.size === 0 || this.index.find(key) === null);
    if (!fits) {
      this.store.insert(a1, a2, a3, a4);
      return;
    }
    const row = key * arity;
    rows.save(row, rows.cells[row] as number);
    if (!narrow && rows.narrow) rows.widen();
    const { cells } = rows;
    if (arity > 1) cells[row + 1] = a2;
    if (arity > 2) cells[row + 2] = a3;
    if (arity > 3) cells[row + 3] = a4;
    cells[row + this.key] = a1;
    cells[row] = 2 * this.trail.clock++ + this.owner;
    this.size++;
  }

  /** Removes the constraint that has this key, and is here. */
  remove(key: number): void {
    const { rows } = this;
    const row = key * this.arity;
    rows.save(row, rows.cells[row] as number);
    rows.cells[row] = -2 * this.trail.clock;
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

  /** Takes in the store's objects that are all small integers, and fit by now. No choice may be open. */
  reclaim(): void {
    const { rows, store } = this;
    for (const stored of store.objects()) {
      const { args, age, settled } = stored;
      if (!settled || !args.every((arg) => typeof arg === 'number' && (arg | 0) === arg)) continue;
      const key = args[this.key] as number;
      const row = key * this.arity;
      if (key < 0 || (key >= rows.count && !this.grow(key)) || (rows.cells[row] as number) > 0)
        continue;
      const first = this.index.find(key);
      if (first?.constraint !== stored || after(this.trail, first) !== null) continue;
      store.remove(stored);
      this.insert(key, args[0], args[1], args[2], args[3]);
      rows.cells[row] = 2 * age + this.owner;
    }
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

  /** A set of its keys, to which each key is added again when its constraint may have changed. */
  watch(): Set<number> {
    const keys = new Set(this.list().map((constraint) => constraint.at(this.key) as number));
    this.rows.watchers = [...(this.rows.watchers ?? []), keys];
    return keys;
  }

  /** Makes a row for a key, if it counts as small. @noinline */
  grow(key: number): boolean {
    let held = this.store.size;
    for (const { size } of this.rows.owners) held += size;
    return key < this.expected + SPARSEST * held && this.rows.grow(key);
  }
}
