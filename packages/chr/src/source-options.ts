import type { OptionNames } from './generated/check-options.js';
import type { Source } from './program.js';

/** Where a program's text comes from. */
export interface SourceOptions {
  /** The name for messages, and the place from which other files are found. Default: `program.chr`. */
  readonly filename?: string | undefined;
  /**
   * Gives the text of a file that the program loads, or `undefined`. The path comes from the
   * program, so decide here what it may read. Default: there are no other files.
   */
  readonly readFile?: ((path: string) => string | undefined) | undefined;
}

export const SOURCE_OPTIONS: OptionNames<SourceOptions> = { filename: [], readFile: [] };

export function sourceOf(caller: string, text: string, options: SourceOptions): Source {
  if (typeof text !== 'string') throw new TypeError(`${caller}: the program must be a string`);
  return { name: options.filename ?? 'program.chr', text };
}
