import { IntList, NONE, Paths, UndoableSets } from '@equiv/union-find/kernel';
import type { Bindings } from '../engine/bindings.js';
import type { History } from '../engine/history.js';

/**
 * The links between variables as a forest whose edges join the very variables that were made
 * equal. It lags behind the events until a proof is asked for, and then takes in only the new ones.
 */
export class ProofForest<T, V> {
  private readonly sets = new UndoableSets('now');
  private readonly paths = new Paths(this.sets);
  /** For each open scope of `sets`, the event whose link began it. */
  private readonly scopes = new IntList();
  private events = 0;

  constructor(
    private readonly bindings: Bindings<T, V>,
    private readonly history: History,
  ) {}

  /** @param settled how many events can no longer be undone */
  update(settled: number): Paths {
    const { bindings, history, sets, scopes } = this;
    if (scopes.length > 0 && scopes.items[scopes.length - 1] < settled) {
      sets.commit(0);
      scopes.length = 0;
    }
    for (; this.events < bindings.events; this.events++) {
      const root = bindings.slotAt(this.events);
      if (bindings.term(root) !== undefined) continue;
      const cause = history.pairOf(root);
      // Before the first label, it does not matter which variables a link joined.
      const slot = cause === NONE ? root : history.first(cause) >> 1;
      const other = cause === NONE ? bindings.sets.above(root) : history.second(cause) >> 1;
      while (sets.size <= Math.max(slot, other)) sets.make();
      if (this.events >= settled) {
        scopes.push(this.events);
        sets.open();
      }
      sets.union(slot, other, cause);
    }
    return this.paths;
  }

  /** Follows the bindings back to this many events. */
  truncate(events: number): void {
    const { scopes } = this;
    const open = scopes.length;
    while (scopes.length > 0 && scopes.items[scopes.length - 1] >= events) scopes.length--;
    if (scopes.length < open) this.sets.rollback(scopes.length);
    this.events = Math.min(this.events, events);
  }
}
