import { classOf, isAlphanumeric, isSymbol } from '../characters.js';

const APOSTROPHE = 39;
const UNDERSCORE = 95;

/** Whether two characters would read as parts of one token. */
function wouldJoin(before: number, after: number): boolean {
  if (classOf(before) === 'punctuation' || classOf(after) === 'punctuation') return false;
  if (isAlphanumeric(before) && isAlphanumeric(after)) return true;
  if (isSymbol(before)) return isSymbol(after);
  if (after === APOSTROPHE && classOf(before) === 'digit') return true;
  return before === after && classOf(before) === 'quote';
}

function lastCode(text: string): number {
  const last = text.charCodeAt(text.length - 1);
  const pair =
    last >= 0xdc00 && text.length > 1 ? (text.codePointAt(text.length - 2) as number) : 0;
  return pair > 0xffff ? pair : last;
}

/** Joins tokens, with a space only where two would otherwise read differently. */
export class Output {
  /** What was written up to the last `anonymous`, and what since. */
  readonly #pieces: string[] = [];
  #text = '';
  #last = 32;
  /** The prefix operator just written, if the last token was one. */
  #prefix: string | undefined;

  /** Writes a token, and tells whether it needed a space before it. */
  token(text: string): boolean {
    if (text === '') {
      this.#prefix = undefined;
      return false;
    }
    const first = text.codePointAt(0) as number;
    const spaced =
      wouldJoin(this.#last, first) ||
      (this.#prefix !== undefined && (text[0] === '(' || text[0] === '{')) ||
      (this.#prefix === '-' && classOf(first) === 'digit');
    if (spaced) this.#text += ' ';
    this.verbatim(text);
    return spaced;
  }

  /** Writes text with no space before it. */
  verbatim(text: string): void {
    if (text === '') return;
    this.#text += text;
    this.#last = lastCode(text);
    this.#prefix = undefined;
  }

  /** Writes a prefix operator, which must not read as a functor or as a number's sign. */
  prefix(text: string): void {
    this.token(text);
    this.#prefix = text;
  }

  /** Writes an infix operator. A space before a Latin-1 one is matched by a space after it. */
  infix(text: string): void {
    if (this.token(text) && !/[\u0100-\uffff]/.test(text)) this.token(' ');
  }

  /** Writes the variable `_`, and gives its position, for `replace`. */
  anonymous(): number {
    this.#pieces.push(wouldJoin(this.#last, UNDERSCORE) ? `${this.#text} ` : this.#text);
    this.verbatim('_');
    this.#text = '';
    return this.#pieces.push('_') - 1;
  }

  replace(position: number, text: string): void {
    this.#pieces[position] = text;
  }

  toString(): string {
    return this.#pieces.length > 0 ? this.#pieces.join('') + this.#text : this.#text;
  }
}
