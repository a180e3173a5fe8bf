import type { Cell } from '../store/chain.js';
import { wokenBy } from '../store/wake.js';
import { NO_RULE, resourceError } from '../terms/faults.js';
import { loosen } from '../terms/loosen.js';
import { type Cons, nil, type Term, Var } from '../terms/terms.js';
import { DEEPEST, Frame, Frames, type Outcome, type Step, SUSPENDED } from './frames.js';
import { lock } from './locks.js';
import { type Choice, Trail } from './trail.js';
import { unify } from './unify.js';

const FRAMES_PER_POLL = 1 << 10;
const TURNS_PER_POLL = 1 << 15;
/** V8 discards optimized code when it first takes a branch, so the first poll comes before there is any. */
const FIRST_TURNS = 1 << 8;

/** Runs goals: resumes frames, backtracks and wakes constraints. */
export class Machine {
  readonly trail = new Trail();
  /** What the call before a resumed frame gave: `true`, its first result, or after `attempt`, `false`. */
  outcome: Outcome = true;
  /** What the procedure that is being resumed has saved. */
  saved: readonly unknown[] = [];
  /** The results after the first of the procedure that has just returned. */
  readonly results: Term[] = ['', '', ''];
  /** The rule to blame if the goal that is running fails, by its place in the program. */
  rule = NO_RULE;
  /** Gives the frame that recovers from an exception raised in `from`, or throws. */
  recover: ((error: unknown, from: Frame) => Frame) | undefined;
  private readonly frames = new Frames();
  private readonly poll: (calls: number) => void;
  private readonly maxDepth: number;
  /** How many more turns loops may take before the next poll. */
  private fuel = FIRST_TURNS;
  private allowed = FIRST_TURNS;
  private calls = 0;
  private resumed = 0;

  /**
   * @param poll is called now and then while a goal runs, with a rough count of the calls made since
   * @param maxDepth the most frames and choices that may be pending
   */
  constructor(poll: (calls: number) => void, maxDepth: number) {
    this.poll = poll;
    this.maxDepth = maxDepth;
  }

  /** Counts a turn of a loop, which never comes back to the machine, where a long call can be stopped. */
  turn(): void {
    if (--this.fuel >= 0) return;
    const turns = this.allowed;
    this.fuel = this.allowed = TURNS_PER_POLL;
    this.poll(turns);
  }

  /** Saves a step to run once the suspended call has succeeded. */
  defer<Args extends readonly unknown[]>(step: Step<Args>, args: Args): Outcome {
    this.frames.add(new Frame(step, args));
    return SUSPENDED;
  }

  /** `defer` for the rest of a compiled procedure, which `saved` tells it how to reach. */
  save(procedure: Step<[]>, saved: unknown[]): Outcome {
    this.frames.add(new Frame(procedure, saved, true));
    return SUSPENDED;
  }

  /** The outcome of a procedure that returns these results once its last call has succeeded. */
  give(outcome: Outcome, first: Term, others?: readonly Term[]): Outcome {
    if (outcome === false) return false;
    if (outcome !== true) {
      const isNoted = others === undefined && this.frames.endWith(first);
      return isNoted ? SUSPENDED : this.defer(this.giveLater, [first, others]);
    }
    if (others !== undefined) for (let i = 0; i < others.length; i++) this.results[i] = others[i];
    return first;
  }

  private readonly giveLater = (_depth: number, first: Term, others?: readonly Term[]): Outcome =>
    this.give(true, first, others);

  /** The outcome of a procedure that returns some new cells, if any, and then the list that `outcome` gives. */
  close(outcome: Outcome, first: Cons | null, last: Cons | null): Outcome {
    if (last === null || outcome === false) return outcome;
    if (outcome === SUSPENDED) {
      // Older than any choice, so that each solution can bind it anew.
      const tail = new Var(0);
      last.a2 = tail;
      return this.defer(this.closeLater, [first as Cons, tail]);
    }
    last.a2 = outcome as Term;
    return first as Cons;
  }

  private readonly closeLater = (_depth: number, first: Cons, tail: Var): Outcome =>
    this.trail.bind(tail, this.outcome as Term) && first;

  /** `save` after a condition that was begun at `choice`. The rest also runs if the condition fails. */
  attempt(choice: Choice, procedure: Step<[]>, saved: unknown[]): Outcome {
    this.save(procedure, saved);
    return this.keep(choice, SUSPENDED, this.refute, [procedure, saved]);
  }

  private readonly refute = (depth: number, procedure: Step<[]>, saved: unknown[]): Outcome => {
    this.outcome = false;
    return this.resume(depth, procedure, saved);
  };

  private resume(depth: number, procedure: Step<[]>, saved: readonly unknown[]): Outcome {
    this.saved = saved;
    return procedure(-1 - depth);
  }

  /** Suspends a step that found the stack too deep. */
  postpone<Args extends readonly unknown[]>(step: Step<Args>, args: Args): Outcome {
    this.calls += DEEPEST;
    this.resumed += 16;
    return this.defer(step, args);
  }

  /** After the first branch of `choice` did not fail: leaves the second for backtracking. */
  keep<Args extends readonly unknown[]>(
    choice: Choice,
    first: Outcome,
    second: Step<Args>,
    args: Args,
  ): Outcome {
    if (first === true) {
      if (this.trail.choice !== choice) return true;
      this.outcome = true;
    }
    choice.alternative = this.frames.branch(new Frame(second, args));
    return SUSPENDED;
  }

  /** Wakes the constraints on the variables that were just bound. @noinline */
  settle(depth: number): Outcome {
    const { trail } = this;
    const { woken, alsoWoken } = trail;
    if (woken === null) return true;
    trail.woken = trail.alsoWoken = null;
    const first = wokenBy(trail, woken, alsoWoken);
    return first === null || this.wake(depth + 4, first);
  }

  /** `left = right` as a goal. @noinline */
  equate(depth: number, left: Term, right: Term): Outcome {
    const { trail } = this;
    // Most often this gives a result to an unbound variable.
    const gives = left instanceof Var && left.value === undefined && !(right instanceof Var);
    if (!(gives ? trail.bind(left, right) : unify(trail, left, right))) return false;
    return trail.woken === null || this.settle(depth);
  }

  private readonly wake = (depth: number, first: Cell): Outcome => {
    if (depth > DEEPEST) return this.postpone(this.wake, [first]);
    const { rule } = this;
    for (let cell: Cell | null = first; cell !== null; cell = cell.next) {
      const { constraint } = cell;
      const { reactivate } = constraint.store;
      if (constraint.alive === false || reactivate === undefined) continue;
      const outcome = reactivate(depth, constraint);
      if (outcome === true) continue;
      return cell.next === null ? outcome : outcome && this.defer(this.wake, [cell.next]);
    }
    this.rule = rule;
    return true;
  };

  /**
   * Begins a guard, which cannot bind the variables of these terms.
   * @param strict whether an attempt to is an error
   */
  ask(first?: Term, second: Term = nil, strict = false): Choice {
    const base = this.trail.choose();
    if (first !== undefined) lock(this.trail, first, second, strict);
    return base;
  }

  /** Takes the guard begun at `base` to its first solution, and gives an outcome that is final. */
  answer(depth: number, base: Choice, first: Outcome): Outcome {
    const { trail } = this;
    if (first === false) {
      if (trail.retreat(base)) return false;
    } else if (first !== SUSPENDED && trail.choice === base && trail.observer === undefined) {
      trail.pop(base);
      return first;
    }
    return this.conclude(depth, base, first);
  }

  private conclude(depth: number, base: Choice, first: Outcome): Outcome {
    const { trail } = this;
    // Frames cannot be saved past this call, so the guard needs some stack of its own.
    const outcome = this.finish(base, first, Math.min(depth + 8, DEEPEST - 100));
    if (outcome !== false) trail.commit(base);
    trail.locked = base.locked;
    trail.recycle(base);
    return outcome;
  }

  /** Runs a step to its first solution, in the middle of code that cannot be suspended. */
  interject(step: Step<[]>): boolean {
    const { outcome } = this;
    const results = [...this.results];
    const solved = this.answer(DEEPEST, this.ask(), this.defer(step, [])) !== false;
    this.outcome = outcome;
    Object.assign(this.results, results);
    return solved;
  }

  /**
   * Goes on from the outcome of a call that was made just after `base`, until there is a solution.
   * If there is none, it restores `base` and gives `false`.
   */
  finish(base: Choice, first: Outcome, depth: number): Outcome {
    if (first === false) return this.run(base, null, depth);
    if (first !== SUSPENDED) return first;
    const frame = this.frames.take(null);
    return frame === null ? this.outcome : this.run(base, frame, depth);
  }

  /** Drops the frames of a suspension that an exception cut short. */
  abandon(): void {
    this.frames.take(null);
  }

  /** Runs from `start`, or from the latest choice if that is null. */
  private run(base: Choice, start: Frame | null, depth: number): Outcome {
    const { trail } = this;
    let frame = start;
    for (;;) {
      while (frame === null) {
        const { choice } = trail;
        if (choice === base) {
          trail.restore(choice);
          return false;
        }
        frame = choice.alternative;
        choice.alternative = null;
        trail.retreat(choice);
      }
      let outcome: Outcome;
      try {
        if (++this.resumed > FRAMES_PER_POLL) this.report(frame);
        const step = frame.step as Step<unknown[]>;
        outcome =
          frame.resumes === true
            ? this.resume(depth, step, frame.args)
            : step(depth, ...frame.args);
      } catch (error) {
        this.abandon();
        if (!this.recover) throw error;
        frame = this.recover(error, frame);
        continue;
      }
      if (frame.result !== undefined) outcome = this.give(outcome, frame.result);
      if (outcome === false) frame = null;
      else {
        if (outcome === SUSPENDED) frame = this.frames.take(frame.next);
        else {
          this.outcome = outcome;
          frame = frame.next;
        }
        if (frame === null) return this.outcome;
      }
    }
  }

  private report(current: Frame): void {
    const calls = this.calls + this.resumed;
    this.calls = this.resumed = 0;
    this.poll(calls);
    // Counting takes as long as there is to count, so it waits for a fair share of new frames.
    if (this.frames.count < this.maxDepth / 8) return;
    this.frames.count = 0;
    let pending = 0;
    for (let frame = current.next; frame !== null; frame = frame.next) pending++;
    for (let at = this.trail.choice.previous; at !== null; at = at.previous) pending++;
    if (pending > this.maxDepth) throw resourceError('stack');
  }
}

loosen(new Machine(() => {}, 0));
