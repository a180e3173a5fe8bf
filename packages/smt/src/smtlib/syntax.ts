import { IntList } from '@equiv/congruence/engine';
import { Words } from './words.js';

/** A fault in an SMT-LIB script. Its message does not hold the place. */
export class ScriptError extends Error {
  override readonly name = 'ScriptError';

  constructor(
    message: string,
    /** From 1. */
    readonly line: number,
    /** From 1, in UTF-16 units. */
    readonly column: number,
  ) {
    super(message);
  }
}

// Kinds of item.
export const LIST = 0;
export const SYMBOL = 1;
/** A symbol in bars, whose text is what lies between them. It is never a reserved word. */
export const QUOTED = 2;
export const KEYWORD = 3;
/** Anything that starts with a digit or `#`. */
export const NUMBER = 4;
/** A string, whose text is as written, with its quotes. */
export const STRING = 5;

// The fields of an item.
const KIND = 0;
const END = 1;
const LINE = 2;
const COLUMN = 3;
const WORD = 4;
const FIELDS = 5;

const SIMPLE_SYMBOL = /^[a-z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/i;
const RESERVED =
  /^(?:[!_]|as|let|par|exists|forall|match|BINARY|DECIMAL|HEXADECIMAL|NUMERAL|STRING|assert|echo|exit|pop|push|reset|(?:check|declare|define|get|reset|set)-.*)$/;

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
  /** The texts of this expression's atoms, and of all before it since the last `reset`. */
  words = new Words();
  private readonly fields = new IntList();

  clear(): void {
    this.size = 0;
    this.fields.length = 0;
  }

  add(kind: number, word: number, line: number, column: number): number {
    const at = this.fields.extend(FIELDS);
    const { items } = this.fields;
    items[at + KIND] = kind;
    items[at + END] = this.size + 1;
    items[at + LINE] = line;
    items[at + COLUMN] = column;
    items[at + WORD] = word;
    return this.size++;
  }

  close(list: number): void {
    this.fields.items[list * FIELDS + END] = this.size;
  }

  kind(item: number): number {
    return this.fields.items[item * FIELDS + KIND];
  }

  /** The number of an atom's text. */
  word(item: number): number {
    return this.fields.items[item * FIELDS + WORD];
  }

  text(item: number): string {
    return this.kind(item) === LIST ? '(' : this.words.texts[this.word(item)];
  }

  /** The number just past an item and all that it holds, which is that of its next sibling. */
  end(item: number): number {
    return this.fields.items[item * FIELDS + END];
  }

  line(item: number): number {
    return this.fields.items[item * FIELDS + LINE];
  }

  column(item: number): number {
    return this.fields.items[item * FIELDS + COLUMN];
  }

  isSymbol(item: number): boolean {
    const kind = this.kind(item);
    return kind === SYMBOL || kind === QUOTED;
  }

  /** The unquoted symbol that a list starts with, or the empty string. */
  head(item: number): string {
    return this.end(item) > item + 1 && this.kind(item + 1) === SYMBOL ? this.text(item + 1) : '';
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

  symbol(item: number): string {
    if (!this.isSymbol(item)) this.fail(item, `expected a symbol, not ${this.describe(item)}`);
    return this.text(item);
  }

  keyword(item: number): string {
    if (this.kind(item) !== KEYWORD)
      this.fail(item, `expected a keyword, not ${this.describe(item)}`);
    return this.text(item);
  }

  numeral(item: number): number {
    if (this.kind(item) !== NUMBER || !/^\d{1,15}$/.test(this.text(item))) {
      this.fail(item, `expected a numeral of at most 15 digits, not ${this.describe(item)}`);
    }
    return Number(this.text(item));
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
    return new ScriptError(message, this.line(item), this.column(item));
  }

  fail(item: number, message: string): never {
    throw this.error(item, message);
  }
}
