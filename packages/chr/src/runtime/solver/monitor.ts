import type { Stored } from '../store/stored.js';
import { toTree } from '../terms/trees.js';
import type { Engine } from './engine.js';
import { StepLimitError } from './errors.js';

/** With `maxSteps`, Prolog may make this many calls, and a thousand more for each step allowed. */
const FREE_CALLS = 10_000_000;

/** Counts a call's work against `maxSteps`, and tells the listeners of it. */
export class Monitor {
  /** Whether emitted code has to report its firings. */
  watched: boolean;
  /** While a listener runs, the active constraint, if it is not in its store. */
  unstored: Stored | undefined;
  /** Set while directives run, to refuse the rules. */
  refusal: ((active: Stored) => never) | undefined;
  /** Set while a goal has a time limit, to throw when that has passed. */
  alarm: (() => void) | undefined;
  readonly #engine: Engine;
  /** The firings of each rule in this call. */
  #counts: number[] = [];
  #steps = 0;
  #calls = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.watched = engine.options.onFire !== undefined || engine.options.maxSteps !== undefined;
  }

  /** Starts the count for a new call. */
  reset(): void {
    if (this.#steps > 0) this.#counts = [];
    this.#steps = this.#calls = 0;
  }

  poll(calls: number): void {
    const { onProgress, maxSteps = Number.POSITIVE_INFINITY } = this.#engine.options;
    onProgress?.();
    this.alarm?.();
    this.#calls += calls;
    const most = FREE_CALLS + 1000 * maxSteps;
    if (this.#calls > most) this.#stop(`stopped after about ${most} calls of Prolog goals`);
  }

  /** Counts a firing and tells the listener. `heads` are in the order written. */
  fire(index: number, heads: Stored[]): void {
    const engine = this.#engine;
    const { maxSteps, onFire } = engine.options;
    const youngest = (): Stored => heads.reduce((a, b) => (b.age > a.age ? b : a));
    this.refusal?.(youngest());
    if (this.#steps === maxSteps) this.#stop(`stopped after ${maxSteps} rule firings`);
    this.#steps++;
    this.#counts[index] = (this.#counts[index] ?? 0) + 1;
    if (!onFire) return;
    const { name, kept, file, line, span } = engine.program.rules[index];
    const names = engine.names();
    const terms = heads.map(({ term }) => toTree(term, names));
    this.unstored = youngest().age === engine.machine.trail.clock ? youngest() : undefined;
    try {
      onFire({
        rule: name,
        file,
        line,
        span,
        kept: terms.slice(0, kept),
        removed: terms.slice(kept),
      });
    } finally {
      this.unstored = undefined;
    }
  }

  #stop(reason: string): never {
    const firings = this.#engine.program.rules
      .map(({ name }, i) => ({ rule: name, count: this.#counts[i] }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.count - a.count);
    throw new StepLimitError(reason, firings);
  }
}
