import type { Mark } from './kernel/marks.js';
import { Partition } from './partition.js';

/** The functions that the compiler's `undo` option adds to a module. */
export interface UndoRules<Store> {
  $checkpoint(store: Store): Mark;
  $rollback(store: Store, mark: Mark): void;
  $commit(store: Store, mark: Mark): void;
}

/** A partition whose rules were compiled with undo. The rules restore the forest; this, the counts. */
export abstract class UndoablePartition extends Partition {
  readonly #store: unknown;
  readonly #rules: UndoRules<unknown>;
  /** `made` and `joins` at each open mark, by depth. */
  readonly #counts: number[] = [];

  /** @internal */
  constructor(store: unknown, rules: UndoRules<unknown>) {
    super();
    this.#store = store;
    this.#rules = rules;
  }

  /** Opens a mark. Marks nest, and changes are logged only while one is open. */
  checkpoint(): Mark {
    const mark = this.#rules.$checkpoint(this.#store);
    this.#counts[2 * mark.depth] = this.made;
    this.#counts[2 * mark.depth + 1] = this.joins;
    return mark;
  }

  /**
   * Undoes every `make` and `union` since the mark, and closes it and the marks inside it.
   * @throws RangeError if the mark is closed or is another object's
   */
  rollback(mark: Mark): void {
    this.#rules.$rollback(this.#store, mark);
    this.made = this.#counts[2 * mark.depth];
    this.joins = this.#counts[2 * mark.depth + 1];
  }

  /**
   * Closes the mark and those inside it, keeping the changes. An outer mark can still undo them.
   * @throws RangeError if the mark is closed or is another object's
   */
  commit(mark: Mark): void {
    this.#rules.$commit(this.#store, mark);
  }
}
