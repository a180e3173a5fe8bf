import { exceptionOf } from '../runtime/machine/exceptions.js';
import { Frame, type Outcome, type Step } from '../runtime/machine/frames.js';
import type { Machine } from '../runtime/machine/machine.js';
import type { Choice } from '../runtime/machine/trail.js';
import { unifiable } from '../runtime/machine/unify.js';
import { Fatal } from '../runtime/terms/faults.js';
import type { Term } from '../runtime/terms/terms.js';

/** What `catch/3` leaves in the frames for an exception to find. */
interface Handler {
  readonly choice: Choice;
  readonly catcher: Term;
  readonly recover: Step<[]>;
}

/** Delivers exceptions to `catch/3`. */
export class Handlers {
  readonly #machine: Machine;

  constructor(machine: Machine) {
    this.#machine = machine;
    machine.recover = (error, from) => this.#handle(error, from);
  }

  /** Runs `goal`, and `recover` if it throws what unifies with `catcher`. */
  protect(goal: Step<[]>, catcher: Term, recover: Step<[]>): Outcome {
    const m = this.#machine;
    // The goal starts from an empty stack, so that the handler is among the frames by then.
    m.defer(goal, []);
    return m.defer(this.#leave, [{ choice: m.trail.choose(), catcher, recover }]);
  }

  /** The last step of a protected goal. Its frame marks how far the handler reaches. */
  readonly #leave = (_depth: number, { choice }: Handler): Outcome => {
    const { trail } = this.#machine;
    if (trail.choice === choice) trail.omit(choice);
    return true;
  };

  #handle(error: unknown, from: Frame): Frame {
    const m = this.#machine;
    const exception = exceptionOf(m.trail, error);
    if (exception instanceof Fatal) throw exception;
    const { ball } = exception;
    for (let frame = from.next; frame !== null; frame = frame.next) {
      if (frame.step !== this.#leave) continue;
      const { choice, catcher, recover } = frame.args[0] as Handler;
      m.trail.unwind(choice);
      if (!unifiable(m.trail, catcher, ball)) continue;
      const recovery = new Frame(recover, []);
      const binding = new Frame((depth) => m.equate(depth, catcher, ball), []);
      binding.next = recovery;
      recovery.next = frame.next;
      return binding;
    }
    throw exception;
  }
}
