// Which effects of the built-ins a goal can reach. A goal that only exists at run time may reach any.
import type { Term } from '@equiv/terms';
import type { Program } from '../program.js';
import { type Effect, effectOf } from '../prolog/effects.js';
import { metaArguments } from '../prolog/meta.js';
import { PROVIDED } from '../prolog/provided.js';
import { argumentsOf, isCallable, nameOf, subterms } from '../syntax.js';

/** A call in a program's text, of a goal or of a closure that gets more arguments. */
export interface Call {
  readonly term: Term;
  /** `name/arity`, or '' if that is only known at run time. */
  readonly id: string;
}

/** The calls in some goals, and in the arguments that built-ins call in turn. */
export function callsIn(goals: readonly Term[], { predicates, constraints }: Program): Call[] {
  const calls: Call[] = [];
  const pending = goals.map((goal): [Term, number] => [goal, 0]).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [term, extra] = next;
    const args = argumentsOf(term);
    const [name, arity] = [nameOf(term), args.length + extra];
    const id = isCallable(term) ? `${name}/${arity}` : '';
    if (name === ':' && args.length === 2) {
      pending.push([args[1], extra]);
      continue;
    }
    calls.push({ term, id });
    const kinds = (!predicates.has(id) && !constraints.has(id) && metaArguments(name, arity)) || '';
    // What these call is put together at run time.
    const builds = /^(apply|phrase|call_dcg)$/.test(name) || /[\d^]/.test(kinds.slice(args.length));
    if (kinds !== '' && builds) calls.push({ term, id: '' });
    if (name === '>>' && kinds !== '' && args.length > 1) pending.push([args[1], 0]);
    for (let i = args.length - 1; i >= 0; i--) {
      if (/[\d^]/.test(kinds[i] ?? ''))
        pending.push([args[i], kinds[i] === '^' ? 0 : Number(kinds[i])]);
    }
  }
  return calls;
}

export class Reach {
  /** The effects of all that the program names, whether as a goal or as data that may become one. */
  readonly #named = new Set<Effect | undefined>();
  /** For each predicate and constraint, the goals that a call of it may run. */
  readonly #goals = new Map<string, Term[]>();
  readonly #all: readonly Term[];
  readonly #open = new Map<readonly Term[], boolean>();
  #posting: Set<string> | undefined;

  /** @param terms every goal and clause in the program */
  constructor(
    private readonly program: Program,
    terms: readonly Term[],
  ) {
    for (const term of terms)
      for (const part of subterms(term)) this.#named.add(effectOf(nameOf(part)));
    for (const id of [...program.constraints.keys(), ...program.functions.keys()])
      this.#goals.set(id, []);
    for (const { heads, guard, body } of program.rules) {
      for (const { constraint } of heads) {
        const goals = this.#goals.get(constraint.id) as Term[];
        for (const goal of [...guard, ...body]) goals.push(goal);
      }
    }
    for (const [id, { clauses, dynamic }] of program.predicates) {
      if (!dynamic)
        this.#goals.set(id, clauses.flatMap(({ body }) => body).concat(this.#goals.get(id) ?? []));
    }
    this.#all = [...new Set([...this.#goals.values()].flat())];
  }

  names(...effects: Effect[]): boolean {
    return effects.some((effect) => this.#named.has(effect));
  }

  /** Whether some goals, or by default any rule or clause, may have an effect before they end. */
  mayHave(effect: Effect, goals = this.#all): boolean {
    // A binding may wake any constraint or delayed goal, so what is named anywhere counts.
    if (this.#named.has(effect)) return true;
    if (!this.#open.has(goals)) this.#open.set(goals, this.#callsUnknown(goals));
    return this.#open.get(goals) as boolean;
  }

  /** Whether a call of `name/arity` is a constraint, or of clauses that lead to one. */
  posts(id: string): boolean {
    if (!this.#posting) {
      const callers = new Map<string, string[]>();
      for (const caller of this.program.predicates.keys()) {
        for (const { id: callee } of callsIn(this.#goals.get(caller) ?? [], this.program))
          (callers.get(callee) ?? callers.set(callee, []).get(callee))?.push(caller);
      }
      this.#posting = new Set(this.program.constraints.keys());
      for (const callee of this.#posting)
        for (const caller of callers.get(callee) ?? []) this.#posting.add(caller);
    }
    return this.#posting.has(id);
  }

  /** Whether goals may call one that is built at run time, or a predicate that can be given clauses. */
  #callsUnknown(goals: readonly Term[]): boolean {
    const reached = new Set([goals]);
    for (const some of reached) {
      for (const { id } of callsIn(some, this.program)) {
        const further = this.#goals.get(id);
        if (further) reached.add(further);
        else if (this.program.predicates.has(id) || !PROVIDED.has(id)) return true;
      }
    }
    return false;
  }
}
