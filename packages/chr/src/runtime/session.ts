import type { Engine } from './engine.js';
import { Halt, Thrown } from './faults.js';
import { Frame } from './frames.js';
import { uncaught } from './messages.js';
import type { Procedure } from './prolog/builtin.js';
import type { Term } from './terms.js';
import type { Choice } from './trail.js';

/** Runs the goals that JavaScript gives, each as a transaction on the store. */
export class Session {
  private running = false;
  /** The first choice of each goal that can still be asked for another solution, oldest first. */
  private readonly open: Choice[] = [];

  constructor(private readonly m: Engine) {}

  /** Runs a goal to its first solution and keeps its effects. */
  once(caller: string, procedure: Procedure, args: readonly Term[]): boolean {
    const base = this.begin(caller);
    const solved = this.advance(base, new Frame(procedure, args));
    if (solved) this.m.commit(base);
    return solved;
  }

  /** Pauses at each solution. If it is left there, that solution's effects are kept. */
  *solutions(caller: string, goal: Term): Generator<void, void> {
    const { m, open } = this;
    const base = this.begin(caller);
    const level = open.push(base) - 1;
    let paused = false;
    try {
      for (
        let frame: Frame | null = new Frame(m.interpreter.call, [goal]);
        this.advance(base, frame);
        frame = null
      ) {
        const { choice } = m;
        paused = true;
        yield;
        this.refuseReentry(caller);
        if (open[level] !== base) throw new Error(`${caller}: an enclosing query has moved on`);
        // Queries begun since, and left open, are over.
        open.length = level + 1;
        m.cut(choice);
        paused = false;
      }
    } finally {
      if (open[level] === base && !this.running) {
        open.length = level;
        if (paused) m.commit(base);
      }
    }
  }

  private refuseReentry(caller: string): void {
    if (this.running) throw new Error(`${caller}: the solver is in the middle of another call`);
  }

  private begin(caller: string): Choice {
    this.refuseReentry(caller);
    this.m.resetSteps();
    this.m.release();
    return this.m.choose();
  }

  private advance(base: Choice, frame: Frame | null): boolean {
    const { m } = this;
    this.running = true;
    try {
      return m.run(base, frame);
    } catch (error) {
      m.output = m.userOutput;
      if (error instanceof Halt) {
        m.cut(base);
        m.locked = 0;
        return true;
      }
      m.restore(base);
      throw error instanceof Thrown ? uncaught(m, error.ball) : error;
    } finally {
      this.running = false;
    }
  }
}
