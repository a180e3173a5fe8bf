// Exceptions as Prolog sees them, and the ISO error terms.
import { struct, type Term } from './terms.js';

/** A Prolog exception in flight. It is no Error, as a stack trace would cost more than the throw. */
export class Thrown {
  constructor(readonly ball: Term) {}
}

/** `error(Formal, Context)`, whose context the machine completes. */
export class Fault {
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
