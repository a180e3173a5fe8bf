import { once } from 'node:events';
import { chmod, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { fileError, UserError } from './errors.js';

type Content = string | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Writes every file beside its destination first, so a failure leaves existing files as they were. */
export async function writeFiles(...files: (readonly [path: string, Content])[]): Promise<void> {
  const drafts: { draft: string; target: string }[] = [];
  let current = '';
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
      drafts.push({ draft, target });
      await writeFile(draft, content);
      if (existing) await chmod(draft, existing.mode);
    }
    for (const { draft, target } of drafts) await rename(draft, target);
  } catch (error) {
    await Promise.allSettled(drafts.map(({ draft }) => rm(draft, { force: true })));
    throw fileError(error, 'write', current);
  }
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
