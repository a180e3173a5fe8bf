import type { Term } from '@equiv/terms';
import { assertedIn } from '../../check/calls.js';
import type { Predicate, Program } from '../../program.js';
import { indicator, nameOf, subterms } from '../../syntax.js';
import { libraryPredicate } from './library.js';
import { isCompilable, isSmall } from './size.js';

/** The clauses that can match a call are the bits of one integer. */
const MOST_CLAUSES = 30;

/** What the program defines, and which of its predicates become JavaScript. */
export class Predicates {
  /** The name of every atom and compound in the program. */
  private readonly mentioned = new Set<string>();
  private readonly compiled = new Set<string>();
  private readonly asserted: ReadonlySet<string>;
  /** The library predicates that have been called for; undefined for those left to the runtime. */
  readonly linked = new Map<string, Predicate | undefined>();

  constructor(private readonly program: Program) {
    this.asserted = assertedIn(program);
    const terms = [
      ...program.rules.flatMap(({ guard, body }) => [...guard, ...body]),
      ...[...program.clauses, ...program.directives].map(({ term }) => term),
    ];
    for (const term of terms) for (const part of subterms(term)) this.mentioned.add(nameOf(part));
    for (const [id, predicate] of program.predicates) {
      if (this.suitsCompiling(predicate) && !program.constraints.has(id)) this.compiled.add(id);
    }
  }

  mentions(...names: string[]): boolean {
    return names.some((name) => this.mentioned.has(name));
  }

  /** Whether SWI-Prolog would compile the rules for debugging, as it does by default. */
  get debugging(): boolean {
    const { options } = this.program;
    return options.get('debug') !== 'off' && options.get('optimize') !== 'full';
  }

  /** Whether a guard can list the store, and would find the active constraint there. */
  get guardsSeeActive(): boolean {
    return this.debugging && this.mentions('find_chr_constraint', 'current_chr_constraint');
  }

  /** Whether it matters at once that a constraint holds a variable, as that sets the variable's order. */
  get ordersVariables(): boolean {
    return this.debugging && this.mentions('@<', '@>', '@=<', '@>=', 'compare');
  }

  isCompiled(id: string): boolean {
    return this.compiled.has(id);
  }

  /** The `name/arity` of a goal that the program leaves to the host, else ''. */
  builtin(goal: Term): string {
    const id = indicator(goal);
    return this.isOwn(id) ? '' : id;
  }

  /** Whether a call of the library's `name/arity` goes to compiled code, which is then due. */
  links(id: string): boolean {
    const isOwn = (other: string): boolean => this.isOwn(other) || this.asserted.has(other);
    if (!this.linked.has(id)) this.linked.set(id, libraryPredicate(id, isOwn));
    return this.linked.get(id) !== undefined;
  }

  private isOwn(id: string): boolean {
    const { constraints, functions, predicates } = this.program;
    return constraints.has(id) || functions.has(id) || predicates.has(id);
  }

  private suitsCompiling({ dynamic, clauses }: Predicate): boolean {
    // A program that reads its own clauses needs them as data.
    if (dynamic || clauses.length > MOST_CLAUSES || this.mentions('clause')) return false;
    return clauses.every(({ head, body }) => isSmall([head]) && isCompilable(body));
  }
}
