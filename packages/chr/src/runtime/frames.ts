// Goals run as plain JavaScript calls. When one leaves a choice open or the stack grows deep, it
// returns SUSPENDED, and each caller in turn saves what it still has to do as a frame on the heap.
// The machine then runs those frames from an empty stack.

export const SUSPENDED = 'suspended';

/** `true` and `false` are success and failure that leave no new choice open. */
export type Outcome = boolean | typeof SUSPENDED;

/** A goal or the rest of one. `depth` measures the JavaScript stack in use. */
export type Step<Args extends readonly unknown[]> = (depth: number, ...args: Args) => Outcome;

/** Past this depth a step suspends itself. It stands for about a fifth of Node's stack. */
export const DEEPEST = 600;

export class Frame {
  /** What to do after this succeeds. Set once, so choices can share frames. */
  next: Frame | null = null;

  constructor(
    readonly step: Step<never>,
    readonly args: readonly unknown[],
  ) {}

  run(depth: number): Outcome {
    const step = this.step as Step<unknown[]>;
    return step(depth, ...this.args);
  }
}

/** Links the frames that callers save, innermost first, while a suspension unwinds the stack. */
export class Frames {
  /** How many frames have been saved since the machine last counted those pending. */
  protected saved = 0;
  private first: Frame | null = null;
  /** The frames that continue with whichever is saved next. */
  private readonly loose: Frame[] = [];

  /** Saves a step to run once those saved before it have succeeded. */
  defer<Args extends readonly unknown[]>(step: Step<Args>, args: Args): Outcome {
    const frame = new Frame(step, args);
    this.saved++;
    this.first ??= frame;
    this.link(frame);
    this.loose.push(frame);
    return SUSPENDED;
  }

  /** A frame beside those saved so far: it continues as they do. */
  protected branch<Args extends readonly unknown[]>(step: Step<Args>, args: Args): Frame {
    const frame = new Frame(step, args);
    this.saved++;
    this.loose.push(frame);
    return frame;
  }

  /** Puts the saved frames before `rest`, and returns the one to run now. */
  protected resume(rest: Frame | null): Frame | null {
    const first = this.first ?? rest;
    this.first = null;
    this.link(rest);
    return first;
  }

  private link(next: Frame | null): void {
    const { loose } = this;
    while (loose.length > 0) (loose.pop() as Frame).next = next;
  }
}
