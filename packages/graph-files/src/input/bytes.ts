import { GraphFileError } from '../error.js';

/** A file's content: text, bytes, or bytes in pieces, such as a stream. Bytes may be gzipped. */
export type Input =
  string | ArrayBuffer | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

type Pieces = AsyncGenerator<Uint8Array, void>;

/** The most that is handled at once. Small pieces of text die young, which costs least. */
export const PIECE_SIZE = 1 << 16;
const LEAST_SIZE = 2048;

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

/** The input's bytes, gunzipped if need be, in pieces that are long enough to tell an encoding. */
export async function* plainBytes(caller: string, input: Exclude<Input, string>): Pieces {
  const raw = gathered(pieces(caller, input));
  try {
    const { value: head = new Uint8Array() } = await raw.next();
    let plain = prepend(head, raw);
    if (head[0] === 0x1f && head[1] === 0x8b) {
      plain = gathered((await import('./gunzip.js')).gunzip(plain));
    }
    let first = true;
    for await (const piece of plain) {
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
  // A buffer from another realm, such as a frame, is no instance of this one's class.
  const isBuffer = Object.prototype.toString.call(input).endsWith('ArrayBuffer]');
  const bytes = isBuffer ? new Uint8Array(input as ArrayBuffer) : input;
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

/** The same bytes, with at least `LEAST_SIZE` in every piece but the last. */
async function* gathered(source: Pieces): Pieces {
  let held: number[] = [];
  for await (const piece of source) {
    if (held.length === 0 && piece.length >= LEAST_SIZE) {
      yield piece;
      continue;
    }
    for (const byte of piece) held.push(byte);
    if (held.length < LEAST_SIZE) continue;
    yield Uint8Array.from(held);
    held = [];
  }
  if (held.length > 0) yield Uint8Array.from(held);
}

function refuseOtherKinds(head: Uint8Array): void {
  const hex = Array.from(head.subarray(0, 512), (byte) => byte.toString(16).padStart(2, '0'));
  const other = OTHER_KINDS.find(([magic]) => magic.test(hex.join('')));
  if (other) throw new GraphFileError(`the file is ${other[1]}; ${other[2]}`);
}
