import { constants } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { Decoder, GraphFileError } from '@equiv/graph-files/text';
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
  return decodeText(Buffer.concat(chunks), file);
}

/** A file's bytes as text: all of them, or the next piece if a `decoder` has had the earlier ones. */
export function decodeText(bytes: Uint8Array, file: string, decoder?: Decoder): string {
  try {
    return (decoder ?? new Decoder()).decode(bytes, decoder === undefined);
  } catch (error) {
    if (!(error instanceof GraphFileError)) throw error;
    throw new UserError(`${error.reason}; save it as UTF-8`, {
      file: displayName(file),
      line: error.line,
    });
  }
}
