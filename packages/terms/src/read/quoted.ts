import { classOf, skipWhile } from '../characters.js';
import { type Fault, fault, type TextToken } from './token.js';

const SINGLE_ESCAPES = 'abefnrstv\\\'"`';
const SINGLE_VALUES = '\x07\b\x1b\f\n\r \t\v\\\'"`';

interface Escape {
  readonly kind: 'escape';
  /** One character, or none for an escape that skips layout. */
  readonly value: string;
  readonly end: number;
}

/** Reads the escape whose backslash is at `start`. */
export function scanEscape(text: string, start: number): Escape | Fault {
  const letter = text.charAt(start + 1);
  const single = letter === '' ? -1 : SINGLE_ESCAPES.indexOf(letter);
  if (single >= 0) return { kind: 'escape', value: SINGLE_VALUES[single], end: start + 2 };
  if (letter === 'c') {
    const end = skipWhile(text, start + 2, (code) => classOf(code) === 'layout');
    return { kind: 'escape', value: '', end };
  }
  const pattern =
    /\\(?:(\r?\n[^\S\r\n]*)|([0-7]+)\\?|x(\p{AHex}+)\\?|u(\p{AHex}{4})|U(\p{AHex}{8}))/uy;
  pattern.lastIndex = start;
  const match = pattern.exec(text);
  if (!match) {
    const digits = { x: 'hexadecimal', u: '4 hexadecimal', U: '8 hexadecimal' }[letter];
    const reason = digits
      ? `expected ${digits} digits after \`\\${letter}\``
      : 'unknown escape; write `\\\\` for a backslash';
    return fault(reason, start, Math.min(start + 2, text.length));
  }
  const [, lineBreak, octal, hex, short, long] = match;
  const end = pattern.lastIndex;
  if (lineBreak) return { kind: 'escape', value: '', end };
  const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(hex ?? short ?? long, 16);
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    return fault('this escape is not a Unicode character', start, end);
  }
  return { kind: 'escape', value: String.fromCodePoint(code), end };
}

/** Reads the quoted atom, string or code list that opens at `start`. */
export function scanQuoted(text: string, start: number): TextToken | Fault {
  const quote = text[start] as "'" | '"' | '`';
  let value = '';
  let firstFault: Fault | undefined;
  let copied = start + 1;
  let offset = copied;
  while (offset < text.length) {
    const character = text[offset];
    if (character === '\\') {
      const escaped = scanEscape(text, offset);
      if (escaped.kind === 'fault') firstFault ??= escaped;
      else value += text.slice(copied, offset) + escaped.value;
      copied = offset = escaped.end;
    } else if (character === quote && text[offset + 1] === quote) {
      value += text.slice(copied, offset + 1);
      copied = offset += 2;
    } else if (character === quote) {
      if (firstFault) return { ...firstFault, resume: offset + 1 };
      return { kind: quote, value: value + text.slice(copied, offset), start, end: offset + 1 };
    } else if (character === '\r' && text[offset + 1] === '\n') {
      // A file means the same whichever line endings it was saved with.
      value += text.slice(copied, offset);
      copied = ++offset;
    } else {
      offset++;
    }
  }
  return fault('this quote is never closed', start, start + 1, text.length);
}
