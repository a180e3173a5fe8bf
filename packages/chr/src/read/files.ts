import type { Term } from '@equiv/terms';
import type { Source } from '../program.js';
import { operands } from '../syntax.js';

/** Gives the text of a file that a program loads, or `undefined` if there is none to give. */
export type ReadFile = (path: string) => string | undefined;

/** SWI-Prolog's libraries of which the everyday part is built in. */
export const LIBRARIES: ReadonlySet<string> = new Set(
  `chr chr/chr_runtime lists apply apply_macros aggregate assoc ordsets pairs yall random error debug
  dif when gensym terms occurs sort solution_sequences statistics system backcomp writef time quintus
  dcg/basics plunit`.split(/\s+/),
);

/** The path in `'lib/file'`, `"file"` or `lib/file`. */
export function pathOf(specification: Term): string | undefined {
  const parts = operands(specification, '/').map((part) =>
    part.kind === 'atom' ? part.name : part.kind === 'string' ? part.value : undefined,
  );
  return parts.includes(undefined) ? undefined : parts.join('/');
}

/** `path` as seen from the folder of the file `from`, with `.` and `..` worked out. */
function resolve(from: string, path: string): string {
  const joined = path.startsWith('/') ? path : from.replace(/[^\\/]*$/, '') + path;
  const parts: string[] = [];
  for (const part of joined.split(/[\\/]/)) {
    if (part === '..' && !['..', '', undefined].includes(parts.at(-1))) parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** Finds the files that a program loads. */
export class Files {
  private readonly loaded: Set<string>;

  constructor(
    main: Source,
    private readonly readFile: ReadFile | undefined,
  ) {
    this.loaded = new Set([resolve('', main.name)]);
  }

  /** A file that is yet to be read, `'loaded'` for one that has been, else `undefined`. */
  open(from: Source, path: string): Source | 'loaded' | undefined {
    for (const extension of ['.pl', '.chr', '']) {
      const name = resolve(from.name, path + extension);
      if (this.loaded.has(name)) return 'loaded';
      const text = this.readFile?.(name);
      if (text === undefined) continue;
      this.loaded.add(name);
      return { name, text };
    }
    return undefined;
  }
}
