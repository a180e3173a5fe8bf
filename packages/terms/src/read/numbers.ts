import { classOf, skipName, skipWhile } from '../characters.js';
import { scanEscape } from './quoted.js';
import { type Fault, fault, type NumberToken } from './token.js';

const RADIX_OF_PREFIX: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16 };

/** The value of a digit in radix 36, or 36 for anything else. */
function digitValue(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 122 ? lower - 87 : 36;
}

function isDigitAt(text: string, offset: number, radix = 10): boolean {
  return offset < text.length && digitValue(text.charCodeAt(offset)) < radix;
}

function skipDigits(text: string, start: number, radix = 10): number {
  let offset = start;
  while (isDigitAt(text, offset, radix)) offset++;
  return offset;
}

/** Converts by halves, so that a million digits take a moment. It recurses log2(length) deep. */
function toBigInt(digits: string, radix: number): bigint {
  if (digits.length <= 10) return BigInt(Number.parseInt(digits, radix));
  if (radix === 10) return BigInt(digits);
  const low = digits.length >> 1;
  const scale = BigInt(radix) ** BigInt(low);
  return toBigInt(digits.slice(0, -low), radix) * scale + toBigInt(digits.slice(-low), radix);
}

/** Reads digits from `first`, in groups parted by `_` and any layout, or in decimal by one space. */
function scanInteger(text: string, start: number, first: number, radix: number): NumberToken {
  let digits = '';
  for (let group = first; ; ) {
    const end = skipDigits(text, group, radix);
    digits += text.slice(group, end);
    if (text[end] === '_') group = skipWhile(text, end + 1, (code) => classOf(code) === 'layout');
    else group = text[end] === ' ' && radix === 10 ? end + 1 : end;
    if (!isDigitAt(text, group, radix)) {
      return { kind: 'number', value: toBigInt(digits, radix), start, end };
    }
  }
}

/** Reads `0'c`. */
function scanCharacterCode(text: string, start: number): NumberToken | Fault {
  const at = start + 2;
  let code = text.codePointAt(at);
  let end = at + (code !== undefined && code > 0xffff ? 2 : 1);
  if (text.startsWith("''", at)) end++;
  if (text[at] === '\\') {
    const escaped = scanEscape(text, at);
    if (escaped.kind === 'fault') return escaped;
    code = escaped.value.codePointAt(0);
    end = escaped.end;
  }
  if (code === undefined) return fault("expected a character after `0'`", start, at);
  return { kind: 'number', value: BigInt(code), start, end };
}

/** Reads a float whose whole part ends at `point`, if a fraction or an exponent follows it. */
function scanFloat(text: string, start: number, point: number): NumberToken | Fault | undefined {
  let end = point;
  if (text[end] === '.' && isDigitAt(text, end + 1)) {
    end = skipDigits(text, end + 1);
    const special = text.slice(end, skipName(text, end));
    if ((special === 'Inf' || special === 'NaN') && text.slice(start, point) === '1') {
      const value = special === 'Inf' ? Number.POSITIVE_INFINITY : Number.NaN;
      return { kind: 'number', value, start, end: end + 3 };
    }
  }
  if (text[end] === 'e' || text[end] === 'E') {
    const digits = text[end + 1] === '+' || text[end + 1] === '-' ? end + 2 : end + 1;
    if (isDigitAt(text, digits)) end = skipDigits(text, digits);
  }
  if (end === point) return undefined;
  const value = Number(text.slice(start, end));
  if (!Number.isFinite(value)) return fault('this number is too large for a float', start, end);
  return { kind: 'number', value, start, end };
}

/** Reads the unsigned number whose first digit is at `start`. */
export function scanNumber(text: string, start: number): NumberToken | Fault {
  const end = skipDigits(text, start);
  const next = text.charAt(end);
  if (end === start + 1 && text[start] === '0') {
    if (next === "'") return scanCharacterCode(text, start);
    const radix = RADIX_OF_PREFIX[next];
    if (radix) {
      if (isDigitAt(text, end + 1, radix)) return scanInteger(text, start, end + 1, radix);
      return fault(`expected digits in base ${radix} after \`0${next}\``, start, end + 1);
    }
  }
  if (next === "'") {
    const radix = Number(text.slice(start, end));
    if (radix >= 2 && radix <= 36 && isDigitAt(text, end + 1, radix)) {
      return scanInteger(text, start, end + 1, radix);
    }
  }
  if (next === 'r' && isDigitAt(text, end + 1)) {
    return fault('rational numbers are not supported', start, skipDigits(text, end + 1));
  }
  return scanFloat(text, start, end) ?? scanInteger(text, start, start, 10);
}
