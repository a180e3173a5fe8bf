// Delivers exceptions to `catch/3`.
import { Fatal } from '../terms/faults.js';
import type { Term } from '../terms/terms.js';
import { exceptionOf } from './exceptions.js';
import { Frame, type Outcome, type Step } from './frames.js';
import type { Machine } from './machine.js';
import type { Choice, Trail } from './trail.js';
import { unifiable } from './unify.js';

/** What `catch/3` leaves in the frames for an exception to find. */
interface Handler {
  readonly choice: Choice;
  readonly catcher: Term;
  readonly recover: Step<[]>;
}

/** The last step of a protected goal. Its frame marks how far the handler reaches. */
function leave(_depth: number, { choice }: Handler, trail: Trail): Outcome {
  if (trail.choice === choice) trail.omit(choice);
  return true;
}

function handle(m: Machine, error: unknown, from: Frame): Frame {
  const exception = exceptionOf(m.trail, error);
  if (exception instanceof Fatal) throw exception;
  const { ball } = exception;
  for (let frame = from.next; frame !== null; frame = frame.next) {
    if (frame.step !== leave) continue;
    const { choice, catcher, recover } = frame.args[0] as Handler;
    m.trail.unwind(choice);
    if (!unifiable(m.trail, catcher, ball)) continue;
    const recovery = new Frame(recover, []);
    const binding = new Frame((depth) => m.equate(depth, catcher, ball), []);
    binding.next = recovery;
    recovery.next = frame.next;
    recovery.result = frame.result;
    return binding;
  }
  throw exception;
}

/** Runs `goal`, and `recover` if it throws what unifies with `catcher`. */
export function protect(m: Machine, goal: Step<[]>, catcher: Term, recover: Step<[]>): Outcome {
  m.recover ??= (error, from) => handle(m, error, from);
  // The goal starts from an empty stack, so that the handler is among the frames by then.
  m.defer(goal, []);
  return m.defer(leave, [{ choice: m.trail.choose(), catcher, recover }, m.trail]);
}
