/// <reference types="node" />
// The one part of the package that does I/O. It runs in Vite, never in an application.
import { isUtf8 } from 'node:buffer';
import { lstatSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { type CompileOptions, compile } from './compile.js';
import { CompileError, formatDiagnostic } from './diagnostics/diagnostic.js';
import { checkOptions, type OptionNames } from './generated/check-options.js';
import type { SourceMap } from './print/source-map.js';
import { GENERATED } from './targets/module.js';

/** How the plugin compiles each `.chr` file. */
export interface ChrPluginOptions extends Pick<CompileOptions, 'emitter' | 'undo' | 'queries'> {
  /** Whether to keep the types of `x.chr` in `x.chr.d.ts`, unless you wrote that file. Default: true. */
  readonly declarations?: boolean | undefined;
  /**
   * A folder, as seen from Vite's root, under which a program may load any file. Without it, a
   * program loads only the files of its own project, or in node_modules those of its own package.
   */
  readonly root?: string | undefined;
}

const OPTIONS: OptionNames<ChrPluginOptions> = {
  declarations: ['dts'],
  emitter: [],
  undo: [],
  queries: [],
  root: [],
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
  configResolved(config: { readonly root: string }): void;
  transform(this: Context, text: string, id: string): { code: string; map: SourceMap } | null;
}

/** The path of a file with all links followed, if there is one. */
function realFile(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

function isInside(folder: string, file: string): boolean {
  const route = relative(realpathSync(folder), file);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

/** The folder under which a program may load files: that of its package or project, else its own. */
function homeOf(program: string, project: string): string {
  const file = realFile(program) ?? program;
  const inProject = isInside(project, file);
  const route = inProject ? sep + relative(realpathSync(project), file) : file;
  const inPackage = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+(?=[\\/])/.exec(file)?.[0];
  if (route.split(sep).includes('node_modules')) return inPackage ?? dirname(file);
  return inProject ? project : dirname(file);
}

function readText(path: string): string {
  const bytes = readFileSync(path);
  if (!isUtf8(bytes)) throw new Error(`${path} is not UTF-8 text; save it in that encoding`);
  return bytes.toString();
}

/** Writes a module's types, unless the file is the user's own, or has that text and would only wake watchers. */
function keepDeclarations(path: string, text: string): void {
  const existing = lstatSync(path, { throwIfNoEntry: false });
  const old = existing?.isFile() ? readFileSync(path, 'utf8') : '';
  if (!existing || (old.startsWith(`// ${GENERATED}`) && old !== text)) writeFileSync(path, text);
}

/** A Vite plugin that makes `import { createSolver } from './x.chr'` work. */
export function chr(options: ChrPluginOptions = {}): ChrPlugin {
  checkOptions('chr', options, OPTIONS);
  const { declarations = true, emitter, undo, queries, root } = options;
  let project = process.cwd();
  return {
    name: 'equiv-chr',
    enforce: 'pre',
    configResolved(config) {
      project = config.root;
    },
    transform(text, id) {
      const [filename, query = ''] = id.split('?');
      if (!filename.endsWith('.chr') || /(^|&)(raw|url)\b/.test(query)) return null;
      // Vite decodes leniently, and two names could so become one.
      if (text.includes('\ufffd') && realFile(filename)) readText(filename);
      const readFile = (path: string): string | undefined => {
        const file = realFile(path);
        if (file === undefined) return undefined;
        const allowed = [homeOf(filename, project), ...(root ? [resolve(project, root)] : [])];
        if (!allowed.some((folder) => isInside(folder, file))) {
          const advice = "to allow it, give the plugin's option root a folder that holds it";
          throw new Error(
            `${filename} loads ${path}, which is outside ${allowed.join(' and ')}; ${advice}`,
          );
        }
        this.addWatchFile(path);
        return readText(file);
      };
      try {
        const compiled = compile(text, { filename, readFile, emitter, undo, queries });
        for (const warning of compiled.diagnostics) this.warn(formatDiagnostic(warning));
        if (declarations && !filename.includes('/node_modules/')) {
          keepDeclarations(`${filename}.d.ts`, compiled.declarations);
        }
        return { code: compiled.code, map: compiled.map };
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
