import { NONE } from '@equiv/union-find/kernel';
import type { Bindings } from './bindings.js';
import { Cycles, type Way } from './cycles.js';
import { STRIDE } from './fold.js';
import { Graph } from './occurs-graph.js';

/** About how many steps of a walk it costs to put one node in the graph. */
const NODE_COST = 8;

/**
 * The occurs check. A small term is searched as it is bound. From the first that is not small, the
 * rest of a call's bindings are checked together, by one linear walk. If calls keep walking large
 * terms, so that a graph would have cost less, the graph answers for them.
 */
export class OccursCheck<T, V> {
  /** The first event that is not known to leave the terms finite, or `NONE`. */
  unchecked = NONE;
  private readonly bindings: Bindings<T, V>;
  private graph: Graph<T, V> | undefined = undefined;
  /** How many more steps of walking cost less than the graph would have. */
  private credit = 0;
  private longestWalk = 0;

  constructor(bindings: Bindings<T, V>) {
    this.bindings = bindings;
  }

  beforeBinding(root: number, term: T): void {
    const children = this.bindings.adapter.children(term);
    if (children.length === 0 || this.unchecked !== NONE) return;
    this.credit += NODE_COST;
    if (this.search(root, children, 2 * STRIDE) < 0) this.unchecked = this.bindings.events;
  }

  /** The way to a cycle, if the bindings have one. */
  cycle(): Way<T> | false {
    if (this.unchecked === NONE) return false;
    const walks = this.credit >= -NODE_COST * this.longestWalk;
    const way = (walks || this.graphFinds()) && this.walk();
    if (!way) this.unchecked = NONE;
    return way;
  }

  /** Follows the bindings back to this many events. */
  truncate(events: number): void {
    if (this.unchecked >= events) this.unchecked = NONE;
    this.graph?.truncate(events);
  }

  /** The steps that are left after looking through some terms; negative if `root` may be there. */
  private search(root: number, terms: readonly T[], steps: number): number {
    const { bindings } = this;
    const { adapter } = bindings;
    let left = steps - terms.length;
    for (let i = 0; i < terms.length && left >= 0; i++) {
      let term: T | undefined = terms[i];
      const key = adapter.variableKey(term);
      if (key !== undefined) {
        const slot = bindings.slotOf(term, key);
        if (slot === NONE) continue;
        const found = bindings.sets.find(slot);
        if (found === root) return NONE;
        term = bindings.term(found);
        if (term === undefined) continue;
      }
      const children = adapter.children(term);
      if (children.length > 0) left = this.search(root, children, left);
    }
    return left;
  }

  private walk(): Way<T> | false {
    const cycles = new Cycles(this.bindings);
    const way = cycles.since(this.unchecked);
    this.credit -= cycles.fold.work;
    this.longestWalk = Math.max(this.longestWalk, cycles.fold.work);
    return way;
  }

  private graphFinds(): boolean {
    this.graph ??= new Graph(this.bindings);
    const { graph } = this;
    // The older events go in by themselves, so that they stay if the new ones are undone.
    graph.extend(this.unchecked);
    const { size } = graph;
    const found = !graph.extend(this.bindings.events);
    this.credit += NODE_COST * (graph.size - size);
    return found;
  }
}
