// How much of Prolog a module has to link, and why.
import type { Term } from '@equiv/terms';
import type { Sentence } from '../../lower/scope.js';
import type { Unit } from '../../lower/unit.js';
import type { Source } from '../../program.js';
import type { Group } from '../../prolog/provided.js';
import { DATABASE, type Of } from './runtime.js';

const LONGEST_GOAL = 60;

export class Needs {
  /** The built-ins that are called. */
  readonly groups = new Set<Group>();
  /** Each thing that the interpreter is wanted for. */
  readonly reasons = new Set<string>();
  /** For the text of each library predicate, the first goal of the program that led to it. */
  readonly #callers = new Map<Source, string>();

  constructor(private readonly unit: Unit) {}

  /** The database, which the module then has to link with the interpreter. */
  database(reason: string): Of<'database'> {
    this.reasons.add(reason);
    return DATABASE;
  }

  noteCall(callee: Source, caller: Sentence, goal: Term): void {
    if (!this.#callers.has(callee)) this.#callers.set(callee, this.cite(caller, goal));
  }

  /** Where the program has a term, or the goal that led to it. */
  cite({ source, library, place, rule }: Sentence, { span }: Term): string {
    const caller = this.#callers.get(source);
    if (library && caller) return caller;
    const at = this.unit.placeOf(source, (span ?? (rule ?? place)?.span)?.start);
    if (!span) return at;
    const text = source.text.slice(span.start, span.end).replace(/\s+/g, ' ');
    return `${text.length > LONGEST_GOAL ? `${text.slice(0, LONGEST_GOAL)}...` : text} at ${at}`;
  }
}
