import { constants } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { fileError, UserError } from './errors.js';

/** What messages call a FILE argument. */
export function displayName(file: string): string {
  return file === '-' ? '<stdin>' : file;
}

/** The bytes from `start` up to, but not including, `end`. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** The bytes of a file, or of standard input for `-`, as they arrive. */
export async function* readChunks(file: string, range?: ByteRange): AsyncGenerator<Uint8Array> {
  const options = {
    highWaterMark: 1 << 20,
    ...(range && { start: range.start, end: range.end - 1 }),
  };
  try {
    yield* file === '-' ? process.stdin : createReadStream(file, options);
  } catch (error) {
    throw fileError(error, 'read', displayName(file));
  }
}

/** The whole text of a file, or of standard input for `-`. */
export async function readText(file: string): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readChunks(file)) {
    size += chunk.length;
    if (size > constants.MAX_STRING_LENGTH) {
      throw new UserError('the file is larger than 512 MB', { file: displayName(file) });
    }
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}

/** Decodes UTF-16 (told by its mark or its zero bytes), else UTF-8, else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Streaming avoids the shortcut by which Node 20 reads this code page as Latin-1.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}
