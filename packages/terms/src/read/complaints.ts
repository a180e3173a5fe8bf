import { classAt } from '../characters.js';
import { locate } from '../source.js';
import type { Span } from '../term.js';
import { TermSyntaxError } from './syntax-error.js';
import type { Token } from './token.js';

const LONGEST_EXCERPT = 30;

/** Words the syntax errors of one clause. */
export class Complaints {
  readonly #text: string;
  /** The first quoted text that spans lines, a likely cause of any error after it. */
  #runOn: Span | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  noteQuoted(token: Span): void {
    if (!this.#runOn && this.#spansLines(token.start, token.end)) this.#runOn = token;
  }

  at(span: Span, reason: string): TermSyntaxError {
    const hint = this.#runOn ? `; is the quote at ${this.#place(this.#runOn)} left open?` : '';
    return new TermSyntaxError(reason + hint, this.#text, span);
  }

  termExpected(found: Token): TermSyntaxError {
    return this.at(found, `expected a term, found ${this.#describe(found)}`);
  }

  /** A second term follows `previous` with nothing to join them. */
  operatorExpected(found: Token, previous: Span, outsideBrackets: boolean): TermSyntaxError {
    const before = this.#text.slice(previous.start, previous.end);
    if (found.value === '.' && found.kind === 'name') {
      return this.at(found, 'a full stop needs a space or a line break after it');
    }
    if (found.kind === '(' && classAt(before, 0) === 'upper' && found.start === previous.end) {
      return this.at(
        previous,
        `${this.#excerpt(previous)} is a variable and cannot take arguments`,
      );
    }
    if (found.kind === '(' && /^\p{Ll}\p{IDC}*$/u.test(before)) {
      return this.at(
        found,
        'a comma or operator is missing before `(`, or the space is one too many',
      );
    }
    const mayEnd = outsideBrackets && this.#spansLines(previous.end, found.start);
    const missing = mayEnd ? 'a comma, operator or full stop' : 'a comma or operator';
    return this.at(found, `${missing} is missing before ${this.#describe(found)}`);
  }

  unclosed(found: Token, bracket: Span): TermSyntaxError {
    const opening = `the ${this.#excerpt(bracket)} at ${this.#place(bracket)}`;
    return this.at(found, `${opening} is still open at ${this.#describe(found)}`);
  }

  /** The priorities of two neighbouring operators allow no reading. */
  clash(operator: Span, other?: Span): TermSyntaxError {
    const rival = other ? this.#excerpt(other) : 'the operator before it';
    const reason = `the priority of ${this.#excerpt(operator)} clashes with ${rival}`;
    return this.at(operator, `${reason}; add parentheses`);
  }

  #describe(token: Token): string {
    if (token.kind === 'end') return 'the end of the text';
    return token.kind === 'stop' ? 'the full stop' : this.#excerpt(token);
  }

  #excerpt({ start, end }: Span): string {
    const cropped = this.#text.slice(start, Math.min(end, start + LONGEST_EXCERPT));
    const [shown] = cropped.split(/[\p{Cc}\p{Cs}]/u);
    return `\`${shown}${shown.length < end - start ? '...' : ''}\``;
  }

  #place({ start }: Span): string {
    const { line, column } = locate(this.#text, start);
    return `line ${line}, column ${column}`;
  }

  #spansLines(start: number, end: number): boolean {
    return this.#text.slice(start, end).includes('\n');
  }
}
