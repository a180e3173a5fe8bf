// Where only the first solution of a call is wanted, as in a guard or a condition, a predicate can
// commit as soon as it has one. Its version for that has a cut after each clause that only tests and
// unifies, and asks the same of each clause's last goal. `select/3` then leaves no choice, and makes none.
import { atom, type Term } from '@equiv/terms';
import type { Clause } from '../program.js';
import { indicator } from '../syntax.js';
import { isExclusive } from './determinism.js';
import type { Callee, CompiledPredicate, Predicates } from './predicates.js';

const CUT = atom('!');

export class FirstSolutions {
  readonly #versions = new Map<CompiledPredicate, CompiledPredicate>();
  /** The goals that call versions, each with the predicate as written. */
  readonly #goals = new Map<Term, CompiledPredicate>();

  constructor(private readonly predicates: Predicates) {}

  /** The goal to call in place of one whose later solutions will be cut. */
  goalFor(goal: Term, inLibrary = false): Term {
    const callee = this.predicates.callee(indicator(goal), inLibrary);
    if (this.#goals.has(goal) || callee.kind !== 'predicate' || !this.#gains(callee)) return goal;
    const marked = { ...goal };
    this.#goals.set(marked, callee);
    return marked;
  }

  /** What a goal calls. */
  calleeOf(goal: Term, inLibrary = false): Callee {
    const original = this.#goals.get(goal);
    if (!original) return this.predicates.callee(indicator(goal), inLibrary);
    const version = this.#versions.get(original) ?? this.#versionOf(original);
    this.#versions.set(original, version);
    return version;
  }

  /** Whether a clause is not the last, and is over once some tests and unifications have passed. */
  #endsEarly({ predicate, library }: CompiledPredicate, clause: Clause): boolean {
    const isBrief = (goal: Term): boolean => {
      const callee = this.predicates.callee(indicator(goal), library);
      const tests = callee.kind === 'builtin' && callee.builtin.kind === 'test';
      return tests || /^(=|is|\\=)\/2$/.test(indicator(goal));
    };
    return clause !== predicate.clauses.at(-1) && clause.body.every(isBrief);
  }

  #gains(callee: CompiledPredicate): boolean {
    return (
      !isExclusive(callee.predicate) &&
      callee.predicate.clauses.some((clause) => this.#endsEarly(callee, clause))
    );
  }

  #versionOf(callee: CompiledPredicate): CompiledPredicate {
    const { predicate, library } = callee;
    const clauses = predicate.clauses.map((clause): Clause => {
      const { body } = clause;
      if (this.#endsEarly(callee, clause)) return { ...clause, body: [...body, CUT] };
      const last = body.slice(-1).map((goal) => this.goalFor(goal, library));
      return { ...clause, body: [...body.slice(0, -1), ...last] };
    });
    return { ...callee, predicate: { ...predicate, name: `${predicate.name}_once`, clauses } };
  }
}
