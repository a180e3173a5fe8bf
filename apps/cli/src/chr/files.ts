import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { decodeText } from '../io/input.js';

/** The `readFile` for a program: it may load the files in its own folder and below, and no others. */
export function filesBeside(program: string): (path: string) => string | undefined {
  return (path) => {
    if (program === '-') return undefined;
    try {
      const file = realpathSync(path);
      const route = relative(realpathSync(dirname(program)), file);
      const inside = route.split(sep)[0] !== '..' && !isAbsolute(route);
      return inside && statSync(file).isFile() ? decodeText(readFileSync(file)) : undefined;
    } catch {
      return undefined;
    }
  };
}
