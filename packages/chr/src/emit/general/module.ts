import { formatTerm, type Term } from '@equiv/terms';
import type { Constraint, Program } from '../../program.js';
import type * as support from '../../runtime/support.js';
import { lowerWord } from '../direct/print/names.js';
import { braces, type Lines, quote } from '../direct/print/text.js';
import type { Predicates } from './predicates.js';

export type Helper = keyof typeof support;

/** A term as text that reads back the same whatever the operators. */
export function canonical(term: Term): string {
  return quote(formatTerm(term, { ignoreOps: true }));
}

/**
 * The parts of one emitted module, gathered while its rules and clauses are compiled. Every name
 * that it hands out holds a `$`, so none can meet a keyword, a helper or a rule's variable.
 */
export class Module {
  readonly helpers = new Set<Helper>();
  /** `const` declarations, each after those it uses. */
  readonly constants: string[] = [];
  readonly functions: Lines[] = [];
  private readonly taken = new Map<string, number>();
  private readonly byValue = new Map<string, string>();
  private readonly byOwner = new Map<string, string>();

  constructor(
    readonly program: Program,
    readonly predicates: Predicates,
  ) {}

  use(helper: Helper): Helper {
    this.helpers.add(helper);
    return helper;
  }

  call(helper: Helper, ...args: readonly string[]): string {
    return `${this.use(helper)}(${args.join(', ')})`;
  }

  /** A new name such as `leq$store`. */
  fresh(subject: string, role: string | number): string {
    const name = `${lowerWord(subject)}$${role}`;
    const count = (this.taken.get(name) ?? 0) + 1;
    this.taken.set(name, count);
    return count === 1 ? name : `${name}$${count}`;
  }

  /** The one name for some role of a constraint or predicate. */
  named(name: string, arity: number, role: string | number = arity): string {
    const owner = `${role} ${arity} ${name}`;
    const identifier = this.byOwner.get(owner) ?? this.fresh(name, role);
    this.byOwner.set(owner, identifier);
    return identifier;
  }

  store({ name, parameters }: Constraint): string {
    return this.named(name, parameters.length, 'store');
  }

  /** A name for the value of an expression, which is evaluated once for each solver. */
  constant(subject: string, role: string | number, value: string): string {
    const known = this.byValue.get(value);
    if (known) return known;
    const name = this.fresh(subject, role);
    this.byValue.set(value, name);
    this.constants.push(`const ${name} = ${value};`);
    return name;
  }

  /**
   * Adds a step: a function of the stack's depth `d` and of `parameters`. It comes before the
   * steps that are added while its body is made.
   */
  define(
    name: string,
    parameters: readonly string[],
    body: () => Lines,
    heading: Lines = [],
  ): void {
    const place = this.functions.push([]) - 1;
    const signature = `function ${name}(${['d', ...parameters].join(', ')})`;
    this.functions[place] = ['', ...heading, ...braces(signature, body())];
  }

  /** The line with which a step keeps the stack from growing too deep. */
  depthCheck(name: string, parameters: readonly string[]): string {
    return `if (d > ${this.use('deepest')}) return m.postpone(${name}, [${parameters.join(', ')}]);`;
  }
}
