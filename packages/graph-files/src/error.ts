import type { ReadOptions } from './options.js';

/** Where in a file something is. Lines and columns count from 1. */
export interface Place {
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly lineText?: string | undefined;
  readonly span?: { readonly start: number; readonly end: number } | undefined;
}

/** One way to read a file that was refused, or another way to read one that was not. */
export interface Remedy {
  /** The options to add. `column` is that of a list of nodes. */
  readonly options: ReadOptions & { readonly column?: string };
  /** What they would say of the file. */
  readonly meaning: string;
}

/** What a refusal offers besides its reason. */
export interface Choices {
  readonly remedies?: readonly Remedy[] | undefined;
  readonly columnNames?: readonly string[] | undefined;
  readonly code?: 'empty' | 'points' | undefined;
}

/** A file that is damaged, ambiguous or no graph. */
export class GraphFileError extends Error {
  override readonly name = 'GraphFileError';
  /** The message without its place and its remedies. */
  readonly reason: string;
  /** The line at fault, from 1, unless the fault is the whole file's. */
  readonly line: number | undefined;
  /** The column in that line, from 1. */
  readonly column: number | undefined;
  /** The text of that line, if it is still at hand. */
  readonly lineText: string | undefined;
  /** The fault's offsets in the decoded text, in which every line end counts as one character. */
  readonly span: { readonly start: number; readonly end: number } | undefined;
  /** The ways to read the file after all. */
  readonly remedies: readonly Remedy[];
  /** The options of each remedy. */
  readonly readings: readonly ReadOptions[];
  /** If the fault is in the choice of a table's columns, those that there are to choose from. */
  readonly columnNames: readonly string[];
  /** Set if the file holds nothing, or a table of points: a caller may have a use for those. */
  readonly code: 'empty' | 'points' | undefined;

  constructor(
    reason: string,
    { line, column = 1, lineText, span }: Place = {},
    { remedies = [], columnNames = [], code }: Choices = {},
  ) {
    const place = line === undefined ? '' : `line ${line}, column ${column}: `;
    super(place + withRemedies(reason, remedies));
    this.reason = reason;
    this.line = line;
    this.column = line === undefined ? undefined : column;
    this.lineText = lineText;
    this.span = span;
    this.remedies = remedies;
    this.readings = remedies.map(({ options }) => options);
    this.columnNames = columnNames;
    this.code = code;
  }
}

export function remedy(options: Remedy['options'], meaning: string): Remedy {
  return { options, meaning };
}

/** A refusal with the ways to read the file after all. */
export function refusal(
  reason: string,
  place: Place | undefined,
  ...remedies: Remedy[]
): GraphFileError {
  return new GraphFileError(reason, place, { remedies });
}

/** A message for a programmer: each remedy follows on a line, as the options to pass. */
export function withRemedies(text: string, remedies: readonly Remedy[]): string {
  const lines = remedies.map(({ options, meaning }) => {
    const members = Object.entries(options).map(
      ([name, value]) => `${name}: ${JSON.stringify(value)}`,
    );
    return `\n  \`${members.join(', ')}\` (${meaning})`;
  });
  return text + lines.join('');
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
