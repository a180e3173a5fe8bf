// Goals run as plain JavaScript calls. When one leaves a choice open or the stack grows deep, it
// returns SUSPENDED, and each caller in turn saves what it still has to do as a frame on the heap.
// The machine then runs those frames from an empty stack.
import { loosen } from '../terms/loosen.js';
import type { Term } from '../terms/terms.js';

export const SUSPENDED: unique symbol = Symbol('suspended');

/**
 * `false` is failure. Success is `true`, or from a procedure that returns a result, that term.
 * Neither leaves a new choice open.
 */
export type Outcome = boolean | Term | typeof SUSPENDED;

/** A goal or the rest of one. `depth` measures the JavaScript stack in use. */
export type Step<Args extends readonly unknown[]> = (depth: number, ...args: Args) => Outcome;

/** A constraint or predicate ready to be called. */
export type Procedure = Step<Term[]>;

/** Past this depth a step suspends itself. It stands for about a fifth of Node's stack. */
export const DEEPEST = 600;

export class Frame {
  /** What to do after this succeeds. Set once, so choices can share frames. */
  next: Frame | null = null;
  /** What its success gives, in place of `true`. This spares a frame that would do no more. */
  result: Term | undefined = undefined;

  /** @param resumes whether the step is a compiled procedure, and `args` what it saved */
  constructor(
    readonly step: Step<never>,
    readonly args: readonly unknown[],
    readonly resumes = false,
  ) {}
}

/** Links the frames that callers save, innermost first, while a suspension unwinds the stack. */
export class Frames {
  /** How many frames have been saved since the machine last counted those pending. */
  count = 0;
  private earliest: Frame | null = null;
  private last: Frame | null = null;
  /** The alternatives that continue as `last` does. Until they know how, `next` links them. */
  private branches: Frame | null = null;

  /** Saves a frame to run once those saved before it have succeeded. */
  add(frame: Frame): void {
    this.count++;
    this.earliest ??= frame;
    this.link(frame);
    this.last = frame;
  }

  /** Saves a frame beside those saved so far: it continues as they do. */
  branch(frame: Frame): Frame {
    this.count++;
    frame.next = this.branches;
    this.branches = frame;
    return frame;
  }

  /** Has the frames saved so far give a result when they have succeeded, if they all end in one. */
  endWith(result: Term): boolean {
    const { last } = this;
    if (last === null || this.branches !== null || last.result !== undefined) return false;
    last.result = result;
    return true;
  }

  /** Puts the saved frames before `rest`, and returns the one to run now. */
  take(rest: Frame | null): Frame | null {
    const first = this.earliest ?? rest;
    this.link(rest);
    this.earliest = this.last = null;
    return first;
  }

  private link(next: Frame | null): void {
    if (this.last !== null) this.last.next = next;
    for (let branch = this.branches; branch !== null; branch = this.branches) {
      this.branches = branch.next;
      branch.next = next;
    }
  }
}

loosen(new Frame(() => true, []));
loosen(new Frames());
