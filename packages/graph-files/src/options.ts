import { quote } from './error.js';

const FORMATS = ['csv', 'tsv', 'edgelist', 'dimacs', 'mtx', 'gexf', 'graphml', 'json'] as const;

/** A format that can be read. `edgelist` is a table separated by white space. */
export type Format = (typeof FORMATS)[number];

/** How to read a file. What is not given is told from the file. */
export interface ReadOptions {
  /** The file's name, whose extension is a hint to its format. */
  readonly fileName?: string | undefined;
  readonly format?: Format | undefined;
  /** The text's encoding, such as `windows-1251`, if it has no byte-order mark. */
  readonly encoding?: string | undefined;
  /** The weights' column or attribute, or a column's number from 1. `null` ignores weights. */
  readonly weight?: string | number | null | undefined;
  /** The column, by name or number from 1, or the JSON member, that holds one end of each edge. */
  readonly source?: string | number | undefined;
  /** The column or JSON member that holds the other end. */
  readonly target?: string | number | undefined;
  /** Whether a table's first row names its columns. */
  readonly header?: boolean | undefined;
  /** The character between a table's cells. A space stands for any white space. */
  readonly delimiter?: string | undefined;
  /** The decimal mark in weights. The other of the two may then group thousands. */
  readonly decimal?: '.' | ',' | undefined;
  /** Whether a table's lines that start with `#` or `%` are comments. */
  readonly comments?: boolean | undefined;
  /** How many lines to ignore at the top of a table. @defaultValue 0 */
  readonly skipLines?: number | undefined;
  /** Leave out edges that lack an end or whose weight is no number. @defaultValue false */
  readonly skipInvalid?: boolean | undefined;
}

export function checkOptions(caller: string, options: ReadOptions): void {
  const { format, delimiter, decimal, skipLines, source, target, weight } = options;
  const refuse = (name: string, rule: string, value: unknown): never => {
    throw new RangeError(`${caller}: ${name} must be ${rule}, not ${quote(value)}`);
  };
  if (format !== undefined && !FORMATS.includes(format)) {
    refuse('format', `one of ${FORMATS.join(', ')}`, format);
  }
  if (delimiter !== undefined && !/^[^"\r\n\ufeff]$/.test(delimiter)) {
    refuse('delimiter', 'one character other than a quote or a line end', delimiter);
  }
  if (decimal !== undefined && decimal !== '.' && decimal !== ',') {
    refuse('decimal', '"." or ","', decimal);
  }
  if (skipLines !== undefined && !(Number.isInteger(skipLines) && skipLines >= 0)) {
    refuse('skipLines', 'a whole number', skipLines);
  }
  for (const [name, value] of Object.entries({ source, target, weight: weight ?? undefined })) {
    if (value === undefined || typeof value === 'string') continue;
    if (!Number.isInteger(value) || value < 1) refuse(name, 'a name or a number from 1', value);
  }
}
