import { NONE } from '@equiv/union-find/kernel';
import type { Bindings } from '../bindings.js';
import { STRIDE } from '../fold.js';
import { Cycles } from './cycles.js';
import { Graph } from './graph.js';

/** About how many steps of a walk it costs to put one node in the graph. */
const NODE_COST = 32;

/**
 * The occurs check. A small term is searched as it is bound. From the first that is not small, the
 * rest of a call's bindings are checked together, by one linear walk. If calls keep walking large
 * terms, so that a graph would have cost less, the graph answers for them.
 */
export class OccursCheck<T, L, V> {
  /** The first event that is not known to leave the terms finite, or `NONE`. */
  unchecked = NONE;
  private readonly bindings: Bindings<T, L, V>;
  private graph: Graph<T, L, V> | undefined = undefined;
  /** How many more steps of walking cost less than the graph would have. */
  private credit = 0;
  private longestWalk = 0;

  constructor(bindings: Bindings<T, L, V>) {
    this.bindings = bindings;
  }

  beforeBinding(root: number, term: T): void {
    this.credit += NODE_COST;
    if (this.unchecked === NONE && this.search(root, term, 2 * STRIDE) < 0) {
      this.unchecked = this.bindings.events;
    }
  }

  /** Whether the bindings have no cycle. */
  passes(): boolean {
    if (this.unchecked === NONE) return true;
    if (this.credit >= -NODE_COST * this.longestWalk ? this.walkFinds() : this.graphFinds()) {
      return false;
    }
    this.unchecked = NONE;
    return true;
  }

  /** Follows the bindings back to this many events. */
  truncate(events: number): void {
    if (this.unchecked >= events) this.unchecked = NONE;
    this.graph?.truncate(events);
  }

  /** The steps that are left after looking below a term; negative if `root` may be there. */
  private search(root: number, term: T, steps: number): number {
    const { adapter, variables, sets, terms } = this.bindings;
    const children = adapter.children(term);
    let left = steps - children.length;
    for (let i = 0; i < children.length && left >= 0; i++) {
      let child: T | undefined = children[i];
      const key = adapter.variableKey(child);
      if (key !== undefined) {
        const slot = variables.find(key);
        if (slot === NONE) continue;
        const found = sets.find(slot);
        if (found === root) return NONE;
        child = terms[found];
      }
      if (child !== undefined) left = this.search(root, child, left);
    }
    return left;
  }

  private walkFinds(): boolean {
    const cycles = new Cycles(this.bindings);
    const way = cycles.since(this.unchecked);
    this.credit -= cycles.fold.work;
    this.longestWalk = Math.max(this.longestWalk, cycles.fold.work);
    return way !== false;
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
