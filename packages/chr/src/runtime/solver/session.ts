import { exceptionOf, Halt } from '../machine/faults.js';
import type { Outcome, Procedure } from '../machine/frames.js';
import type { Machine } from '../machine/machine.js';
import type { Choice } from '../machine/trail.js';
import type { Term } from '../terms/terms.js';
import type { Engine } from './engine.js';
import { uncaught } from './messages.js';

/** Runs the goals that JavaScript gives, each as a transaction on the store. */
export class Session {
  running = false;
  /** The choices that outlast a call, oldest first: those of marks, and of queries that are paused. */
  readonly open: Choice[] = [];
  /** Called when a call has ended well. */
  onSettled: (() => void) | undefined;
  /** Called when an exception has ended a call. */
  onAbort: (() => void) | undefined;
  private readonly engine: Engine;
  private readonly machine: Machine;

  constructor(engine: Engine) {
    this.engine = engine;
    this.machine = engine.machine;
  }

  /** Runs a goal of up to four arguments to its first solution, and keeps its effects. */
  once(caller: string, goal: Procedure, a?: Term, b?: Term, c?: Term, d?: Term): boolean {
    const base = this.begin(caller);
    const solved = this.advance(base, goal, a, b, c, d);
    if (solved) this.end(base);
    this.machine.trail.recycle(base);
    return solved;
  }

  refuseReentry(caller: string): void {
    if (this.running) throw new Error(`${caller}: the solver is in the middle of another call`);
  }

  begin(caller: string): Choice {
    const { trail } = this.machine;
    this.refuseReentry(caller);
    this.engine.monitor.reset();
    trail.release();
    return trail.choose();
  }

  /** Keeps what was done since `base`. */
  end(base: Choice): void {
    this.machine.trail.commit(base);
    this.onSettled?.();
  }

  /** Runs a goal, or without one backtracks, to a solution. If there is none, `base` is restored. */
  advance(base: Choice, goal?: Procedure, a?: Term, b?: Term, c?: Term, d?: Term): boolean {
    this.running = true;
    try {
      const first: Outcome = goal ? goal(0, a as Term, b as Term, c as Term, d as Term) : false;
      const solved = first === true || this.machine.finish(base, first, 0) !== false;
      this.running = false;
      return solved;
    } catch (error) {
      return this.abort(base, error);
    }
  }

  private abort(base: Choice, error: unknown): true {
    const { trail } = this.machine;
    this.running = false;
    this.machine.abandon();
    this.onAbort?.();
    if (error instanceof Halt) {
      trail.cut(base);
      trail.locked = 0;
      return true;
    }
    let exception: ReturnType<typeof exceptionOf>;
    try {
      // The ball is copied while the bindings in it still stand.
      exception = exceptionOf(trail, error);
    } finally {
      trail.restore(base);
    }
    throw uncaught(this.engine, exception);
  }
}
