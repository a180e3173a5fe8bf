import { Inflate } from 'pako';
import { GraphFileError } from '../error.js';

/** So much input makes at most some megabytes of output. */
const STEP = 1 << 12;

/** Unpacks a series of gzip members, as `cat` and bgzip make. */
export async function* gunzip(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const output: Uint8Array[] = [];
  const start = (): Inflate =>
    Object.assign(new Inflate(), { onData: (piece: Uint8Array) => output.push(piece) });
  let inflate = start();
  for await (const piece of source) {
    for (let at = 0; at < piece.length && !inflate.err; at += STEP) {
      // pako goes on to the next member only within one piece. Zeros after the last are padding.
      if (inflate.ended && piece[at] !== 0) inflate = start();
      inflate.push(piece.subarray(at, at + STEP));
      yield* output.splice(0);
    }
    if (inflate.err) break;
  }
  if (inflate.err || !inflate.ended)
    throw new GraphFileError('the gzip data is truncated or damaged');
}
