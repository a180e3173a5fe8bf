import type { Span } from '@equiv/terms';

/** A piece of the program, and what it has to do with an error. */
export interface Note extends Span {
  readonly text: string;
}

/** What is wrong with a program: its syntax, a name, its types, or only its size. */
export type ErrorKind = 'syntax' | 'name' | 'type' | 'limit';

/** Why a program has no type. */
export class ProgramError extends Error {
  constructor(
    readonly kind: ErrorKind,
    message: string,
    readonly notes: readonly Note[],
  ) {
    super(message);
  }
}

export function note({ start, end }: Span, text: string): Note {
  return { start, end, text };
}
