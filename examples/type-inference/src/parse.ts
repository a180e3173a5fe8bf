import type { Span } from '@equiv/terms';
import { FORMS, OPERATORS, recordOf, type Signature, selection } from './builtins.js';
import { note, ProgramError } from './diagnostics.js';

/** A piece of a program. Its `span` is the part to underline, such as an operator's sign. */
export type Expression = { readonly span: Span } & (
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'fun'; readonly parameter: string; readonly body: Expression }
  | { readonly kind: 'call'; readonly callee: Expression; readonly argument: Expression }
  | { readonly kind: 'form'; readonly signature: Signature; readonly operands: Expression[] }
  | {
      readonly kind: 'let';
      readonly name: string;
      readonly recursive: boolean;
      readonly value: Expression;
      readonly body: Expression;
    }
);

interface Token extends Span {
  readonly text: string;
}

/** The parser and the checker recurse, and refuse a program nested deeper than this. */
const DEEPEST = 1000;

export function checkDepth(depth: number, span: Span): void {
  if (depth <= DEEPEST) return;
  throw new ProgramError('limit', `the program is nested over ${DEEPEST} deep`, [
    note(span, 'is too deep'),
  ]);
}

const TOKEN =
  /#.*|\d+(\.\d+)?([eE][-+]?\d+)?|[\p{L}_][\p{L}\d_']*|"(\\.|[^"\\\n])*"|->|[=<>!]=|<>|::|&&|\|\||\S/gu;
const KEYWORDS = new Set(['let', 'rec', 'in', 'fun', 'if', 'then', 'else', 'true', 'false']);

function isName(text: string): boolean {
  return /^[\p{L}_]/u.test(text) && !KEYWORDS.has(text);
}

function literalForm(text: string): Signature | undefined {
  if (text === 'true' || text === 'false') return FORMS.bool;
  if (/^\d/.test(text)) return /\D/.test(text) ? FORMS.float : FORMS.number;
  return /^"./s.test(text) ? FORMS.string : undefined;
}

function form(signature: Signature, span: Span, operands: Expression[] = []): Expression {
  return { kind: 'form', signature, span, operands };
}

/** A function of several parameters takes them one at a time. */
function curried(parameters: readonly Token[], body: Expression): Expression {
  return parameters.reduceRight<Expression>(
    (inner, span) => ({ kind: 'fun', parameter: span.text, body: inner, span }),
    body,
  );
}

class Parser {
  readonly #tokens: Token[] = [];
  #position = 0;
  #depth = 0;

  constructor(source: string) {
    for (const { 0: text, index: start } of source.matchAll(TOKEN)) {
      if (text[0] !== '#') this.#tokens.push({ text, start, end: start + text.length });
    }
    const end = this.#tokens.at(-1)?.end ?? 0;
    this.#tokens.push({ text: '', start: end, end });
  }

  program(): Expression {
    const expression = this.#expression();
    if (this.#next.text !== '') this.#fail('the end of the program');
    return expression;
  }

  /** Reads operands joined by operators of at least this power. */
  #expression(power = 0): Expression {
    checkDepth(++this.#depth, this.#next);
    let left = this.#operand();
    for (;;) {
      const operator = OPERATORS.get(this.#next.text);
      if (!operator || operator.power < power) break;
      const sign = this.#take();
      const right = this.#expression(operator.power + (operator.groups === 'right' ? 0 : 1));
      left = form(operator.signature, sign, [left, right]);
    }
    this.#depth--;
    return left;
  }

  #operand(): Expression {
    const first = this.#next;
    if (this.#accept('let')) {
      const recursive = this.#accept('rec');
      const [span, ...parameters] = this.#names();
      const value = curried(parameters, this.#after('='));
      return { kind: 'let', name: span.text, span, recursive, value, body: this.#after('in') };
    }
    if (this.#accept('fun')) return curried(this.#names(), this.#after('->'));
    if (this.#accept('if')) {
      return form(FORMS.if, first, [this.#expression(), this.#after('then'), this.#after('else')]);
    }
    if (this.#accept('-')) return form(FORMS.minus, first, [this.#expression(Infinity)]);
    let callee = this.#selected() ?? this.#fail('an expression');
    for (let argument = this.#selected(); argument; argument = this.#selected()) {
      callee = { kind: 'call', callee, argument, span: this.#since(first) };
    }
    return callee;
  }

  /** Reads an atom, and the fields that are taken from it. */
  #selected(): Expression | undefined {
    let whole = this.#atom();
    for (let dot = this.#next; whole && this.#accept('.'); dot = this.#next) {
      whole = form(selection(this.#name().text), this.#since(dot), [whole]);
    }
    return whole;
  }

  #atom(): Expression | undefined {
    const first = this.#next;
    const literal = literalForm(first.text);
    if (literal) return form(literal, this.#take());
    if (isName(first.text)) return { kind: 'name', name: first.text, span: this.#take() };
    if (this.#accept('(')) {
      const inner = this.#expression();
      const second = this.#accept(',') && this.#expression();
      this.#expect(')');
      return second ? form(FORMS.pair, this.#since(first), [inner, second]) : inner;
    }
    if (this.#accept('{')) return this.#record(first);
    if (!this.#accept('[')) return undefined;
    const items = this.#next.text === ']' ? [] : [this.#expression()];
    while (this.#accept(',')) items.push(this.#expression());
    this.#expect(']');
    return form(FORMS.list, this.#since(first), items);
  }

  #record(first: Token): Expression {
    const names: string[] = [];
    const operands: Expression[] = [];
    while (names.length === 0 ? this.#next.text !== '}' : this.#accept(',')) {
      names.push(this.#name().text);
      operands.push(this.#after('='));
    }
    if (this.#accept('|')) operands.push(this.#expression());
    this.#expect('}');
    return form(recordOf(names), this.#since(first), operands);
  }

  #name(): Token {
    return isName(this.#next.text) ? this.#take() : this.#fail('a name');
  }

  #names(): Token[] {
    const names = [this.#name()];
    while (isName(this.#next.text)) names.push(this.#take());
    return names;
  }

  #after(text: string): Expression {
    this.#expect(text);
    return this.#expression();
  }

  get #next(): Token {
    return this.#tokens[this.#position];
  }

  #take(): Token {
    return this.#tokens[this.#position++];
  }

  #accept(text: string): boolean {
    const found = this.#next.text === text;
    if (found) this.#take();
    return found;
  }

  #expect(text: string): void {
    if (!this.#accept(text)) this.#fail(`\`${text}\``);
  }

  #since({ start }: Span): Span {
    return { start, end: this.#tokens[this.#position - 1].end };
  }

  #fail(expected: string): never {
    const text = this.#next.text === '' ? 'the program ends here' : 'is not expected';
    throw new ProgramError('syntax', `expected ${expected}`, [note(this.#next, text)]);
  }
}

export function parse(source: string): Expression {
  return new Parser(source).program();
}
