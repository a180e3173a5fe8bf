import type { Term } from '@equiv/terms';
import type { Source } from '../program.js';
import { operands } from '../syntax.js';

/** Gives the text of a file that a program loads, or `undefined` if there is none to give. */
export type ReadFile = (path: string) => string | undefined;

/** SWI-Prolog's libraries of which the everyday part is built in. */
export const LIBRARIES: ReadonlySet<string> = new Set(
  `chr chr/chr_runtime lists apply apply_macros aggregate assoc ordsets pairs yall random error debug
  dif when gensym terms occurs sort solution_sequences statistics system backcomp writef time quintus
  dcg/basics plunit listing option`.split(/\s+/),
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

export function folderOf(file: string): string {
  return file.replace(/[\\/]?[^\\/]*$/, '') || (file.startsWith('/') ? '/' : '.');
}

/** Finds the files that a program loads, and reads each once. */
export class Files {
  private readonly known: Map<string, Source>;

  constructor(
    private readonly main: Source,
    private readonly readFile: ReadFile | undefined,
  ) {
    this.known = new Map([[resolve('', main.name), main]]);
  }

  /** The file at `path`, as seen from the file `from`. */
  find(from: Source, path: string): Source | undefined {
    return this.at(resolve(from.name, path));
  }

  /** The file at `path` in the first folder that has it. A relative folder is tried from `from`, the main file and the working folder. */
  search(from: Source, folders: readonly string[], path: string): Source | undefined {
    for (const folder of folders) {
      for (const origin of new Set([from.name, this.main.name, ''])) {
        const found = this.at(resolve(origin, `${folder}/${path}`));
        if (found) return found;
      }
    }
    return undefined;
  }

  private at(path: string): Source | undefined {
    for (const name of [`${path}.pl`, `${path}.chr`, path]) {
      const text = this.known.has(name) ? undefined : this.readFile?.(name);
      if (text !== undefined) this.known.set(name, { name, text });
      if (this.known.has(name)) return this.known.get(name);
    }
    return undefined;
  }
}
