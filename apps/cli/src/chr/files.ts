import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { Option } from 'commander';
import { fileError, UserError } from '../io/errors.js';
import { decodeText } from '../io/input.js';

export function rootOption(): Option {
  return new Option('--root <folder>', 'let the program load any file under this folder too');
}

function isInside(folder: string, file: string): boolean {
  const route = relative(folder, file);
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

function realFolder(root: string): string {
  try {
    if (statSync(root).isDirectory()) return realpathSync(root);
  } catch (error) {
    throw fileError(error, 'read', `--root ${root}`);
  }
  throw new UserError(`--root ${root} is not a folder`);
}

/** The `readFile` for a program: it may load the files under its own folder and `root`, and no others. */
export function filesBeside(program: string, root?: string): (path: string) => string | undefined {
  const roots = root === undefined ? [] : [realFolder(root)];
  const refused = new Set<string>();
  return (path) => {
    try {
      const file = realpathSync(path);
      if (!statSync(file).isFile() || refused.has(file)) return undefined;
      const allowed = program === '-' ? roots : [realpathSync(dirname(program)), ...roots];
      if (allowed.some((folder) => isInside(folder, file)))
        return decodeText(readFileSync(file), path);
      refused.add(file);
      const bounds = `the program's folder${root === undefined ? '' : ` and ${root}`}`;
      console.error(
        `warning: ${path} is not loaded, as it is outside ${bounds}; to allow it, give --root a folder that holds it`,
      );
    } catch (error) {
      if (error instanceof UserError) throw error;
      // The compiler reports the file as missing, at the directive that names it.
    }
    return undefined;
  };
}
