// Exceptions as Prolog sees them, and the ISO error terms.
import { hasShape, struct, type Term } from '../terms/terms.js';
import { copy, type Variables } from '../terms/walk.js';

/** In place of a rule, for an exception that none is to be blamed for. */
export const NO_RULE = -1;

/** A Prolog exception in flight. It is no Error, as a stack trace would cost more than the throw. */
export class Thrown {
  /** @param rule the innermost rule that it was raised in, by its place in the program */
  constructor(
    readonly ball: Term,
    public rule?: number,
  ) {}
}

/** `error(Formal, Context)`, whose context the machine completes. */
export class Fault {
  /** As for {@link Thrown}. */
  rule: number | undefined;

  /** @param culprit the predicate or function at fault, as `Name/Arity` */
  constructor(
    readonly formal: Term,
    public culprit?: Term,
  ) {}
}

/** Ends the query at once, as a success. */
export class Halt {}

export function instantiationError(): Fault {
  return new Fault('instantiation_error');
}

export function typeError(type: string, found: Term): Fault {
  return new Fault(struct('type_error', type, found));
}

export function domainError(domain: string, found: Term): Fault {
  return new Fault(struct('domain_error', domain, found));
}

export function existenceError(kind: string, missing: Term): Fault {
  return new Fault(struct('existence_error', kind, missing));
}

export function permissionError(action: string, kind: string, culprit: Term): Fault {
  return new Fault(struct('permission_error', action, kind, culprit));
}

export function resourceError(resource: string): Fault {
  return new Fault(struct('resource_error', resource));
}

export function indicatorTerm(name: string, arity: number): Term {
  return struct('/', name, arity);
}

/** How engines say that the stack, an integer, a string, an array or a map cannot grow. */
const EXHAUSTED =
  /call stack|BigInt.* (size|large|big)|Invalid (string|array) length|maximum size/i;

/** What was thrown, as a Prolog exception. Any other error is thrown on. */
export function exceptionOf(source: Variables, error: unknown): Thrown {
  if (error instanceof Thrown) return new Thrown(copy(source, error.ball), error.rule);
  if (error instanceof RangeError && EXHAUSTED.test(error.message)) {
    return exceptionOf(source, resourceError('memory'));
  }
  if (!(error instanceof Fault)) throw error;
  const { formal, culprit, rule } = error;
  const context = !culprit
    ? source.variable()
    : hasShape(formal, 'existence_error', 2) && formal.a1 === 'procedure'
      ? culprit
      : struct('context', struct(':', 'system', culprit), source.variable());
  return new Thrown(copy(source, struct('error', formal, context)), rule);
}
