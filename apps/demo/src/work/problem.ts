import type { Span } from '@equiv/terms';

/** An error or a warning as plain data, which can leave the worker. */
export interface Problem {
  readonly message: string;
  readonly warning?: boolean | undefined;
  /** The field of the input that is at fault, as a message calls it, where a tab has several. */
  readonly field?: string | undefined;
  /** From 1. */
  readonly line?: number | undefined;
  /** From 1. */
  readonly column?: number | undefined;
  readonly span?: Span | undefined;
}

/** Reads a field of the input, and blames it for any error. */
export function inField<R>(field: string, read: () => R): R {
  try {
    return read();
  } catch (error) {
    throw Object.assign(error as Error, { field });
  }
}

/** What an error says, with the place that the packages' errors carry. */
export function toProblem(error: unknown): Problem {
  if (!(error instanceof Error)) return { message: String(error) };
  const { reason, field, line, column, span }: Error & Partial<Problem> & { reason?: string } =
    error;
  return { message: reason ?? error.message, field, line, column, span };
}
