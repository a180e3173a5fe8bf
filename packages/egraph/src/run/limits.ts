import type { Graph } from '../core/graph.js';

declare const performance: { now(): number };

/** How many cheap steps pass between two looks at the clock. */
const STEPS_PER_LOOK = 256;

/** The limits that can be reached in the middle of an iteration. */
export class Limits {
  /** The limit that has been reached, if any. It is never cleared. */
  reached: 'nodes' | 'time' | undefined;
  private readonly started = performance.now();
  private steps = 0;

  constructor(
    private readonly graph: Graph,
    private readonly nodes: number,
    private readonly timeout: number,
  ) {}

  get elapsed(): number {
    return performance.now() - this.started;
  }

  /** Looks at the clock, and tells whether the time is up. */
  expired(): boolean {
    if (this.timeout === Infinity || this.elapsed < this.timeout) return false;
    this.reached ??= 'time';
    return true;
  }

  /** Like `expired`, for `steps` cheap steps: it looks at the clock only now and then. */
  spend(steps: number): boolean {
    this.steps += steps;
    if (this.steps < STEPS_PER_LOOK) return false;
    this.steps = 0;
    return this.expired();
  }

  /** Whether adding this many nodes would pass the limit, in which case the run must stop. */
  refuses(added: number): boolean {
    if (added === 0 || this.graph.size + added <= this.nodes) return false;
    this.reached ??= 'nodes';
    return true;
  }
}
