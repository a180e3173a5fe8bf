import chardet from 'chardet';
import { type GraphFileError, quote, refusal, remedy } from '../error.js';

/** How many bytes an encoding is told from. */
const WINDOW = 1024;
/** The confidence that chardet gives to bytes that merely could be in an encoding. */
const CHANCE = 10;
const EXCEL = 'windows-1252';
/** What other encodings look like in Windows-1252: unused bytes, UTF-8, or a word all of accents. */
const GARBLED = /[\x80-\x9f]|[ÂÃ][\xa0-\xbf]|â€|[\xc0-\xff]{5}/;

const CODE_PAGES = Object.entries({
  [EXCEL]: 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  shift_jis: 'Japanese',
  gb18030: 'Chinese; any encoding that browsers know may be named',
});

/** The form of Unicode that bytes are in, if any. */
function unicodeOf(bytes: Uint8Array): string | undefined {
  const matches = chardet.analyse(bytes.subarray(0, WINDOW));
  return matches.find(({ name, confidence }) => name.startsWith('UTF') && confidence > CHANCE)
    ?.name;
}

/**
 * Turns a file's bytes into text, piece by piece. They are in the encoding that is given or that
 * XML declares, or else in UTF-8, UTF-16 or Windows-1252. Text need not show which before it leaves ASCII.
 */
export class Decoder {
  readonly #given: string | undefined;
  readonly #linesBefore: () => number;
  readonly #ascii = new TextDecoder();
  #decoder: InstanceType<typeof TextDecoder> | undefined;
  #previous: Uint8Array | undefined;
  #isGuess = false;

  /** `linesBefore` counts the line ends in the text that was returned so far. */
  constructor(encoding?: string, linesBefore: () => number = () => 0) {
    this.#given = encoding;
    this.#linesBefore = linesBefore;
  }

  /** The encoding, once the text has shown it. */
  get encoding(): string | undefined {
    return this.#decoder?.encoding;
  }

  /** Whether the text was read as Windows-1252 only because it is no Unicode. */
  get isGuess(): boolean {
    return this.#isGuess;
  }

  /**
   * Decodes the next piece. `isLast` says that no other follows.
   *
   * @throws GraphFileError with the line of bytes that cannot be decoded.
   */
  decode(bytes: Uint8Array, isLast = false): string {
    if (!this.#decoder) {
      const text = this.#ascii.decode(bytes);
      const isAscii = text.length === bytes.length && !text.includes('\ufffd');
      const named = this.#previous ? undefined : (this.#given ?? declaredIn(text));
      const mayBeWide = !this.#previous && text.includes('\0');
      if (isAscii && !named && !mayBeWide) {
        this.#previous = bytes;
        return text;
      }
      this.#decoder = this.#choose(bytes, named);
    }
    let text: string;
    try {
      // Streaming also avoids the shortcut by which Node 20 reads Windows-1252 as Latin-1.
      text = this.#decoder.decode(bytes, { stream: true }) + (isLast ? this.#decoder.decode() : '');
    } catch {
      const lenient = new TextDecoder(this.encoding);
      lenient.decode(this.#previous, { stream: true });
      throw this.#refusal(lenient.decode(bytes), /\ufffd|$/);
    }
    if (this.#isGuess && GARBLED.test(text)) throw this.#refusal(text, GARBLED);
    this.#previous = bytes;
    return text;
  }

  #choose(bytes: Uint8Array, named: string | undefined): InstanceType<typeof TextDecoder> {
    const atStart = this.#previous ? undefined : unicodeOf(bytes);
    const wide = atStart === 'UTF-8' ? undefined : atStart;
    const start = Math.max(
      0,
      bytes.findIndex((byte) => byte > 127),
    );
    const end = bytes.indexOf(10, start);
    // The first line to leave ASCII decides. If a full piece ends within its first letter, that is UTF-8.
    const line = bytes.subarray(start, end < 0 ? undefined : end + 1);
    const isCut = bytes.length > WINDOW && line.length < 4 && line.every((byte) => byte > 127);
    const found = wide ?? named ?? (isCut || unicodeOf(line) === 'UTF-8' ? 'utf-8' : undefined);
    this.#isGuess = found === undefined;
    try {
      return new TextDecoder(found ?? EXCEL, { fatal: true });
    } catch {
      const reason = `the encoding ${quote(found)} is unknown`;
      throw refusal(reason, undefined, remedy({ encoding: EXCEL }, 'or any that browsers know'));
    }
  }

  #refusal(text: string, fault: RegExp): GraphFileError {
    const line = this.#linesBefore() + text.slice(0, text.search(fault)).split(/\r\n?|\n/).length;
    const others = CODE_PAGES.filter(([name]) => this.#isGuess || name !== this.encoding);
    const tried = this.#isGuess ? 'UTF-8 or Windows-1252' : this.encoding?.toUpperCase();
    return refusal(
      `this line is not in ${tried}: the file is in another encoding, mixes two, is cut short, or is no text`,
      { line },
      ...others.map(([encoding, script]) => remedy({ encoding }, script)),
    );
  }
}

function declaredIn(head: string): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  return declared && !/^(utf|(us-)?ascii)/i.test(declared) ? declared : undefined;
}

/**
 * A whole file's text, as `Decoder` reads it.
 *
 * @throws GraphFileError with the line of bytes that cannot be decoded.
 */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  return new Decoder(encoding).decode(bytes, true);
}
