import { Bindings } from './bindings.js';
import { Fault, resourceError, Thrown } from './faults.js';
import { DEEPEST, Frame, type Outcome, type Step, SUSPENDED } from './frames.js';
import { type Declaration, Store } from './store.js';
import type { Stored } from './stored.js';
import { deref, hasShape, struct, type Term, Var } from './terms.js';
import type { Choice } from './trail.js';
import { toWake } from './wake.js';
import { copy } from './walk.js';

/** What `catch/3` leaves in the frames for an exception to find. */
export interface Handler {
  readonly choice: Choice;
  readonly catcher: Term;
  readonly recover: Step<[]>;
}

const FRAMES_PER_POLL = 1 << 10;

/** Runs goals: resumes frames, backtracks, wakes constraints and delivers exceptions. */
export class Machine extends Bindings {
  /** In order of declaration. */
  readonly stores: Store[] = [];
  /** Called now and then while a goal runs, with a rough count of the calls made since. */
  poll: ((calls: number) => void) | undefined;
  /** The most frames and choices that may be pending. */
  protected maxDepth = 10_000_000;
  private slots = 0;
  private calls = 0;
  private frames = 0;

  declare(declaration: Declaration): Store {
    const store = this.hiddenStore(declaration);
    this.stores.push(store);
    return store;
  }

  /** A store that the program cannot list. */
  hiddenStore(declaration: Declaration): Store {
    const store = new Store(this, declaration, this.slots);
    this.slots += declaration.modes.length;
    return store;
  }

  /** Suspends a step that found the stack too deep. */
  postpone<Args extends readonly unknown[]>(step: Step<Args>, args: Args): Outcome {
    this.calls += DEEPEST;
    this.frames += 16;
    return this.defer(step, args);
  }

  /** After the first branch of `choice` did not fail: leaves the second for backtracking. */
  keep<Args extends readonly unknown[]>(
    choice: Choice,
    first: Outcome,
    second: Step<Args>,
    args: Args,
  ): Outcome {
    if (first === true && this.choice !== choice) return true;
    choice.alternative = this.branch(second, args);
    return SUSPENDED;
  }

  /** Tries `attempt` on each item in turn, one for each time we backtrack. */
  each<T>(depth: number, items: Iterable<T>, attempt: Step<[T]>): Outcome {
    const iterator = items[Symbol.iterator]();
    const from = (level: number, first: T): Outcome => {
      for (let item = first; ; ) {
        const next = iterator.next();
        if (next.done) return attempt(level + 2, item);
        const choice = this.choose();
        const outcome = attempt(level + 2, item);
        if (outcome !== false) return this.keep(choice, outcome, from, [next.value]);
        if (!this.retreat(choice)) return false;
        item = next.value;
      }
    };
    const first = iterator.next();
    return !first.done && from(depth, first.value);
  }

  /** Wakes the constraints on the variables that were just bound. */
  settle(depth: number): Outcome {
    const { woken } = this;
    if (woken === null) return true;
    this.woken = null;
    return this.wake(depth + 3, toWake(this, woken), 0);
  }

  /** Wakes those constraints, and then takes a step. */
  settleThen<Args extends readonly unknown[]>(
    depth: number,
    step: Step<Args>,
    args: Args,
  ): Outcome {
    const outcome = this.settle(depth);
    return outcome === true ? step(depth + 1, ...args) : outcome && this.defer(step, args);
  }

  /** `left = right` as a goal. */
  equate(depth: number, left: Term, right: Term): Outcome {
    // Most often this gives a result to an unbound variable.
    const gives = left instanceof Var && left.value === undefined && !(right instanceof Var);
    if (!(gives ? this.bind(left, right) : this.unify(left, right))) return false;
    return this.woken === null || this.settle(depth);
  }

  /** `left \= right`. Terms also differ if unifying them makes a constraint fail. */
  differ(depth: number, left: Term, right: Term): boolean {
    const a = deref(left);
    const b = deref(right);
    if (typeof a !== 'object' && typeof b !== 'object') return a !== b;
    const choice = this.choose();
    let unified = this.unify(a, b);
    if (unified && this.woken !== null) {
      const base = this.ask(false);
      unified = this.answer(depth, base, this.settle(depth));
    }
    this.restore(choice);
    return !unified;
  }

  private readonly wake = (depth: number, constraints: Stored[], from: number): Outcome => {
    for (let i = from; i < constraints.length; i++) {
      const constraint = constraints[i];
      const { reactivate } = constraint.store;
      if (!constraint.alive || !reactivate) continue;
      const outcome = reactivate(depth, constraint);
      if (outcome === true) continue;
      if (i === constraints.length - 1) return outcome;
      return outcome && this.defer(this.wake, [constraints, i + 1]);
    }
    return true;
  };

  /** Begins a guard. With `locks`, it cannot bind any variable that exists now. */
  ask(locks: boolean): Choice {
    const base = this.choose();
    if (locks) this.locked = base.stamp;
    return base;
  }

  /** Takes the guard begun at `base` to its first solution, and tells whether it has one. */
  answer(depth: number, base: Choice, outcome: Outcome): boolean {
    if (outcome === false) this.restore(base);
    let holds = outcome === true;
    if (outcome === SUSPENDED) {
      // Frames cannot be saved past this call, so the guard needs some stack of its own.
      const frame = this.resume(null);
      holds = frame === null || this.run(base, frame, Math.min(depth + 8, DEEPEST - 100));
    }
    if (holds) this.commit(base);
    this.locked = base.locked;
    return holds;
  }

  /**
   * Runs from `start`, or from the latest choice if that is null, until success. On failure it
   * restores `base` and returns false.
   */
  run(base: Choice, start: Frame | null, depth = 0): boolean {
    let frame = start;
    for (;;) {
      while (frame === null) {
        const { choice } = this;
        this.restore(choice);
        if (choice === base) return false;
        frame = choice.alternative;
      }
      let outcome: Outcome;
      try {
        if (++this.frames > FRAMES_PER_POLL) this.report(frame);
        outcome = frame.run(depth);
      } catch (error) {
        this.resume(null);
        frame = this.handle(this.ballOf(error), frame);
        continue;
      }
      if (outcome === false) frame = null;
      else {
        frame = outcome === true ? frame.next : this.resume(frame.next);
        if (frame === null) return true;
      }
    }
  }

  /** The step between a condition that was suspended and its then branch. */
  readonly committing = (_depth: number, choice: Choice): Outcome => {
    this.commit(choice);
    return true;
  };

  /** The last step of the goal of `catch/3`. Its frame marks how far the handler reaches. */
  readonly leaveCatch = (_depth: number, { choice }: Handler): Outcome => {
    if (this.choice === choice) this.commit(choice);
    return true;
  };

  private report(current: Frame): void {
    const calls = this.calls + this.frames;
    this.calls = 0;
    this.frames = 0;
    this.poll?.(calls);
    // Counting takes as long as there is to count, so it waits for a fair share of new frames.
    if (this.saved < this.maxDepth / 8) return;
    this.saved = 0;
    let pending = 0;
    for (let frame = current.next; frame !== null; frame = frame.next) pending++;
    for (let choice = this.choice.previous; choice !== null; choice = choice.previous) pending++;
    if (pending > this.maxDepth) throw resourceError('stack');
  }

  private ballOf(error: unknown): Term {
    if (error instanceof Thrown) return copy(this, error.ball);
    if (error instanceof RangeError && EXHAUSTED.test(error.message)) {
      return this.ballOf(resourceError('memory'));
    }
    if (!(error instanceof Fault)) throw error;
    const { formal, culprit } = error;
    const context = !culprit
      ? this.variable()
      : hasShape(formal, 'existence_error', 2) && deref(formal.args[0]) === 'procedure'
        ? culprit
        : struct('context', struct(':', 'system', culprit), this.variable());
    return copy(this, struct('error', formal, context));
  }

  /** The frame that recovers from an exception raised in `from`. */
  private handle(ball: Term, from: Frame): Frame {
    for (let frame: Frame | null = from.next; frame !== null; frame = frame.next) {
      if (frame.step !== this.leaveCatch) continue;
      const { choice, catcher, recover } = frame.args[0] as Handler;
      this.restore(choice);
      if (!this.unifiable(catcher, ball)) continue;
      const recovery = new Frame(recover, []);
      const binding = new Frame((depth) => this.equate(depth, catcher, ball), []);
      binding.next = recovery;
      recovery.next = frame.next;
      return binding;
    }
    throw new Thrown(ball);
  }
}

/** How engines say that the stack, an integer, a string, an array or a map cannot grow. */
const EXHAUSTED =
  /call stack|BigInt.* (size|large|big)|Invalid (string|array) length|maximum size/i;
