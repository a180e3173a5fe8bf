import { once } from 'node:events';
import { fstatSync, rmSync, writeFileSync } from 'node:fs';
import { chmod, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { BAD_INPUT, fileError, UserError } from './errors.js';

type Content = string | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes every file beside its destination first, so a failure or Ctrl-C leaves existing files as they were. */
export async function writeFiles(...files: (readonly [path: string, Content])[]): Promise<void> {
  const drafts: { draft: string; target: string }[] = [];
  let current = '';
  const removeDrafts = (): void => {
    for (const { draft } of drafts) rmSync(draft, { force: true });
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    removeDrafts();
    // With no listener left, the signal ends the process as it would have.
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    for (const [path, content] of files) {
      current = path;
      const existing = await stat(path).catch(() => undefined);
      if (existing?.isDirectory()) throw new UserError(`cannot write ${path}: it is a folder`);
      if (existing && !existing.isFile()) {
        // A device or pipe, such as /dev/stdout, cannot be replaced.
        await writeFile(path, content);
        continue;
      }
      const target = existing ? await realpath(path) : path;
      const draft = `${target}.${process.pid}.tmp`;
      // It is made at once, so that no signal can come between its removal and its making.
      writeFileSync(draft, '');
      drafts.push({ draft, target });
      await writeFile(draft, content, { flag: 'r+' });
      if (existing) await chmod(draft, existing.mode);
    }
    for (const { draft, target } of drafts) await rename(draft, target);
  } catch (error) {
    removeDrafts();
    throw fileError(error, 'write', current);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

/** Makes a result that standard output did not take an error. A reader that has seen enough, such as `head`, is none. */
export function guardStandardOutput(): void {
  const { stdout } = process;
  let failure: NodeJS.ErrnoException | undefined;
  // Without `bigint`, the answer for a pipe stays where Node's `realpath` reads it, and later imports
  // no longer follow symbolic links: a package is then loaded twice.
  if (fstatSync(1, { bigint: true }).isFile()) {
    // Node's own writer takes a write that the disk cut short for a whole one.
    stdout._write = (chunk: Uint8Array, _encoding, done): void => {
      try {
        writeFileSync(1, chunk);
      } catch (error) {
        done(error as Error);
        return;
      }
      done();
    };
  }
  stdout.on('error', (error) => {
    failure = error;
    process.exit();
  });
  process.on('exit', () => {
    failure ??= stdout.errored ?? undefined;
    if (!failure || failure.code === 'EPIPE') return;
    console.error((fileError(failure, 'write', 'to standard output') as Error).message);
    process.exitCode = BAD_INPUT;
  });
}

/** Prints pieces of text no faster than standard output takes them. */
export async function printPieces(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
  }
}

/** Prints the one object that `--json` promises. */
export function printJson(value: object): void {
  console.log(JSON.stringify(value));
}
