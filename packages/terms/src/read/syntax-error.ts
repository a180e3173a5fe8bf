import { locate } from '../source.js';
import type { Span } from '../term.js';

/** A fault in the text of a term. */
export class TermSyntaxError extends SyntaxError {
  override readonly name = 'TermSyntaxError';
  /** What is wrong, without the place. */
  readonly reason: string;
  /** The token at fault. It is empty when the text ends too early. */
  readonly span: Span;
  /** The line on which the span starts, from 1. */
  readonly line: number;
  /** The column at which the span starts, from 1. */
  readonly column: number;

  constructor(reason: string, text: string, span: Span) {
    const { line, column } = locate(text, span.start);
    super(`${reason} (line ${line}, column ${column})`);
    this.reason = reason;
    this.span = { start: span.start, end: span.end };
    this.line = line;
    this.column = column;
  }
}
