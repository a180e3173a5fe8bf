/// <reference types="node" />
// The one part of the package that does I/O. It runs in Vite, never in an application.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { type CompileOptions, compile } from './compile.js';
import { CompileError, formatDiagnostic } from './diagnostics/diagnostic.js';
import { checkOptions, type OptionNames } from './generated/check-options.js';

/** How the plugin compiles each `.chr` file. */
export interface ChrPluginOptions extends Pick<CompileOptions, 'emitter' | 'undo' | 'queries'> {
  /** Whether to keep the types of `x.chr` in `x.chr.d.ts`. Default: true. */
  readonly declarations?: boolean | undefined;
}

const OPTIONS: OptionNames<ChrPluginOptions> = {
  declarations: ['dts'],
  emitter: [],
  undo: [],
  queries: [],
};

/** What the plugin needs of Vite while it transforms a file. */
interface Context {
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(fault: {
    message: string;
    frame: string;
    loc: { file: string; line: number; column: number };
  }): never;
}

/** The part of Vite's `Plugin` that is used here, so that Vite is no dependency. */
export interface ChrPlugin {
  readonly name: string;
  readonly enforce: 'pre';
  transform(this: Context, text: string, id: string): { code: string; map: null } | null;
}

function readIfFile(path: string): string | undefined {
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
  return isFile ? readFileSync(path, 'utf8') : undefined;
}

/** A Vite plugin that makes `import { createSolver } from './x.chr'` work. */
export function chr(options: ChrPluginOptions = {}): ChrPlugin {
  checkOptions('chr', options, OPTIONS);
  const { declarations = true, emitter, undo, queries } = options;
  return {
    name: 'equiv-chr',
    enforce: 'pre',
    transform(text, id) {
      const [filename, query = ''] = id.split('?');
      if (!filename.endsWith('.chr') || /(^|&)(raw|url)\b/.test(query)) return null;
      const readFile = (path: string): string | undefined => {
        const found = readIfFile(path);
        if (found !== undefined) this.addWatchFile(path);
        return found;
      };
      try {
        const compiled = compile(text, { filename, readFile, emitter, undo, queries });
        for (const warning of compiled.diagnostics) this.warn(formatDiagnostic(warning));
        const types = `${filename}.d.ts`;
        const ours = declarations && !filename.includes('/node_modules/');
        // Writing the same text again would wake every file watcher.
        if (ours && readIfFile(types) !== compiled.declarations) {
          writeFileSync(types, compiled.declarations);
        }
        return { code: compiled.code, map: null };
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        const [first] = error.diagnostics.filter(({ severity }) => severity === 'error');
        const { file, line, column, frame, code, message } = first;
        return this.error({ message: `${message} [${code}]`, frame, loc: { file, line, column } });
      }
    },
  };
}

export default chr;
