import { exceptionOf } from '../machine/exceptions.js';
import type { Outcome, Procedure } from '../machine/frames.js';
import type { Machine } from '../machine/machine.js';
import type { Choice } from '../machine/trail.js';
import { Halt, NO_RULE } from '../terms/faults.js';
import type { Term } from '../terms/terms.js';
import type { Engine } from './engine.js';
import { uncaught } from './messages.js';

/** Runs the goals that JavaScript gives, each as a transaction on the store. */
export class Session {
  running = false;
  /** Set by `Speculation` while no choice is open, and unset when any other call begins. */
  isQuiet = false;
  /** The choices that outlast a call, oldest first: those of marks, and of queries that are paused. */
  readonly open: Choice[] = [];
  /** Called when a call has ended well. If it throws, the call is taken back. */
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
    if (!this.advance(base, goal, a, b, c, d)) return false;
    if (this.onSettled === undefined) this.keep(base);
    else {
      this.prune(base);
      this.report(base);
      this.machine.trail.omit(base);
    }
    this.machine.trail.recycle(base);
    return true;
  }

  refuseReentry(caller: string): void {
    if (this.running) throw new Error(`${caller}: the solver is in the middle of another call`);
  }

  begin(caller: string): Choice {
    const { trail } = this.machine;
    this.refuseReentry(caller);
    this.isQuiet = false;
    this.engine.monitor.reset();
    this.machine.rule = NO_RULE;
    trail.release();
    return trail.choose();
  }

  /** Keeps what was done since `base`, and drops its choices. */
  keep(base: Choice): void {
    this.prune(base);
    this.machine.trail.commit(base);
  }

  /** Tells the listener of what was done since `base`, and takes that back if the listener throws. */
  report(base: Choice): void {
    const { open } = this;
    try {
      this.onSettled?.();
    } catch (error) {
      // The listener may itself have opened marks, or closed one around the call.
      let choice: Choice | null = this.machine.trail.choice;
      while (choice !== null && choice !== base) choice = choice.previous;
      while (choice && (open.at(-1)?.stamp ?? 0) >= base.stamp) open.pop();
      if (choice) this.machine.trail.unwind(base);
      throw error;
    }
  }

  /** Drops the choices made after `base`, which may run their clean-up goals. */
  private prune(base: Choice): void {
    const { trail } = this.machine;
    if (trail.observer === undefined) trail.keep(base);
    else this.advance(base, this.cutTo(base));
  }

  private cutTo(base: Choice): Procedure {
    return () => {
      this.machine.trail.locked = 0;
      this.machine.trail.cut(base);
      return true;
    };
  }

  /** Runs a goal, or without one backtracks, to a solution. If there is none, `base` is restored. */
  advance(base: Choice, goal?: Procedure, a?: Term, b?: Term, c?: Term, d?: Term): boolean {
    this.running = true;
    try {
      const first: Outcome = goal ? goal(0, a as Term, b as Term, c as Term, d as Term) : false;
      const solved = first === true || this.machine.finish(base, first, 0) !== false;
      if (solved) this.machine.trail.accept(base.stamp);
      this.running = false;
      return solved;
    } catch (error) {
      return this.abort(base, error);
    }
  }

  private abort(base: Choice, error: unknown): boolean {
    const { trail } = this.machine;
    this.machine.abandon();
    if (error instanceof Halt) {
      this.onAbort?.();
      return this.advance(base, this.cutTo(base));
    }
    let exception: ReturnType<typeof exceptionOf>;
    try {
      // The ball is copied while the bindings in it still stand.
      exception = exceptionOf(trail, error);
    } finally {
      trail.unwind(base);
      this.onAbort?.();
      this.running = false;
    }
    throw uncaught(this.engine, exception);
  }
}
