import { ExplainingUnionFind, type Mark } from '@equiv/union-find';
import { NONE } from '@equiv/union-find/kernel';
import type { Bindings } from '../engine/bindings.js';
import type { Cause, History } from '../engine/history.js';

/**
 * The links between variables as a forest whose edges join the very variables that were made
 * equal. It lags behind the events until a proof is asked for, and then takes in only the new ones.
 */
export class ProofForest<T, V> {
  readonly sets = new ExplainingUnionFind<Cause>();
  private readonly bindings: Bindings<T, V>;
  private readonly history: History;
  /** A mark before each link that a rollback could undo, with the link's event. */
  private readonly marks: { readonly event: number; readonly mark: Mark }[] = [];
  private events = 0;

  constructor(bindings: Bindings<T, V>, history: History) {
    this.bindings = bindings;
    this.history = history;
  }

  /** @param settled how many events can no longer be undone */
  update(settled: number): void {
    const { bindings, history, sets, marks } = this;
    if (marks.length > 0 && marks[marks.length - 1].event < settled) {
      sets.commit(marks[0].mark);
      marks.length = 0;
    }
    for (; this.events < bindings.events; this.events++) {
      const event = this.events;
      const root = bindings.slotAt(event);
      if (bindings.term(root) !== undefined) continue;
      const cause = history.pairOf(root);
      // Before the first label, it does not matter which variables a link joined.
      const slot = cause === NONE ? root : history.first(cause) >> 1;
      const other = cause === NONE ? bindings.sets.above(root) : history.second(cause) >> 1;
      while (sets.size <= Math.max(slot, other)) sets.make();
      if (event >= settled) marks.push({ event, mark: sets.checkpoint() });
      sets.union(slot, other, cause);
    }
  }

  /** Follows the bindings back to this many events. */
  truncate(events: number): void {
    const { marks } = this;
    let mark: Mark | undefined;
    while (marks.length > 0 && marks[marks.length - 1].event >= events) mark = marks.pop()?.mark;
    if (mark) this.sets.rollback(mark);
    this.events = Math.min(this.events, events);
  }
}
