import type { Term } from '@equiv/terms';
import type { Predicate, Program } from '../../program.js';
import { indicator, nameOf, subterms } from '../../syntax.js';
import { isCompilable, isSmall } from './size.js';

/** The clauses that can match a call are the bits of one integer. */
const MOST_CLAUSES = 30;

/** What the program defines, and which of its predicates become JavaScript. */
export class Predicates {
  /** The name of every atom and compound in the program. */
  private readonly mentioned = new Set<string>();
  private readonly compiled = new Set<string>();

  constructor(private readonly program: Program) {
    const terms = [
      ...program.rules.flatMap(({ guard, body }) => [...guard, ...body]),
      ...[...program.clauses, ...program.directives].map(({ term }) => term),
    ];
    for (const term of terms) for (const part of subterms(term)) this.mentioned.add(nameOf(part));
    for (const [id, predicate] of program.predicates) {
      if (this.suitsCompiling(predicate)) this.compiled.add(id);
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

  isCompiled(id: string): boolean {
    return this.compiled.has(id);
  }

  /** The `name/arity` of a goal that the program leaves to the host, else ''. */
  builtin(goal: Term): string {
    const id = indicator(goal);
    const { constraints, functions, predicates } = this.program;
    return constraints.has(id) || functions.has(id) || predicates.has(id) ? '' : id;
  }

  private suitsCompiling({ dynamic, clauses }: Predicate): boolean {
    // A program that reads its own clauses needs them as data.
    if (dynamic || clauses.length > MOST_CLAUSES || this.mentions('clause')) return false;
    return clauses.every(({ head, body }) => isSmall([head]) && isCompilable(body));
  }
}
