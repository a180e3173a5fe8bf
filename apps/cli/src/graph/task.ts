import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { GraphFileError } from '@equiv/graph-files';
import { type Part, type PartOptions, scanPart } from '@equiv/graph-files/parts';
import { UserError } from '../io/errors.js';
import { type ByteRange, displayName, readChunks } from '../io/input.js';
import { withFlags } from './flags.js';
import { type Goal, type Kept, type Reducer, reducerFor } from './reducers.js';

/** A file, or a range of its bytes, to be read and reduced. It is plain data. */
export interface Task {
  readonly file: string;
  readonly range?: ByteRange | undefined;
  readonly options: PartOptions;
  readonly goal: Goal;
  /** Counts the kilobytes that all threads have read. */
  readonly progress: Int32Array;
}

export interface Reduced {
  readonly part: Part;
  /** It is missing if the edges went to a reducer that the caller gave. */
  readonly kept: Kept | undefined;
}

/** What a task gave, or the message for the user if it failed. */
export type Outcome = Reduced | { readonly failure: string; readonly isEmpty: boolean };

export async function runTask(
  { file, range, options, goal, progress }: Task,
  given?: Reducer,
): Promise<Outcome> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of readChunks(file, range)) {
      yield chunk;
      Atomics.add(progress, 0, chunk.length >> 10);
    }
  }
  try {
    const reducer = given ?? reducerFor(goal);
    const part = await scanPart(range ? chunks() : unzipped(chunks()), reducer.add, {
      ...options,
      fileName: file,
    });
    return { part, kept: given ? undefined : reducer.result() };
  } catch (error) {
    const fault = inFile(file, error);
    if (!(fault instanceof UserError)) throw fault;
    return {
      failure: fault.message,
      isEmpty: error instanceof GraphFileError && error.code === 'empty',
    };
  }
}

/** Unpacks gzip with Node's zlib, which works in another thread while this one reads. */
async function* unzipped(chunks: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { value: head = new Uint8Array() } = await chunks.next();
  async function* all(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* chunks;
  }
  try {
    const isGzip = head[0] === 0x1f && head[1] === 0x8b;
    yield* isGzip ? pipeline(all, createGunzip({ chunkSize: 1 << 18 }), () => {}) : all();
  } catch (error) {
    const isDamaged = String((error as NodeJS.ErrnoException).code).startsWith('Z_');
    throw isDamaged ? new GraphFileError('the gzip data is truncated or damaged') : error;
  } finally {
    await chunks.return(undefined);
  }
}

/** Words a fault in a file for the user. Any other error is returned as it is. */
export function inFile(file: string, error: unknown, isNodeList = false): unknown {
  if (!(error instanceof GraphFileError)) return error;
  const { reason, remedies, line, column, lineText } = error;
  const { message } = new UserError(reason, { file: displayName(file), line, column, lineText });
  const heading =
    remedies.length === 0 ? '' : remedies.length > 1 ? '\nchoose one:' : '\nto read it anyway:';
  return UserError.verbatim(withFlags(message + heading, remedies, isNodeList));
}
