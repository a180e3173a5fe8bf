import { NO_INTS } from '@equiv/union-find/kernel';
import { ScriptError, type Span } from './errors.js';
import { type Word, Words } from './words.js';

// Kinds of item.
export const LIST = 0;
export const SYMBOL = 1;
/** A symbol in bars, whose text is what lies between them. It is never a reserved word. */
export const QUOTED = 2;
export const KEYWORD = 3;
/** Anything that starts with a digit or `#`, or for z3 with `-` and a digit. */
export const NUMBER = 4;
/** A string, whose text is as written, with its quotes. */
export const STRING = 5;

// The fields of an item.
export const KIND = 0;
export const END = 1;
/** Where it starts, from the origin of its expression. */
export const OFFSET = 2;
/** The number of an atom's word. For a list, the offset just past it. */
export const WORD = 3;
export const FIELDS = 4;

const SIMPLE_SYMBOL = /^[a-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/i;
const RESERVED =
  /^(?:[!_]|-\d.*|as|let|par|exists|forall|match|BINARY|DECIMAL|HEXADECIMAL|NUMERAL|STRING|assert|echo|exit|pop|push|reset|(?:check|declare|define|get|reset|set)-.*)$/;

/** A name as SMT-LIB writes it, in bars if it needs them. */
export function quoteSymbol(name: string): string {
  return SIMPLE_SYMBOL.test(name) && !RESERVED.test(name) ? name : `|${name}|`;
}

/** Text as a string literal. */
export function quoteString(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Makes text fit in a message: short, on one line, and with nothing that a terminal would obey. */
export function brief(text: string): string {
  const short = text.length > 80 ? `${text.slice(0, 77)}...` : text;
  return short.replace(/\p{Cc}/gu, ' ');
}

/** One S-expression, flat: items are numbered in reading order, a list before what it holds. */
export class Syntax {
  size = 0;
  /** The texts of this expression's atoms, and of many before it. */
  words = new Words();
  /** Replaced when it grows. */
  fields = NO_INTS;
  /** Whether `-4` is a number and `echo` drops its quotes, as in z3 and against the standard. */
  bendsStandard = false;
  /** The offset in the script at which reading this expression began. */
  origin = 0;
  /** The offsets at which lines start, from the one that holds the origin, which is `firstLine`. */
  private readonly lineStarts: number[] = [0];
  private lineCount = 1;
  private firstLine = 1;

  clear(origin: number): void {
    const last = this.lineCount - 1;
    if (this.words.all.length >= this.words.nextSweep) this.words = this.words.swept();
    this.size = 0;
    this.origin = origin;
    this.lineStarts[0] = this.lineStarts[last];
    this.firstLine += last;
    this.lineCount = 1;
  }

  /** Notes where a line starts. After the second half of a CRLF, it `moves` the last start. */
  startLine(offset: number, moves: boolean): void {
    if (!moves) this.lineCount++;
    this.lineStarts[this.lineCount - 1] = offset;
  }

  kind(item: number): number {
    return this.fields[item * FIELDS + KIND];
  }

  text(item: number): string {
    const at = item * FIELDS;
    return this.fields[at + KIND] === LIST ? '(' : this.words.all[this.fields[at + WORD]].text;
  }

  /** The number just past an item and all that it holds, which is that of its next sibling. */
  end(item: number): number {
    return this.fields[item * FIELDS + END];
  }

  /** Where an item starts in the script. */
  offset(item: number): number {
    return this.origin + this.fields[item * FIELDS + OFFSET];
  }

  /** The line and column of an offset in this expression, both from 1. */
  locate(offset: number): { line: number; column: number } {
    const { lineStarts } = this;
    let index = 0;
    while (index + 1 < this.lineCount && lineStarts[index + 1] <= offset) index++;
    return { line: this.firstLine + index, column: offset - lineStarts[index] + 1 };
  }

  /** The unquoted symbol that a list starts with, or the empty string. */
  head(item: number): string {
    const { fields } = this;
    const next = (item + 1) * FIELDS;
    if (fields[item * FIELDS + END] === item + 1 || fields[next + KIND] !== SYMBOL) return '';
    return this.words.all[fields[next + WORD]].text;
  }

  /** The items directly in a list, which must number from `least` to `most`. */
  list(item: number, expected: string, least = 0, most = Infinity): number[] {
    const children: number[] = [];
    const end = this.end(item);
    for (let child = item + 1; child < end; child = this.end(child)) children.push(child);
    if (this.kind(item) !== LIST || children.length < least || children.length > most) {
      this.fail(children[most] ?? item, `expected ${expected}`);
    }
    return children;
  }

  /** The word of an item that must be a symbol. */
  name(item: number): Word {
    const at = item * FIELDS;
    const kind = this.fields[at + KIND];
    if (kind === SYMBOL || kind === QUOTED) return this.words.all[this.fields[at + WORD]];
    return this.fail(item, `expected a symbol, not ${this.describe(item)}`);
  }

  symbol(item: number): string {
    return this.name(item).text;
  }

  keyword(item: number): string {
    if (this.kind(item) === KEYWORD) return this.text(item);
    return this.fail(item, `expected a keyword, not ${this.describe(item)}`);
  }

  numeral(item: number): number {
    if (this.kind(item) === NUMBER && /^\d{1,15}$/.test(this.text(item))) return +this.text(item);
    return this.fail(item, `expected a numeral of at most 15 digits, not ${this.describe(item)}`);
  }

  /** An item as it was written, apart from white space and comments. */
  print(item: number): string {
    let text = '';
    const ends: number[] = [];
    for (let at = item; at < this.end(item); at++) {
      const followsSibling = at > item && this.end(at - 1) === at;
      if (followsSibling) text += ' ';
      const kind = this.kind(at);
      if (kind === LIST) ends.push(this.end(at));
      text += kind === QUOTED ? `|${this.text(at)}|` : this.text(at);
      for (; ends.at(-1) === at + 1; ends.pop()) text += ')';
    }
    return text;
  }

  describe(item: number): string {
    return brief(this.print(item));
  }

  error(item: number, message: string): ScriptError {
    const kind = this.kind(item);
    const start = this.offset(item);
    const end =
      kind === LIST
        ? this.origin + this.fields[item * FIELDS + WORD]
        : start + this.text(item).length + (kind === QUOTED ? 2 : 0);
    return this.errorAt({ start, end }, message);
  }

  errorAt(span: Span, message: string): ScriptError {
    const { line, column } = this.locate(span.start);
    return new ScriptError(message, line, column, span);
  }

  fail(item: number, message: string): never {
    throw this.error(item, message);
  }
}
