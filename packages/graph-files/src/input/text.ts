import type { Collector } from '../collector.js';
import { GraphFileError, quote } from '../error.js';
import { concat, type Input, PIECE_SIZE, plainBytes } from './bytes.js';

/** Decodes the next piece of a file; with no piece, whatever it has held back. */
type Decode = (bytes?: Uint8Array) => string;

/** The input as pieces of text, with `\n` for every kind of line end and no byte-order marks. */
export async function* plainText(
  caller: string,
  input: Input,
  out: Collector,
): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const piece of typeof input === 'string'
    ? slices(input)
    : decoded(caller, input, out)) {
    if (piece === '') continue;
    const text = afterReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    afterReturn = piece.endsWith('\r');
    yield text.replaceAll('\r\n', '\n').replaceAll('\r', '\n').replaceAll('\ufeff', '');
  }
}

function* slices(text: string): Generator<string> {
  for (let start = 0; start < text.length; start += PIECE_SIZE) {
    yield text.slice(start, start + PIECE_SIZE);
  }
}

async function* decoded(
  caller: string,
  input: Exclude<Input, string>,
  out: Collector,
): AsyncGenerator<string> {
  let decode: Decode | undefined;
  for await (const bytes of plainBytes(caller, input)) {
    if (!decode) {
      const encoding = markedEncoding(bytes) ?? out.options.encoding ?? impliedEncoding(bytes);
      decode = encoding ? strictDecoder(encoding) : mostlyUtf8(out);
    }
    yield decode(bytes);
  }
  if (decode) yield decode();
}

function markedEncoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** UTF-16 shows by its zero bytes, and XML may declare a code page. */
function impliedEncoding(head: Uint8Array): string | undefined {
  const start = head.subarray(0, 256);
  const zeros = (parity: number): number =>
    start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > start.length / 8 && zeros(1) > 4 * zeros(0)) return 'utf-16le';
  if (zeros(0) > start.length / 8 && zeros(0) > 4 * zeros(1)) return 'utf-16be';
  const declaration = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/;
  const declared = declaration.exec(String.fromCharCode(...start))?.[1];
  return declared && !/^(utf|(us-)?ascii)/i.test(declared) ? declared : undefined;
}

function strictDecoder(encoding: string): Decode {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new GraphFileError(
      `the encoding ${quote(encoding)} is unknown; give one such as windows-1252 with \`encoding\``,
    );
  }
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw new GraphFileError(`the text is truncated, or is not in the encoding ${encoding}`);
    }
  };
}

/**
 * Reads each run of non-ASCII bytes as UTF-8 if it is valid, and else as Windows-1252. So a name
 * reads the same wherever it stands, and in a wrong code page names are garbled but stay distinct.
 */
function mostlyUtf8(out: Collector): Decode {
  const strict = new TextDecoder('utf-8', { fatal: true });
  const lenient = new TextDecoder('utf-8');
  let held: Uint8Array = new Uint8Array();

  const decodeRuns = (bytes: Uint8Array): string => {
    out.encodingIsGuess = true;
    // Streaming avoids the shortcut by which Node 20 reads this code page as Latin-1.
    const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
    return text.replace(/[\u0080-\uffff]+/g, (run: string, offset: number) => {
      const utf8 = lenient.decode(bytes.subarray(offset, offset + run.length));
      return utf8.includes('\ufffd') ? run : utf8;
    });
  };

  return (piece) => {
    const all = piece ? concat(held, piece) : held;
    const bytes = all.subarray(0, piece ? safeEnd(all) : all.length);
    held = all.slice(bytes.length);
    try {
      return strict.decode(bytes);
    } catch {
      return decodeRuns(bytes);
    }
  };
}

/** Where bytes can be cut: before a final run of non-ASCII, or in a long one between characters. */
function safeEnd(bytes: Uint8Array): number {
  const end = bytes.findLastIndex((byte) => byte < 0x80) + 1;
  if (bytes.length - end < PIECE_SIZE) return end;
  const lastLead = bytes.findLastIndex((byte) => byte >= 0xc0);
  return lastLead >= bytes.length - 4 ? lastLead : bytes.length;
}
