import { ints, longer } from '@equiv/union-find/kernel';
import type { EGraph } from '../core/egraph.js';
import { compile } from '../match/compile.js';
import type { Sink } from '../match/plan.js';
import { Snapshot } from '../match/snapshot.js';
import type { Limits } from './limits.js';
import type { Rewrite } from './rewrite.js';
import type { Scheduler } from './scheduler.js';

/** The numbers in a batch of matches, which is small enough to stay in the processor's cache. */
const BATCH = 4096;

/** Carries out iterations. It is also the sink for the matches of the rule whose turn it is. */
export class Runner<T, D> implements Sink {
  buffer = ints(64);
  length = 0;
  private rewrite!: Rewrite<T, D>;
  /** The most matches that the rule may have. Under a finite allowance they are all held back. */
  private allowance = Infinity;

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
    const { limits, scheduler } = this;
    if (graph.size >= this.compileAt) this.compileMatchers();
    const snapshot = new Snapshot(graph);
    for (const [rule, rewrite] of this.rewrites.entries()) {
      this.allowance = scheduler.allowance(rule, iteration);
      if (this.allowance === 0) continue;
      this.rewrite = rewrite;
      this.length = 0;
      rewrite.matcher(snapshot, rewrite.since, this);
      if (limits.expired()) break;
      if (this.overflows()) {
        scheduler.exceeded(rule, iteration);
        continue;
      }
      if (!rewrite.apply(this.buffer, this.length, limits)) break;
      if (rewrite.pure) rewrite.since = snapshot.clock + 1;
    }
    this.rebuild();
  }

  /** Rebuilds within the limits. */
  rebuild(): void {
    const { limits } = this;
    this.egraph.settle((mayAdd) => limits.spend(16) || (mayAdd && limits.refuses(1)));
  }

  pause(): boolean {
    const { rewrite, limits } = this;
    if (limits.expired() || this.overflows()) return true;
    if (this.allowance === Infinity && this.buffer.length >= BATCH) {
      if (!rewrite.apply(this.buffer, this.length, limits)) return true;
      this.length = 0;
    }
    const needed = this.length + rewrite.width;
    if (needed > this.buffer.length) this.buffer = longer(this.buffer, needed);
    return false;
  }

  private overflows(): boolean {
    return this.length > this.allowance * this.rewrite.width;
  }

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
