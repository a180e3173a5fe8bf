import { copyConstrained } from '../store/copies.js';
import { Fatal, Fault, resourceError, Thrown } from '../terms/faults.js';
import { hasShape, struct } from '../terms/terms.js';
import { copy } from '../terms/walk.js';
import type { Trail } from './trail.js';

/** How engines say that the stack, an integer, a string, an array or a map cannot grow. */
const EXHAUSTED =
  /call stack|BigInt.* (size|large|big)|Invalid (string|array) length|maximum size/i;

/** What was thrown, as a Prolog exception. Any other error is thrown on. */
export function exceptionOf(trail: Trail, error: unknown): Thrown {
  if (error instanceof Fatal) return error;
  if (error instanceof Thrown) return new Thrown(copyConstrained(trail, error.ball), error.rule);
  // Firefox has a class of its own for a full stack and a string that is too long.
  const isInternal = error instanceof Error && error.name === 'InternalError';
  if (isInternal || (error instanceof RangeError && EXHAUSTED.test(error.message))) {
    return exceptionOf(trail, resourceError('memory'));
  }
  if (!(error instanceof Fault)) throw error;
  const { formal, culprit, rule } = error;
  const context = !culprit
    ? trail.variable()
    : hasShape(formal, 'existence_error', 2) && formal.a1 === 'procedure'
      ? culprit
      : struct('context', struct(':', 'system', culprit), trail.variable());
  return new Thrown(copy(trail, struct('error', formal, context)), rule);
}
