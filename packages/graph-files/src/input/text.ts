import { type Input, PIECE_SIZE, plainBytes } from './bytes.js';
import type { Decoder } from './decode.js';

/** The input as pieces of text, with `\n` for every kind of line end and no byte-order marks. */
export async function* plainText(
  caller: string,
  input: Input,
  decoder: Decoder,
): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const piece of decoded(caller, input, decoder)) {
    if (piece === '') continue;
    const text = afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    afterReturn = piece.endsWith('\r');
    yield text.replaceAll('\r\n', '\n').replaceAll('\r', '\n').replaceAll('\ufeff', '');
  }
}

async function* decoded(caller: string, input: Input, decoder: Decoder): AsyncGenerator<string> {
  if (typeof input === 'string') {
    for (let at = 0; at < input.length; at += PIECE_SIZE) yield input.slice(at, at + PIECE_SIZE);
    return;
  }
  for await (const bytes of plainBytes(caller, input)) yield decoder.decode(bytes);
  yield decoder.decode(new Uint8Array(), true);
}
