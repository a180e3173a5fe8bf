// What has to hear of a cut: the goals of setup_call_cleanup/3, and comparisons that still wait.

import { type Outcome, SUSPENDED } from '../runtime/machine/frames.js';
import type { Machine } from '../runtime/machine/machine.js';
import type { Choice, Observer } from '../runtime/machine/trail.js';
import type { Engine } from '../runtime/solver/engine.js';
import { brief } from '../runtime/solver/messages.js';
import { unsupported } from '../runtime/terms/faults.js';
import type { Term } from '../runtime/terms/terms.js';
import type { Delays } from './delays.js';
import type { Interpreter } from './interpreter.js';

/** A goal to run once the choice with this stamp is gone. */
interface Cleanup {
  readonly stamp: number;
  readonly goal: Term;
}

export class Commitments implements Observer {
  readonly #machine: Machine;
  /** Oldest first. */
  #cleanups: Cleanup[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly interpreter: Interpreter,
    private readonly delays: Delays,
  ) {
    this.#machine = engine.machine;
  }

  /** Calls a goal, and `cleanup` when that has no more solutions, is cut, or throws. */
  withCleanup(goal: Term, cleanup: Term): Outcome {
    const m = this.#machine;
    const choice = m.trail.choose();
    m.trail.observer = this;
    this.#cleanups.push({ stamp: choice.stamp, goal: cleanup });
    m.defer(this.interpreter.call, [goal]);
    m.defer(this.#exit, [choice]);
    return m.keep(choice, SUSPENDED, this.#fail, []);
  }

  /** Puts off a comparison of clpfd until one of its variables is bound. */
  postpone(comparison: Term): void {
    this.#machine.trail.observer = this;
    this.delays.addComparison(comparison);
  }

  cut(kept: Choice): void {
    const { trail } = this.#machine;
    let oldest = trail.choice;
    if (oldest === kept) return;
    while (oldest.previous !== kept && oldest.previous !== null) oldest = oldest.previous;
    this.accept(oldest.stamp);
    trail.keep(kept);
    this.#runDue();
  }

  unwind(choice: Choice): void {
    const { trail } = this.#machine;
    const cleanups = this.#cleanups;
    for (let last = cleanups.at(-1); last && last.stamp > choice.stamp; last = cleanups.at(-1)) {
      // Its choice is gone already if another goal threw at the same cut.
      let open: Choice | null = trail.choice;
      while (open !== null && open.stamp > last.stamp) open = open.previous;
      if (open?.stamp === last.stamp) trail.restore(open);
      try {
        this.#runLast();
      } catch {
        // As in SWI-Prolog, the first exception is the one that goes on.
      }
    }
  }

  /** Without domains, comparisons that wait may contradict each other unnoticed. */
  accept(since: number): void {
    const comparison = this.delays.comparisonSince(since);
    if (comparison === undefined) return;
    const waiting = brief(this.engine, comparison);
    throw unsupported('solving with clpfd', `${waiting} still waits for its values`);
  }

  readonly #exit = (_depth: number, choice: Choice): true => {
    const { trail } = this.#machine;
    if (trail.choice === choice) trail.omit(choice);
    this.#runDue();
    return true;
  };

  readonly #fail = (): false => {
    this.#runDue();
    return false;
  };

  #runDue(): void {
    while ((this.#cleanups.at(-1)?.stamp ?? 0) > this.#machine.trail.stamp) this.#runLast();
  }

  #runLast(): void {
    const due = this.#cleanups.pop() as Cleanup;
    // The goal's own cuts must not start those that are due after it.
    const others = this.#cleanups;
    this.#cleanups = [];
    try {
      this.#machine.interject((depth) => this.interpreter.call(depth, due.goal));
    } finally {
      this.#cleanups = others;
    }
  }
}
