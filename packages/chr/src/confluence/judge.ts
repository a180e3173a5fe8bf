// Decides one overlap. A proof that it joins holds for all its instances, and is symbolic. A proof
// that it does not is one instance that is run, and so rests on no reasoning about guards.
import type { Term } from '@equiv/terms';
import { namesOf } from '../syntax.js';
import { assume, type Form } from './assume.js';
import type { Assumptions } from './assumptions.js';
import { make } from './goals.js';
import { instances } from './instances.js';
import { Machine, type State } from './machine.js';
import type { Overlap } from './overlaps.js';
import { normalise } from './polynomial.js';
import { onSide, type Prepared } from './rules.js';
import { type Meeting, search } from './search.js';
import { Symbolic } from './symbolic.js';
import { Beyond, keyOf, substitute } from './terms.js';
import { concrete } from './theory.js';

/** How many forms of one overlap are tried, as it is split into cases. */
const MOST_CASES = 100;
/** How many instances of one form are run. */
const MOST_INSTANCES = 4;
/** After this many times the bound in all, each further search gets only `LEAST_STATES`. */
const MOST_SEARCHES = 50;
const LEAST_STATES = 20;

/** A query with two different results, one for each of the overlap's firings. */
export interface Witness {
  readonly constraints: readonly Term[];
  /** The query's variables, in the order of the results' `globals`. */
  readonly names: readonly string[];
  readonly results: readonly [State, State];
}

/** Why a proof failed: words, or a goal that the checker cannot run, or nothing in particular. */
export type Reason = string | Term | undefined;

export type Judgement =
  | { readonly kind: 'joins' }
  | { readonly kind: 'diverges'; readonly witness: Witness }
  | { readonly kind: 'undecided'; readonly reason: Reason };

interface Proof {
  readonly meeting: Meeting;
  readonly cases: readonly Term[] | undefined;
  readonly reason: Reason;
}

export class Judge {
  readonly #rules: readonly Prepared[];
  readonly #frozen: boolean;
  readonly #bound: number;
  #spent = 0;

  /** @param frozen whether no rule binds a variable that another can see */
  constructor(rules: readonly Prepared[], frozen: boolean, bound: number) {
    this.#rules = rules;
    this.#frozen = frozen;
    this.#bound = bound;
  }

  /** Whether so much has been searched that the rest is done in haste. */
  get isTired(): boolean {
    return this.#spent > MOST_SEARCHES * this.#bound;
  }

  /** Splits the overlap into cases for as long as that may help, until each joins or one diverges. */
  judge(overlap: Overlap, forms: readonly Form[]): Judgement {
    const queue = [...forms];
    let reason: Reason;
    let isProved = true;
    try {
      for (const { known, condition } of queue) {
        const proof = this.#prove(overlap, known);
        if (proof.meeting.met) continue;
        const witness = this.refute(overlap, known, false);
        if (witness) return { kind: 'diverges', witness };
        reason ??= proof.reason;
        const hasRoom = queue.length < (this.isTired ? MOST_CASES / 10 : MOST_CASES);
        if (!proof.cases || !hasRoom) isProved = false;
        else
          queue.push(
            ...assume(make('and', condition, make('or', ...proof.cases)), overlap.bindings),
          );
      }
    } catch (error) {
      if (!(error instanceof Beyond)) throw error;
      return { kind: 'undecided', reason: reason ?? error.message };
    }
    return isProved ? { kind: 'joins' } : { kind: 'undecided', reason };
  }

  /**
   * Runs a few instances of one form of an overlap, in search of one with two results.
   * @param lenient whether one will do whose sides can also reach a common result
   * @throws Beyond
   */
  refute(overlap: Overlap, known: Assumptions, lenient: boolean): Witness | undefined {
    const tried = new Set<string>();
    let runs = 0;
    for (const constraints of instances(overlap, known)) {
      const key = keyOf(make('', ...constraints));
      if (tried.has(key)) continue;
      tried.add(key);
      const names = [...namesOf(constraints)];
      const machine = new Machine(this.#rules, concrete);
      const start = machine.start(constraints, names);
      const sides = overlap.firings.flatMap((firing) => machine.tryFiring(start, firing) ?? []);
      if (sides.length < 2) continue;
      const { met, apart, sharesResult } = this.#search(machine, sides, lenient);
      if (apart && (lenient || !(met || sharesResult)))
        return { constraints, names, results: apart };
      if (++runs >= (lenient || this.isTired ? 1 : MOST_INSTANCES)) break;
    }
    return undefined;
  }

  #search(machine: Machine, sides: readonly State[], thorough = false): Meeting {
    // A thorough search seldom ends early, so it gets a smaller share.
    const share = thorough ? this.#bound / 10 : this.#bound;
    const most = Math.min(
      this.#bound,
      Math.max(LEAST_STATES, this.isTired ? 0 : Math.floor(share)),
    );
    const meeting = search(machine, sides, most, thorough);
    this.#spent += meeting.states;
    return meeting;
  }

  #prove(overlap: Overlap, known: Assumptions): Proof {
    const fitted = (term: Term): Term => normalise(substitute(term, known.bindings));
    const constraints = overlap.constraints.map(fitted);
    // What an unknown guard binds is as unknown as the constraints' own arguments.
    const mentioned = namesOf([...constraints, fitted(overlap.condition)]);
    const globals = new Set([...mentioned].filter((name) => name.includes('#')));
    const theory = new Symbolic(known, globals, this.#frozen);
    const past = { count: constraints.length, unfired: overlap.firings };
    const machine = new Machine(this.#rules, theory, past);
    const start = machine.start(constraints, globals);
    const sides = overlap.firings.map((firing, i) =>
      machine.fire(start, firing, fitted(onSide(firing.rule.body, i + 1))),
    );
    const meeting = this.#search(machine, sides);
    return {
      meeting,
      cases: theory.cases,
      reason: machine.undecided ?? meeting.obstacle,
    };
  }
}
