import type { Span } from '@equiv/terms';

/** An error or a warning as plain data, which can leave the worker. */
export interface Problem {
  readonly message: string;
  readonly warning?: boolean | undefined;
  /** The field of the input that is at fault, where a tab has several. */
  readonly field?: string | undefined;
  /** What a message calls that field, such as "the query". */
  readonly where?: string | undefined;
  /** From 1. */
  readonly line?: number | undefined;
  /** From 1. */
  readonly column?: number | undefined;
  readonly span?: Span | undefined;
}

/** What an error says, with the place that the packages' errors carry. */
export function toProblem(error: unknown): Problem {
  if (!(error instanceof Error)) return { message: String(error) };
  const { reason, field, line, column, span }: Error & Partial<Problem> & { reason?: string } =
    error;
  return { message: reason ?? error.message, field, line, column, span };
}
