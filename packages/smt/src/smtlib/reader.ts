import { IntList, NONE } from '@equiv/congruence/engine';
import { KEYWORD, LIST, NUMBER, QUOTED, ScriptError, STRING, SYMBOL, Syntax } from './syntax.js';
import { extendHash } from './words.js';

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const OPEN = 40;
const CLOSE = 41;
const COLON = 58;
const SEMICOLON = 59;
const BAR = 124;
const BYTE_ORDER_MARK = 0xfeff;
/** What the scanners return for a token that the text so far does not finish. */
const UNFINISHED = -1;

function endsWord(code: number): boolean {
  if (code > CLOSE) return code === SEMICOLON || code === BAR;
  return code <= SPACE || code >= OPEN || code === QUOTE;
}

/** Reads S-expressions from text that arrives in pieces, cut anywhere. */
export class Reader {
  /** The expression being read, or just read. */
  readonly syntax = new Syntax();
  private text = '';
  private at = 0;
  private ended = false;
  private line = 1;
  /** Where the line starts in `text`; negative if that part has been dropped. */
  private lineStart = 0;
  /** Where the last carriage return ended, so that a line feed there starts no further line. */
  private afterReturn = -1;
  /** The lists that are not yet closed. */
  private readonly open = new IntList();

  write(text: string): void {
    this.text = this.text.slice(this.at) + text;
    this.lineStart -= this.at;
    this.afterReturn -= this.at;
    this.at = 0;
  }

  end(): void {
    this.ended = true;
  }

  /** Reads on. True if `syntax` now holds a whole expression; a stray `)` is a symbol. */
  next(): boolean {
    const { text, syntax, open } = this;
    if (open.length === 0) syntax.clear();
    let { at } = this;
    while (at < text.length && (open.length > 0 || syntax.size === 0)) {
      const code = text.charCodeAt(at);
      if (code <= SPACE || code === BYTE_ORDER_MARK) {
        if (code < SPACE) this.countLine(at);
        at++;
      } else if (code === OPEN) {
        open.push(syntax.add(LIST, NONE, this.line, ++at - this.lineStart));
      } else if (code === CLOSE) {
        at++;
        if (open.length > 0) syntax.close(open.pop());
        else syntax.add(SYMBOL, syntax.words.number(')'), this.line, at - this.lineStart);
      } else {
        const end = this.token(at, code);
        if (end === UNFINISHED) break;
        at = end;
      }
    }
    this.at = at;
    return open.length === 0 && syntax.size > 0;
  }

  /** Once the text has ended and `next` is false: what was left unfinished, if anything. */
  leftOver(): ScriptError | undefined {
    if (this.at < this.text.length) {
      const what = this.text[this.at] === '|' ? 'quoted symbol' : 'string';
      return new ScriptError(
        `this ${what} is never closed`,
        this.line,
        this.at - this.lineStart + 1,
      );
    }
    return this.open.length > 0 ? this.syntax.error(0, 'this ( is never closed') : undefined;
  }

  /** Reads a comment or an atom, and returns where it ends. */
  private token(start: number, code: number): number {
    if (code === SEMICOLON) return this.comment(start);
    if (code === BAR || code === QUOTE) return this.delimited(start, code);
    const { text } = this;
    let end = start;
    let hash = 0;
    for (; end < text.length; end++) {
      const next = text.charCodeAt(end);
      if (endsWord(next)) break;
      hash = extendHash(hash, next);
    }
    if (end === text.length && !this.ended) return UNFINISHED;
    const isNumber = code === HASH || (code >= 48 && code <= 57);
    const kind = isNumber ? NUMBER : code === COLON ? KEYWORD : SYMBOL;
    const word = this.syntax.words.find(text, start, end, hash);
    this.syntax.add(kind, word, this.line, start - this.lineStart + 1);
    return end;
  }

  private comment(start: number): number {
    const { text } = this;
    for (let end = start; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === LINE_FEED || code === RETURN) return end;
    }
    return this.ended ? text.length : UNFINISHED;
  }

  private delimited(start: number, code: number): number {
    const { text } = this;
    let last = text.indexOf(text[start], start + 1);
    if (code === QUOTE) {
      // Two quotes stand for one, so a quote at the very end may not be the last.
      while (last >= 0 && text[last + 1] === '"') last = text.indexOf('"', last + 2);
      if (last === text.length - 1 && !this.ended) return UNFINISHED;
    }
    if (last < 0) return UNFINISHED;
    const content = code === BAR ? text.slice(start + 1, last) : text.slice(start, last + 1);
    const word = this.syntax.words.number(content);
    this.syntax.add(code === BAR ? QUOTED : STRING, word, this.line, start - this.lineStart + 1);
    for (let at = start + 1; at < last; at++) if (text.charCodeAt(at) < SPACE) this.countLine(at);
    return last + 1;
  }

  private countLine(at: number): void {
    const code = this.text.charCodeAt(at);
    if (code !== LINE_FEED && code !== RETURN) return;
    if (code === RETURN || at !== this.afterReturn) this.line++;
    if (code === RETURN) this.afterReturn = at + 1;
    this.lineStart = at + 1;
  }
}
