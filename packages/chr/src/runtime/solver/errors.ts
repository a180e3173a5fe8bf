import type { Term } from '@equiv/terms';
import type { RulePlace } from './api.js';

/** A direct module imports nothing, so its errors are of these classes by a mark that they carry. */
function isOfClass(error: unknown, type: new (...args: never[]) => Error, name: string): boolean {
  if (Object.prototype.isPrototypeOf.call(type.prototype, error as object)) return true;
  return error instanceof Error && Reflect.get(error, Symbol.for('@equiv/chr')) === name;
}

/** An exception that the program did not catch. */
export class PrologError extends Error {
  override readonly name = 'PrologError';
  /** The innermost rule that it was raised in, if any. */
  declare rule?: RulePlace;
  /** @internal The program could not have caught it. */
  declare fatal?: true;

  /** @internal */
  static override [Symbol.hasInstance](error: unknown): boolean {
    return isOfClass(error, PrologError, 'PrologError');
  }

  /** @param term what was thrown, such as `error(type_error(integer, a), _)` */
  constructor(
    message: string,
    readonly term: Term,
  ) {
    super(message);
  }
}

/** Posting a constraint failed. */
export class FailureError extends Error {
  override readonly name = 'FailureError';
  /** The rule whose body failed; after a search, the last to do so. */
  declare rule?: RulePlace;
}

/** The program broke a promise of `chr_key` or `chr_operation`. */
export class DeclarationError extends Error {
  override readonly name = 'DeclarationError';
  /** The innermost rule that it was raised in, if any. */
  declare rule?: RulePlace;

  /** @internal */
  static override [Symbol.hasInstance](error: unknown): boolean {
    return isOfClass(error, DeclarationError, 'DeclarationError');
  }
}

/** A call went on for longer than `maxSteps` allows. */
export class StepLimitError extends Error {
  override readonly name = 'StepLimitError';

  /** @param firings the rules that fired, most often first */
  constructor(
    reason: string,
    readonly firings: readonly { readonly rule: string; readonly count: number }[],
  ) {
    const most = firings.slice(0, 5).map(({ rule, count }) => `${rule} (${count})`);
    super(most.length > 0 ? `${reason}; the rules that fired most: ${most.join(', ')}` : reason);
  }
}
