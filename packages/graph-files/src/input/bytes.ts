import { GraphFileError } from '../error.js';

/** A file's content: text, bytes, or bytes in pieces, such as a stream. Bytes may be gzipped. */
export type Input =
  string | ArrayBuffer | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

type Pieces = AsyncGenerator<Uint8Array, void>;

/** The most that is handled at once. Small pieces of text die young, which costs least. */
export const PIECE_SIZE = 1 << 16;
const HEAD_SIZE = 512;

const OTHER_KINDS: readonly (readonly [magic: RegExp, kind: string, advice: string])[] = [
  [/^504b0304/, 'a zip archive or a workbook', 'unpack it, or save the sheet as CSV'],
  [/^d0cf11e0/, 'a workbook', 'save the sheet as CSV'],
  [/^425a683.314159/, 'compressed with bzip2', 'unpack it first'],
  [/^fd377a585a/, 'compressed with xz', 'unpack it first'],
  [/^28b52ffd/, 'compressed with zstd', 'unpack it first'],
  [/^1f8b/, 'gzipped twice', 'unpack it first'],
  [/^.{514}7573746172(00|202000)/, 'a tar archive', 'unpack it first'],
  [/^(fffe0000|0000feff)/, 'in UTF-32', 'save it as UTF-8'],
];

export function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The input's bytes, gunzipped if need be. The first piece is long enough to tell an encoding. */
export async function* plainBytes(caller: string, input: Exclude<Input, string>): Pieces {
  const raw = withHead(pieces(caller, input));
  try {
    const { value: head = new Uint8Array() } = await raw.next();
    const whole = prepend(head, raw);
    let first = true;
    for await (const piece of head[0] === 0x1f && head[1] === 0x8b
      ? withHead(gunzip(whole))
      : whole) {
      if (first) refuseOtherKinds(piece);
      first = false;
      yield piece;
    }
  } finally {
    await raw.return();
  }
}

async function* prepend(head: Uint8Array, rest: Pieces): Pieces {
  yield head;
  yield* rest;
}

async function* pieces(caller: string, input: Exclude<Input, string>): Pieces {
  const wrongType = (): TypeError =>
    new TypeError(`${caller}: expected text, bytes or an iterable of Uint8Array`);
  const bytes = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  const chunks = ArrayBuffer.isView(bytes) ? [bytes] : Object(bytes);
  if (!(Symbol.iterator in chunks || Symbol.asyncIterator in chunks)) throw wrongType();
  for await (const chunk of chunks as AsyncIterable<unknown>) {
    if (!ArrayBuffer.isView(chunk)) throw wrongType();
    for (let start = 0; start < chunk.byteLength; start += PIECE_SIZE) {
      const length = Math.min(PIECE_SIZE, chunk.byteLength - start);
      yield new Uint8Array(chunk.buffer, chunk.byteOffset + start, length);
    }
  }
}

/** The same bytes, with at least `HEAD_SIZE` of them in the first piece if there are that many. */
async function* withHead(source: Pieces): Pieces {
  let head: Uint8Array | undefined = new Uint8Array();
  for await (const piece of source) {
    if (!head) {
      yield piece;
      continue;
    }
    head = concat(head, piece.slice());
    if (head.length < HEAD_SIZE) continue;
    yield head;
    head = undefined;
  }
  if (head) yield head;
}

async function* gunzip(source: Pieces): Pieces {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  const reader = readable.getReader();
  let sourceFailure: { error: unknown } | undefined;

  // Waiting for each write, unlike a pipe, keeps the source from being read ahead into memory.
  const feed = async (): Promise<void> => {
    for (;;) {
      const step = await source.next().catch((error: unknown) => {
        sourceFailure = { error };
        throw error;
      });
      if (step.done) return writer.close();
      await writer.write(step.value.slice());
    }
  };
  // A failure on this side surfaces on the reading side.
  feed()
    .catch((error: unknown) => writer.abort(error))
    .catch(() => {});

  const read = (): ReturnType<typeof reader.read> =>
    reader.read().catch(() => {
      throw sourceFailure?.error ?? new GraphFileError('the gzip data is truncated or damaged');
    });
  try {
    for (let step = await read(); !step.done; step = await read()) yield step.value as Uint8Array;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

function refuseOtherKinds(head: Uint8Array): void {
  const hex = Array.from(head.subarray(0, HEAD_SIZE), (byte) => byte.toString(16).padStart(2, '0'));
  const other = OTHER_KINDS.find(([magic]) => magic.test(hex.join('')));
  if (other) throw new GraphFileError(`the file is ${other[1]}; ${other[2]}`);
}
