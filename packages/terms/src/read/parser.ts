import { classAt, needsQuotes } from '../characters.js';
import { atom, CONS, compound, float, integer, nil, string, variable } from '../constructors.js';
import { leftPriority, type Operator, type OperatorTable, rightPriority } from '../operators.js';
import type { Span, Term } from '../term.js';
import { Complaints } from './complaints.js';
import type { Scanner } from './scanner.js';
import type { Fault, NumberToken, TextToken } from './token.js';

/** What text in double quotes stands for, as with Prolog's `double_quotes` flag. */
export type DoubleQuotes = 'string' | 'codes' | 'chars' | 'atom';

export interface Settings {
  readonly operators: OperatorTable;
  readonly positions: boolean;
  readonly doubleQuotes: DoubleQuotes;
}

/** A finished term. Its span takes in any parentheses around it. */
interface Operand extends Span {
  readonly term: Term;
  readonly priority: number;
}

/** A prefix or infix operator that waits for its right operand. */
interface Pending {
  readonly token: TextToken;
  readonly operator: Operator;
  readonly left: Operand | undefined;
  readonly outer: Pending | undefined;
}

/** A bracket that is open. */
interface Group {
  readonly kind: 'parentheses' | 'arguments' | 'list' | 'braces';
  readonly bracket: TextToken;
  /** The name before an argument list; otherwise the bracket again. */
  readonly head: TextToken;
  /** Where its items begin on the parser's stack of items. */
  readonly base: number;
  /** The operators that wait outside the bracket. */
  readonly pending: Pending | undefined;
  readonly outer: Group | undefined;
  /** Whether a list has passed its `|`. */
  hasTail: boolean;
}

const CLOSER = { parentheses: ')', arguments: ')', list: ']', braces: '}' } as const;
const ABOVE_ALL = 1201;

/** An operator-precedence parser for one clause. All its stacks are on the heap. */
export class Parser {
  readonly #scanner: Scanner;
  readonly #settings: Settings;
  readonly #complaints: Complaints;
  /** The finished arguments and elements of all open groups. */
  readonly #items: Operand[] = [];
  #group: Group | undefined;
  #pending: Pending | undefined;
  /** The term just read. While there is one, an operator or a closer must come next. */
  #operand: Operand | undefined;

  constructor(scanner: Scanner, settings: Settings) {
    this.#scanner = scanner;
    this.#settings = settings;
    this.#complaints = new Complaints(scanner.text);
  }

  /** Reads up to a full stop, which it consumes, or to the end of the text. */
  parse(): Term {
    for (;;) {
      const token = this.#scanner.next();
      switch (token.kind) {
        case 'fault':
          throw this.#complaints.at(token, token.value);
        case 'stop':
        case 'end':
          if (this.#group) throw this.#complaints.unclosed(token, this.#group.bracket);
          return this.#finish(token).term;
        case ')':
        case ']':
        case '}':
          this.#close(token);
          break;
        case ',':
        case '|':
          this.#separator(token);
          break;
        default:
          if (token.kind === "'" || token.kind === '"') this.#complaints.noteQuoted(token);
          if (token.kind === 'name' || token.kind === "'") this.#name(token);
          else this.#primary(token);
      }
    }
  }

  #separator(token: TextToken): void {
    const group = this.#group;
    if (group?.kind === 'list' || (group?.kind === 'arguments' && token.kind === ',')) {
      if (group.hasTail) throw this.#complaints.at(token, 'expected `]` after the tail of a list');
      this.#items.push(this.#finish(token));
      group.hasTail = token.kind === '|';
    } else if (!this.#continueWith(token)) {
      throw this.#operand
        ? this.#complaints.operatorExpected(token, this.#operand, !this.#group)
        : this.#complaints.termExpected(token);
    }
  }

  #name(token: TextToken): void {
    const { text } = this.#scanner;
    const bare = token.kind === 'name';
    if (!this.#operand) {
      if (text[token.end] === '(') {
        this.#atomOrCall(token);
        return;
      }
      if (bare && token.value === '-' && classAt(text, token.end) === 'digit') {
        const number = this.#scanner.next() as NumberToken | Fault;
        if (number.kind === 'fault') throw this.#complaints.at(number, number.value);
        this.#primary({ ...number, value: -number.value, start: token.start });
        return;
      }
    }
    // Quotes that are not needed keep an atom from being an operator.
    if (bare || needsQuotes(token.value)) {
      const operator = this.#operand ? undefined : this.#settings.operators.prefix(token.value);
      if (operator) {
        this.#pending = { token, operator, left: undefined, outer: this.#pending };
        return;
      }
      if (this.#continueWith(token)) return;
    }
    this.#primary(token);
  }

  /** Takes the token as an infix or postfix operator, if it can be one here. */
  #continueWith(token: TextToken): boolean {
    const { operators } = this.#settings;
    const infix = operators.infix(token.value);
    const operator = infix ?? operators.postfix(token.value);
    if (!operator) return false;
    const limit = leftPriority(operator);
    this.#reinterpret(limit);
    if (!this.#operand) return false;
    const left = this.#reduce(this.#operand, limit);
    if (left.priority > limit) throw this.#complaints.clash(token);
    if (infix) {
      this.#pending = { token, operator, left, outer: this.#pending };
      this.#operand = undefined;
    } else {
      this.#applyPostfix(token, operator, left);
    }
    return true;
  }

  /**
   * An operator that turns out to have no right operand is something else: a prefix one is an
   * atom, as in `- = x`, and an infix one may be postfix too.
   */
  #reinterpret(limit: number): void {
    const pending = this.#pending;
    if (this.#operand || !pending || pending.operator.priority >= limit) return;
    const { token, left } = pending;
    const postfix = this.#settings.operators.postfix(token.value);
    if (!left) {
      this.#pending = pending.outer;
      this.#operand = this.#make(atom(token.value), token.start, token.end);
    } else if (postfix) {
      this.#pending = pending.outer;
      this.#applyPostfix(token, postfix, left);
    }
  }

  #applyPostfix(token: TextToken, operator: Operator, left: Operand): void {
    if (left.priority > leftPriority(operator)) throw this.#complaints.clash(token);
    const term = compound(token.value, [left.term]);
    this.#operand = this.#make(term, left.start, token.end, operator.priority);
  }

  /** Applies the waiting operators of priority up to `limit`. */
  #reduce(operand: Operand, limit: number): Operand {
    let right = operand;
    let inner: TextToken | undefined;
    while (this.#pending && this.#pending.operator.priority <= limit) {
      const { token, operator, left, outer } = this.#pending;
      if (right.priority > rightPriority(operator)) {
        throw this.#complaints.clash(inner ?? right, token);
      }
      const term = compound(token.value, left ? [left.term, right.term] : [right.term]);
      right = this.#make(term, (left ?? token).start, right.end, operator.priority);
      inner = token;
      this.#pending = outer;
    }
    return right;
  }

  /** Completes the term that `closer` ends. */
  #finish(closer: TextToken): Operand {
    this.#reinterpret(ABOVE_ALL);
    if (!this.#operand) throw this.#complaints.termExpected(closer);
    const operand = this.#reduce(this.#operand, ABOVE_ALL);
    this.#operand = undefined;
    return operand;
  }

  /** Reads a token that starts a term and is no operator. */
  #primary(token: TextToken | NumberToken): void {
    if (this.#operand) throw this.#complaints.operatorExpected(token, this.#operand, !this.#group);
    const { start, end } = token;
    switch (token.kind) {
      case 'number': {
        const { value } = token;
        this.#operand = this.#make(
          typeof value === 'bigint' ? integer(value) : float(value),
          start,
          end,
        );
        break;
      }
      case 'variable':
        this.#operand = this.#make(variable(token.value), start, end);
        break;
      case '"':
        this.#operand = this.#text(token, this.#settings.doubleQuotes);
        break;
      case '`':
        this.#operand = this.#text(token, 'codes');
        break;
      case '(':
        this.#open('parentheses', token, token);
        break;
      case '[':
        this.#open('list', token, token);
        break;
      case '{':
        this.#open('braces', token, token);
        break;
      default:
        this.#atomOrCall(token);
    }
  }

  #atomOrCall(name: TextToken, constant: Term = atom(name.value)): void {
    if (this.#scanner.text[name.end] === '(') {
      // A name is a string, so this would be taken for `'[]'(...)`, which is another term.
      if (constant === nil)
        throw this.#complaints.at(name, '`[]` as the name of a compound is not supported');
      this.#open('arguments', this.#scanner.next() as TextToken, name);
    } else {
      this.#operand = this.#make(constant, name.start, name.end);
    }
  }

  #open(kind: Group['kind'], bracket: TextToken, head: TextToken): void {
    const base = this.#items.length;
    const pending = this.#pending;
    this.#group = { kind, bracket, head, base, pending, outer: this.#group, hasTail: false };
    this.#pending = undefined;
  }

  #close(closer: TextToken): void {
    const group = this.#group;
    if (!group) throw this.#complaints.at(closer, `this \`${closer.value}\` closes nothing`);
    if (closer.kind !== CLOSER[group.kind]) throw this.#complaints.unclosed(closer, group.bracket);
    const empty = !this.#operand && !this.#pending && this.#items.length === group.base;
    if (!empty || group.kind === 'parentheses') this.#items.push(this.#finish(closer));
    this.#group = group.outer;
    this.#pending = group.pending;

    const { start } = group.head;
    const { end } = closer;
    if (group.kind === 'parentheses') {
      this.#operand = { term: this.#take(group)[0], priority: 0, start, end };
    } else if (group.kind !== 'arguments' && empty) {
      const value = group.bracket.value + closer.value;
      this.#atomOrCall({ kind: 'name', value, start, end }, value === '[]' ? nil : atom(value));
    } else if (group.kind === 'list') {
      const items = this.#items.splice(group.base);
      const tail = (group.hasTail && items.pop()) || this.#make(nil, closer.start, end);
      this.#operand = this.#list(items, tail, start, end);
    } else {
      const name = group.kind === 'braces' ? '{}' : group.head.value;
      this.#operand = this.#make(compound(name, this.#take(group)), start, end);
    }
  }

  /** Takes the terms of a group off the stack. */
  #take({ base }: Group): Term[] {
    const items = this.#items;
    // A slice has just the room that is needed, and no holes.
    const terms = items.slice(base) as unknown as Term[];
    for (let i = terms.length - 1; i >= 0; i--) terms[i] = (items.pop() as Operand).term;
    return terms;
  }

  #list(items: readonly Operand[], tail: Operand, start: number, end: number): Operand {
    let rest = tail;
    for (let i = items.length - 1; i >= 0; i--) {
      const cell = compound(CONS, [items[i].term, rest.term]);
      rest = this.#make(cell, i === 0 ? start : items[i].start, end);
    }
    return rest;
  }

  #text({ value, start, end }: TextToken, meaning: DoubleQuotes): Operand {
    if (meaning === 'string') return this.#make(string(value), start, end);
    if (meaning === 'atom') return this.#make(atom(value), start, end);
    const items = Array.from(value, (character) => {
      const code = character.codePointAt(0) as number;
      return this.#make(meaning === 'chars' ? atom(character) : integer(code), start, end);
    });
    return this.#list(items, this.#make(nil, start, end), start, end);
  }

  #make(term: Term, start: number, end: number, priority = 0): Operand {
    const placed = this.#settings.positions ? withSpan(term, { start, end }) : term;
    return { term: placed, priority, start, end };
  }
}

/** A copy with a span. Spelled out, because spreading is several times slower. */
function withSpan(term: Term, span: Span): Term {
  if (term.kind === 'compound') return { kind: term.kind, name: term.name, args: term.args, span };
  if ('name' in term) return { kind: term.kind, name: term.name, span };
  if ('value' in term) return { kind: term.kind, value: term.value, span } as Term;
  return { kind: term.kind, span };
}
