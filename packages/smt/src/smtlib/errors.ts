/** A stretch of a script, as offsets in UTF-16 units from its start. `end` is just past it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A fault in an SMT-LIB script. Its message does not hold the place. */
export class ScriptError extends Error {
  override readonly name = 'ScriptError';

  constructor(
    message: string,
    /** From 1. */
    readonly line: number,
    /** From 1, in UTF-16 units. */
    readonly column: number,
    /** The text at fault. */
    readonly span: Span = { start: 0, end: 0 },
  ) {
    super(message);
  }
}
