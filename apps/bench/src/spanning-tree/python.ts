import { execFileSync } from 'node:child_process';
import { installed } from '../peers.js';

/** Debian's Python, for which its packages are installed, unless another is named. */
const PYTHON = process.env.EQUIV_PYTHON ?? '/usr/bin/python3';

export function hasModule(name: string): boolean {
  return installed(
    PYTHON,
    ['-c', `import ${name}`],
    name === 'mlpack'
      ? "conda-forge's mlpack, and set EQUIV_PYTHON to its python,"
      : `python3-${name}`,
  );
}

/** Runs a script that prints one JSON value. */
export function python<T>(script: string, args: readonly string[], input?: Uint8Array): T {
  return JSON.parse(execFileSync(PYTHON, ['-c', script, ...args], { input, encoding: 'utf8' }));
}
