/** Where in a file something is. Lines and columns count from 1. */
export interface Place {
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly lineText?: string | undefined;
}

/** A file that is damaged, ambiguous or no graph. */
export class GraphFileError extends Error {
  override readonly name = 'GraphFileError';
  /** The message without its place. An option that would settle the matter is in backticks. */
  readonly reason: string;
  /** The line at fault, from 1, unless the fault is the whole file's. */
  readonly line: number | undefined;
  /** The column in that line, from 1. */
  readonly column: number | undefined;
  /** The text of that line, if it is still at hand. */
  readonly lineText: string | undefined;

  constructor(reason: string, { line, column = 1, lineText }: Place = {}) {
    super(line === undefined ? reason : `line ${line}, column ${column}: ${reason}`);
    this.reason = reason;
    this.line = line;
    this.column = line === undefined ? undefined : column;
    this.lineText = lineText;
  }
}

/** A value from a file, as a message shows it. */
export function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) {
    return Array.isArray(value) ? 'a list' : 'an object';
  }
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
}

/** Some names from a file, as a message shows them. */
export function quoteAll(names: readonly string[]): string {
  const shown = names.slice(0, 20).map(quote).join(', ');
  return names.length > 20 ? `${shown} and ${names.length - 20} more` : shown;
}

/** A count with its noun, such as "1 edge" or "2 edges". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
