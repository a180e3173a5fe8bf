import { decodeHTMLStrict } from 'entities/decode';
import { GraphFileError, type Place } from '../error.js';
import { MAX_XML_STRETCH } from '../limits.js';

/**
 * GML has no escapes, but writers that put quotes in strings, bare or after a backslash, are common.
 * So a string ends at a quote before white space or a bracket. After a backslash, the quote ends it
 * only if the rest of the line is whole keys, values and brackets.
 */
const REST_OF_LINE = String.raw`(?:[ \t\]]|\b\w+[ \t]*(?:\[|[ \t][-+.\w]+(?![-+.\w])|[ \t]"[^"\n]*")){0,40}`;
const INNER_QUOTE = String.raw`(?<=\\)"(?!${REST_OF_LINE}(?:$|\b(?:node|edge)\s*\[))|"(?![\s\]]|$)`;
/** A comment, a string, a bracket or a word. */
const TOKEN = new RegExp(
  String.raw`#.*|"([^"]*(?:(?:${INNER_QUOTE})[^"]*)*)("?)|[[\]]|[^\s[\]"]+`,
  'gm',
);

/** Cuts GML into tokens as its text arrives. */
export class Tokens {
  readonly #onToken: (token: string, quoted: boolean) => void;
  /** The text at hand, its offset in the file, and the number and the file offset of its first line. */
  #text = '';
  #offset = 0;
  #line = 1;
  #lineStart = 0;
  /** The range of `#text` that the current token has. */
  #start = 0;
  #end = 0;

  constructor(onToken: (token: string, quoted: boolean) => void) {
    this.#onToken = onToken;
  }

  /** Takes more text. Its first `skip` characters are not read. */
  write(piece: string, isLast = false, skip = 0): void {
    this.#text += piece;
    const text = this.#text;
    const pattern = new RegExp(TOKEN);
    pattern.lastIndex = skip;
    let done = text.length;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const [token, string, closing] = match;
      this.#start = match.index;
      this.#end = pattern.lastIndex;
      // What comes next may lengthen this token, or show that its quote is not the closing one.
      const doubtful =
        token.includes('\\"') && text.length - this.#end < 1000 && !text.includes('\n', this.#end);
      if (!isLast && (this.#end === text.length || doubtful)) {
        done = match.index;
        break;
      }
      if (closing === '')
        throw new GraphFileError(
          'this string is never closed; the file may be truncated',
          this.here()(),
        );
      if (string !== undefined)
        this.#onToken(decodeHTMLStrict(string.replaceAll('\\"', '"')), true);
      else if (token[0] !== '#') this.#onToken(token, false);
    }
    if (text.length - done > MAX_XML_STRETCH) {
      throw new GraphFileError(
        `a string is longer than ${MAX_XML_STRETCH} characters`,
        this.here()(),
      );
    }
    if (!isLast) this.#drop(done);
  }

  #drop(length: number): void {
    const text = this.#text;
    for (let at = text.indexOf('\n'); at >= 0 && at < length; at = text.indexOf('\n', at + 1)) {
      this.#line++;
      this.#lineStart = this.#offset + at + 1;
    }
    this.#text = text.slice(length);
    this.#offset += length;
  }

  /** Returns a function that gives the place of the current token. */
  here(): () => Place {
    const [text, offset, start, end] = [this.#text, this.#offset, this.#start, this.#end];
    const [firstLine, firstStart] = [this.#line, this.#lineStart];
    return () => {
      const above = text.slice(0, start).split('\n');
      const lineStart =
        above.length > 1 ? start - (above.at(-1)?.length ?? 0) : firstStart - offset;
      return {
        line: firstLine + above.length - 1,
        column: start - lineStart + 1,
        lineText: lineStart < 0 ? undefined : text.slice(lineStart).split('\n', 1)[0],
        span: { start: offset + start, end: offset + end },
      };
    };
  }
}
