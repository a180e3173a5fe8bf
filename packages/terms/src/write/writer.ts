import { classAt, needsQuotes, skipName } from '../characters.js';
import { CONS } from '../constructors.js';
import { isOperator, leftPriority, type OperatorTable, rightPriority } from '../operators.js';
import type { Compound, Term, Variable } from '../term.js';
import { formatFloat, numberedName, quote } from './constants.js';
import { Output } from './output.js';

export interface Style {
  readonly operators: OperatorTable;
  readonly quoted: boolean;
  readonly ignoreOps: boolean;
  readonly braceTerms: boolean;
  readonly numberVars: boolean;
  readonly unicodeEscapes: boolean;
  /** What follows a comma. */
  readonly gap: '' | ' ';
}

/** What is left to write. A string is a token. An `operand` that is an operator gets brackets. */
type Task =
  | string
  | { readonly role: 'argument' | 'operand'; readonly term: Term; readonly priority: number }
  | { readonly role: 'rest'; readonly term: Term }
  | { readonly role: 'infix'; readonly name: string };

const ARGUMENT_PRIORITY = 999;

function argument(term: Term, priority = ARGUMENT_PRIORITY): Task {
  return { role: 'argument', term, priority };
}

function operand(term: Term, priority: number): Task {
  return { role: 'operand', term, priority };
}

function isCell(term: Term): term is Compound {
  return term?.kind === 'compound' && term.name === CONS && term.args.length === 2;
}

/** Writes one term as a tree, from a stack of tasks. */
export class Writer {
  readonly #style: Style;
  readonly #tasks: Task[];
  readonly #output = new Output();
  /** Where each variable named `_` was written. */
  #anonymous: Map<Variable, number[]> | undefined;
  /** The names that a made-up name could collide with. */
  readonly #underscored: string[] = [];

  constructor(term: Term, priority: number, style: Style) {
    this.#style = style;
    this.#tasks = [argument(term, priority)];
  }

  /** Goes on for up to `steps` tasks. Gives the text if that finishes it. */
  run(steps = Number.POSITIVE_INFINITY): string | undefined {
    const tasks = this.#tasks;
    for (let step = 0; step + tasks.length < steps; step++) {
      const task = tasks.pop();
      if (task === undefined) return this.#finish();
      if (typeof task === 'string') this.#output.token(task);
      else if (task.role === 'infix') this.#infix(task.name);
      else if (task.role === 'rest') this.#rest(task.term);
      else this.#term(task.term, task.priority, task.role === 'operand');
    }
    return undefined;
  }

  /** A variable `_` that occurs twice needs a name, or it would read back as two. */
  #finish(): string {
    if (!this.#anonymous) return this.#output.toString();
    const taken = new Set(this.#underscored);
    let count = 0;
    for (const positions of this.#anonymous.values()) {
      if (positions.length === 1) continue;
      do count++;
      while (taken.has(`_G${count}`));
      for (const position of positions) this.#output.replace(position, `_G${count}`);
    }
    return this.#output.toString();
  }

  #term(term: Term, priority: number, isOperand: boolean): void {
    const output = this.#output;
    const { operators, quoted, unicodeEscapes } = this.#style;
    switch (term?.kind) {
      case 'variable':
        this.#variable(term);
        break;
      case 'atom':
        if (isOperand && isOperator(operators, term.name)) this.#bracket();
        output.token(this.#atom(term.name));
        break;
      case 'nil':
        output.token('[]');
        break;
      case 'integer':
        output.token(String(term.value));
        break;
      case 'float':
        output.token(formatFloat(term.value));
        break;
      case 'string':
        if (quoted) output.token(quote(term.value, '"', unicodeEscapes));
        else output.verbatim(term.value);
        break;
      case 'compound':
        if (this.#special(term)) break;
        if (this.#style.ignoreOps || !this.#operation(term, priority)) this.#canonical(term);
        break;
      default:
        throw new TypeError(
          `formatTerm: expected a term, found ${term === null ? term : typeof term}`,
        );
    }
  }

  #variable(term: Variable): void {
    if (term.name !== '_') {
      this.#output.token(term.name);
      if (term.name[0] === '_') this.#underscored.push(term.name);
      return;
    }
    this.#anonymous ??= new Map();
    const positions = this.#anonymous.get(term) ?? [];
    positions.push(this.#output.anonymous());
    this.#anonymous.set(term, positions);
  }

  #atom(name: string): string {
    const { quoted, unicodeEscapes } = this.#style;
    return quoted && needsQuotes(name) ? quote(name, "'", unicodeEscapes) : name;
  }

  /** Opens a parenthesis, which closes after the tasks pushed from now on. */
  #bracket(): void {
    this.#output.token('(');
    this.#tasks.push(')');
  }

  /** Writes a list, a curly term or a numbered variable, if the term is one. */
  #special(term: Compound): boolean {
    const { name, args } = term;
    const first = args[0];
    if (name === CONS && args.length === 2) {
      this.#output.token('[');
      this.#tasks.push(']', { role: 'rest', term: args[1] }, argument(first));
      return true;
    }
    if (args.length !== 1) return false;
    if (name === '{}' && this.#style.braceTerms) {
      this.#output.token('{');
      this.#tasks.push('}', argument(first, 1200));
      return true;
    }
    const label = name === '$VAR' && this.#style.numberVars ? variableLabel(first) : undefined;
    if (label) this.#output.token(label);
    return label !== undefined;
  }

  /** Writes what follows an element of a list. */
  #rest(tail: Term): void {
    if (isCell(tail)) {
      this.#output.token(`,${this.#style.gap}`);
      this.#tasks.push({ role: 'rest', term: tail.args[1] }, argument(tail.args[0]));
    } else if (tail?.kind !== 'nil') {
      this.#output.token('|');
      this.#tasks.push(argument(tail));
    }
  }

  /** Writes the term with its name as an operator, if it is one. */
  #operation({ name, args }: Compound, priority: number): boolean {
    const { operators } = this.#style;
    const prefix = args.length === 1 ? operators.prefix(name) : undefined;
    const postfix = args.length === 1 ? operators.postfix(name) : undefined;
    const infix = args.length === 2 ? operators.infix(name) : undefined;
    const operator = infix ?? prefix ?? postfix;
    if (!operator) return false;
    if (operator.priority > priority) this.#bracket();
    if (infix) {
      this.#tasks.push(operand(args[1], rightPriority(infix)), { role: 'infix', name });
      this.#tasks.push(operand(args[0], leftPriority(infix)));
    } else if (prefix) {
      this.#output.prefix(this.#atom(name));
      this.#tasks.push(operand(args[0], rightPriority(prefix)));
    } else {
      this.#tasks.push(this.#atom(name), operand(args[0], leftPriority(operator)));
    }
    return true;
  }

  #infix(name: string): void {
    if (name === ',' || name === '|') this.#output.token(name + this.#style.gap);
    else this.#output.infix(this.#atom(name));
  }

  #canonical({ name, args }: Compound): void {
    const comma = this.#style.gap === '' ? ',' : ', ';
    this.#output.token(this.#atom(name));
    this.#output.verbatim('(');
    this.#tasks.push(')');
    for (let i = args.length - 1; i >= 0; i--) {
      this.#tasks.push(argument(args[i]));
      if (i > 0) this.#tasks.push(comma);
    }
  }
}

/** The name that `'$VAR'(term)` is written as, if any. */
function variableLabel(term: Term): string | undefined {
  if (term.kind === 'integer') return numberedName(term.value);
  if (term.kind !== 'atom' || classAt(term.name, 0) !== 'upper') return undefined;
  return skipName(term.name, 0) === term.name.length ? term.name : undefined;
}
