import { IntList } from '@equiv/union-find/kernel';
import type { EGraph } from '../core/egraph.js';
import { compile } from '../match/compile.js';
import { Snapshot } from '../match/snapshot.js';
import type { Limits } from './limits.js';
import type { Rewrite } from './rewrite.js';
import type { Scheduler } from './scheduler.js';

/** Carries out iterations. */
export class Runner<T, D> {
  private readonly found = new IntList();
  /** The rule whose turn it is. */
  private rewrite!: Rewrite<T, D>;
  /** The most numbers that its matches may take. If this is finite, they are all held back. */
  private room = Infinity;

  /** @param compileAt the number of nodes from which compiling the matchers pays */
  constructor(
    private readonly egraph: EGraph<T, D>,
    private readonly rewrites: readonly Rewrite<T, D>[],
    private readonly scheduler: Scheduler,
    private readonly limits: Limits,
    private compileAt: number,
  ) {}

  /** Matches every rule against the graph as it is now, applies the matches, and rebuilds. */
  iterate(iteration: number): void {
    const { graph } = this.egraph;
    const { limits, scheduler, found } = this;
    if (graph.size >= this.compileAt) this.compileMatchers();
    graph.compact();
    const snapshot = new Snapshot(graph);
    for (const [rule, rewrite] of this.rewrites.entries()) {
      this.rewrite = rewrite;
      this.room = scheduler.allowance(rule, iteration) * rewrite.width;
      if (this.room === 0) continue;
      found.length = 0;
      rewrite.matcher(snapshot, rewrite.since, found, this.pause);
      if (limits.expired() || limits.reached) break;
      if (found.length > this.room) {
        scheduler.exceeded(rule, iteration);
        continue;
      }
      if (!rewrite.apply(found, limits)) break;
      if (rewrite.pure) rewrite.since = snapshot.clock + 1;
    }
    this.rebuild();
  }

  /** Rebuilds within the limits. */
  rebuild(): void {
    const { limits } = this;
    this.egraph.settle((mayAdd) => limits.spend(16) || (mayAdd && limits.refuses(1)));
  }

  private readonly pause = (): boolean => {
    const { found, limits, room } = this;
    if (limits.expired() || found.length > room) return true;
    return room === Infinity && !this.rewrite.apply(found, limits);
  };

  private compileMatchers(): void {
    this.compileAt = Infinity;
    try {
      for (const rewrite of this.rewrites) {
        rewrite.matcher = compile(rewrite.plan) ?? rewrite.matcher;
      }
    } catch (error) {
      // A page may forbid making code from text, and the interpreted matchers then stay.
      if (error instanceof SyntaxError) throw error;
    }
  }
}
