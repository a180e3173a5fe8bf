// Exceptions as Prolog sees them, and the ISO error terms.
import { type Integer, isInteger, struct, type Term, Var } from './terms.js';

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

/** An exception that `catch/3` does not see, as the program could only go on to a wrong answer. */
export class Fatal extends Thrown {
  /** @param reason the message for the user */
  constructor(
    ball: Term,
    readonly reason: string,
  ) {
    super(ball);
  }
}

/** For a feature of SWI-Prolog that is not here. */
export function unsupported(feature: string, detail: string): Fatal {
  const ball = struct('error', struct('unsupported', feature), detail);
  return new Fatal(ball, `${feature} is not supported: ${detail}`);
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

/** `halt(0)` ends the query at once, as a success. */
export class Halt {}

export function instantiationError(): Fault {
  return new Fault('instantiation_error');
}

export function typeError(type: Term, found: Term): Fault {
  return new Fault(struct('type_error', type, found));
}

/** Throws the error for a dereferenced term that is not of this type. */
export function refuse(type: string, found: Term): never {
  throw found instanceof Var ? instantiationError() : typeError(type, found);
}

export function expectInteger(term: Term): Integer {
  return isInteger(term) ? term : refuse('integer', term);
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
