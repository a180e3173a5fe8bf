import { type CharacterClass, classAt, isSymbol, skipName, skipWhile } from '../characters.js';
import { scanNumber } from './numbers.js';
import { scanQuoted } from './quoted.js';
import { fault, type Punctuation, type TextToken, type Token } from './token.js';

function isInLine(code: number): boolean {
  return code !== 10 && code !== 13;
}

/** Where the block comment at `start` ends, or -1. Comments nest, as they do in SWI-Prolog. */
function commentEnd(text: string, start: number): number {
  let depth = 1;
  for (let offset = start + 2; offset < text.length; offset++) {
    if (text.startsWith('/*', offset)) depth++;
    else if (text.startsWith('*/', offset) && --depth === 0) return offset + 2;
  }
  return -1;
}

/** Splits text into tokens, skipping layout and comments. */
export class Scanner {
  /** The token that `next` last gave. */
  last: Token | undefined;
  #offset = 0;

  constructor(readonly text: string) {
    if (text.startsWith('#!', text[0] === '\ufeff' ? 1 : 0))
      this.#offset = skipWhile(text, 0, isInLine);
  }

  next(): Token {
    const token = this.#scan();
    this.#offset = token.kind === 'fault' ? token.resume : token.end;
    this.last = token;
    return token;
  }

  /** The token that `next` will give. */
  peek(): Token {
    return this.#scan();
  }

  #scan(): Token {
    const { text } = this;
    let offset = this.#offset;
    while (offset < text.length) {
      const kind = classAt(text, offset);
      if (kind === 'layout') {
        offset++;
      } else if (kind === 'solo' && text[offset] === '%') {
        offset = skipWhile(text, offset, isInLine);
      } else if (kind === 'symbol' && text.startsWith('/*', offset)) {
        const end = commentEnd(text, offset);
        if (end < 0) {
          const hint = text.includes('*/', offset + 2) ? '; block comments nest' : '';
          return fault(`this comment is never closed${hint}`, offset, offset + 2, text.length);
        }
        offset = end;
      } else {
        return this.#token(offset, kind);
      }
    }
    return this.#slice('end', this.#offset, this.#offset);
  }

  #token(start: number, kind: CharacterClass): Token {
    const { text } = this;
    switch (kind) {
      case 'lower':
        return this.#slice('name', start, skipName(text, start));
      case 'upper':
        return this.#slice('variable', start, skipName(text, start));
      case 'digit':
        return scanNumber(text, start);
      case 'quote':
        return scanQuoted(text, start);
      case 'punctuation': {
        const value = text[start] as Punctuation;
        return { kind: value, value, start, end: start + 1 };
      }
      case 'symbol': {
        const stops =
          text[start] === '.' && (classAt(text, start + 1) === 'layout' || text[start + 1] === '%');
        return this.#slice(stops ? 'stop' : 'name', start, skipWhile(text, start, isSymbol));
      }
      default: {
        const code = text.codePointAt(start) as number;
        const end = start + (code > 0xffff ? 2 : 1);
        if (kind === 'solo') return this.#slice('name', start, end);
        const hex = code.toString(16).toUpperCase().padStart(4, '0');
        return fault(`the character U+${hex} is allowed only in quotes`, start, end);
      }
    }
  }

  #slice(kind: TextToken['kind'], start: number, end: number): TextToken {
    return { kind, value: this.text.slice(start, end), start, end };
  }
}
