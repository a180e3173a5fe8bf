import type { Term } from '@equiv/terms';
import { argumentsOf, match, nameOf, namesOf, variablesOf } from '../../syntax.js';
import { upperWord } from '../direct/print/names.js';
import { quote } from '../direct/print/text.js';
import { canonical, type Module } from './module.js';
import { isSmall } from './size.js';

/** The JavaScript names of one rule's or clause's variables. */
export class Locals {
  private readonly names = new Map<string, string>();
  private readonly taken = new Set<string>();
  private temporaries = 0;
  /** The depth to pass on. A function with many variables counts for more. */
  readonly deeper: string;

  /** @param subject what the functions made for this rule or clause are named after */
  constructor(
    readonly module: Module,
    readonly subject: string,
    terms: readonly Term[],
  ) {
    this.deeper = `d + ${1 + Math.min(12, namesOf(terms).size >> 3)}`;
  }

  of(variable: string): string {
    const known = this.names.get(variable);
    if (known) return known;
    let name = upperWord(variable);
    for (let i = 2; this.taken.has(name); i++) name = `${upperWord(variable)}_${i}`;
    this.taken.add(name);
    this.names.set(variable, name);
    return name;
  }

  /** Makes a variable stand for a value that already has a name. */
  rename(variable: string, name: string): void {
    this.names.set(variable, name);
  }

  temporary(): string {
    return `t${++this.temporaries}`;
  }
}

function floatLiteral(value: number): string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? '-0' : `${value}`;
  return `${Math.sign(value) || 0} / 0`;
}

/** A block of emitted code, and the variables that have values by its end. */
export class Scope {
  readonly lines: string[] = [];
  readonly module: Module;
  readonly known: Set<string>;

  constructor(
    readonly locals: Locals,
    known: Iterable<string> = [],
  ) {
    this.module = locals.module;
    this.known = new Set(known);
  }

  /** The scope of a block inside this one. */
  inner(): Scope {
    return new Scope(this.locals, this.known);
  }

  add(...lines: readonly string[]): void {
    for (const line of lines) this.lines.push(line);
  }

  knows(term: Term): boolean {
    return variablesOf([term]).every(({ name }) => this.known.has(name));
  }

  /** Whether this is the first occurrence of a variable. */
  isNew(term: Term): boolean {
    return term.kind === 'variable' && !this.known.has(term.name);
  }

  assign(variable: string, value: string): void {
    if (variable === '_') return;
    this.known.add(variable);
    this.add(`const ${this.locals.of(variable)} = ${value};`);
  }

  /** The JavaScript names of variables, making those that have no value yet. */
  ensure(variables: Iterable<string>): string[] {
    return [...variables].map((variable) => {
      if (!this.known.has(variable)) this.assign(variable, 'm.variable()');
      return this.locals.of(variable);
    });
  }

  /** A term that `===` compares, as a literal. */
  primitive(term: Term): string | undefined {
    if (term.kind === 'atom') return quote(term.name);
    if (term.kind === 'nil') return this.module.use('nil');
    if (term.kind !== 'integer') return undefined;
    return Number.isSafeInteger(Number(term.value)) ? `${term.value}` : `${term.value}n`;
  }

  /** An expression for a term, which has to be small unless it is ground. */
  build(term: Term): string {
    const { module } = this;
    if (term.kind === 'variable') {
      return term.name === '_' ? 'm.variable()' : this.ensure([term.name])[0];
    }
    const literal = this.primitive(term);
    if (literal !== undefined) return literal;
    if (variablesOf([term]).length > 0) return this.construct(term);
    if (!isSmall([term])) return module.constant('term', 1, `m.constant(${canonical(term)})`);
    const changes = module.predicates.mentions('setarg', 'nb_setarg');
    return changes ? this.construct(term) : module.constant('term', 1, this.construct(term));
  }

  private construct(term: Term): string {
    const { module } = this;
    if (term.kind === 'float') return module.call('float', floatLiteral(term.value));
    if (term.kind === 'string') return module.call('text', quote(term.value));
    const items: string[] = [];
    let tail: Term = term;
    for (let cell = match(tail, '[|]', 2); cell; cell = match(tail, '[|]', 2)) {
      items.push(this.build(cell[0]));
      tail = cell[1];
    }
    if (items.length > 1) return module.call('list', `[${items.join(', ')}]`, this.build(tail));
    if (items.length === 1) return module.call('cons', items[0], this.build(tail));
    const args = argumentsOf(term).map((arg) => this.build(arg));
    return module.call('struct', quote(nameOf(term)), ...args);
  }
}
