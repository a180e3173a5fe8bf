import type { ReadOptions } from './options.js';

/** Where in a file something is. Lines and columns count from 1. */
export interface Place {
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly lineText?: string | undefined;
  readonly span?: { readonly start: number; readonly end: number } | undefined;
}

/** What the user may choose between, where a table can be read in several ways. */
export interface Choices {
  readonly readings?: readonly ReadOptions[] | undefined;
  readonly columnNames?: readonly string[] | undefined;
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
  /** The fault's offsets in the decoded text, in which every line end counts as one character. */
  readonly span: { readonly start: number; readonly end: number } | undefined;
  /** If the file can be read in several ways, the options to add for each. */
  readonly readings: readonly ReadOptions[];
  /** If the fault is in the choice of a table's columns, those that there are to choose from. */
  readonly columnNames: readonly string[];

  constructor(
    reason: string,
    { line, column = 1, lineText, span }: Place = {},
    { readings = [], columnNames = [] }: Choices = {},
  ) {
    super(line === undefined ? reason : `line ${line}, column ${column}: ${reason}`);
    this.reason = reason;
    this.line = line;
    this.column = line === undefined ? undefined : column;
    this.lineText = lineText;
    this.span = span;
    this.readings = readings;
    this.columnNames = columnNames;
  }
}

/** Options as a message shows them: in backticks, with their values as JSON. */
export function showOptions(options: ReadOptions): string {
  const members = Object.entries(options).map(
    ([name, value]) => `${name}: ${JSON.stringify(value).replaceAll('`', '\\u0060')}`,
  );
  return `\`${members.join(', ')}\``;
}

/** Refuses a file that can be read in several ways, each given by its options and its meaning. */
export function ambiguity(
  problem: string,
  readings: readonly (readonly [options: ReadOptions, meaning: string])[],
  place: Place | undefined,
  columnNames?: readonly string[],
): GraphFileError {
  const lines = readings.map(([options, meaning]) => `\n  ${showOptions(options)} (${meaning})`);
  return new GraphFileError(`${problem}; choose a reading:${lines.join('')}`, place, {
    readings: readings.map(([options]) => options),
    columnNames,
  });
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
