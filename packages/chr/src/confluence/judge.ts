// Decides one overlap. A proof that it joins holds for all its instances, and is symbolic. A proof
// that it does not is one instance that is run, and so rests on no reasoning about guards.
import type { Term } from '@equiv/terms';
import { indicator, namesOf } from '../syntax.js';
import { assume, type Form } from './assume.js';
import type { Assumptions } from './assumptions.js';
import type { Effort } from './effort.js';
import { firstOpaque, make } from './goals.js';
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
/** The part of the bound for a search that is one of many. */
export const SMALL_SHARE = 0.05;
/** The work of choosing an instance, for each inequality. */
const INSTANCE = 500;

/** A query with two different results, one for each of the overlap's firings. */
export interface Witness {
  readonly constraints: readonly Term[];
  /** The query's variables, in the order of the results' `globals`. */
  readonly names: readonly string[];
  readonly results: readonly [State, State];
}

export type Judgement =
  | { readonly kind: 'joins' }
  | { readonly kind: 'diverges'; readonly witness: Witness }
  | { readonly kind: 'undecided'; readonly reason: string };

interface Proof {
  readonly meeting: Meeting;
  readonly cases: readonly Term[] | undefined;
  readonly reason: string;
}

/** Why a proof failed, as nearly as can be told. */
function reasonFor(opaque: Term | undefined, meeting: Meeting, mayHaveHistory: boolean): string {
  if (opaque) return `it depends on ${indicator(opaque)}, which the checker cannot decide`;
  if (meeting.obstacle) return meeting.obstacle;
  return mayHaveHistory
    ? 'the sides may differ once a propagation rule has fired on these constraints'
    : 'no query was found that has two results, but none was ruled out either';
}

export class Judge {
  readonly #rules: readonly Prepared[];
  readonly #frozen: boolean;
  readonly #effort: Effort;

  /** @param frozen whether no rule binds a variable that another can see */
  constructor(rules: readonly Prepared[], frozen: boolean, effort: Effort) {
    this.#rules = rules;
    this.#frozen = frozen;
    this.#effort = effort;
  }

  /** Splits the overlap into cases for as long as that may help, until each joins or one diverges. */
  judge(overlap: Overlap, forms: readonly Form[]): Judgement {
    const queue = [...forms];
    let reason: string | undefined;
    let isProved = true;
    try {
      for (const [i, { known, condition }] of queue.entries()) {
        // The cases are many, and they are for proofs that are short but for a comparison.
        const share = i < forms.length ? 1 : SMALL_SHARE;
        const proof = this.#prove(overlap, known, share);
        if (proof.meeting.met) continue;
        const witness = this.refute(overlap, known, share);
        if (witness) return { kind: 'diverges', witness };
        reason ??= proof.reason;
        const hasRoom = queue.length < (this.#effort.isHurried ? MOST_CASES / 10 : MOST_CASES);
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
    return isProved || !reason ? { kind: 'joins' } : { kind: 'undecided', reason };
  }

  /**
   * Runs a few instances of one form of an overlap, in search of one with two results.
   * @param share the part of the bound that each search gets
   * @param lenient whether one will do whose sides can also reach a common result
   * @throws Beyond
   */
  refute(
    overlap: Overlap,
    known: Assumptions,
    share: number,
    lenient = false,
  ): Witness | undefined {
    const tried = new Set<string>();
    let runs = 0;
    for (const constraints of instances(overlap, known)) {
      this.#effort.note(INSTANCE * (1 + known.inequalities.length));
      const key = keyOf(make('', ...constraints));
      if (tried.has(key)) continue;
      tried.add(key);
      const names = [...namesOf(constraints)];
      const machine = new Machine(this.#rules, concrete, this.#effort);
      const start = machine.start(constraints, names);
      const sides = overlap.firings.flatMap((firing) => machine.tryFiring(start, firing) ?? []);
      if (sides.length < 2) continue;
      const { met, apart, sharesResult } = this.#search(machine, sides, share, lenient);
      if (apart && (lenient || !(met || sharesResult)))
        return { constraints, names, results: apart };
      if (++runs >= (lenient || this.#effort.isHurried ? 1 : MOST_INSTANCES)) break;
    }
    return undefined;
  }

  #search(machine: Machine, sides: readonly State[], share: number, thorough = false): Meeting {
    return search(machine, sides, this.#effort.begin(share), thorough);
  }

  #prove(overlap: Overlap, known: Assumptions, share: number): Proof {
    const fitted = (term: Term): Term => normalise(substitute(term, known.bindings));
    const constraints = overlap.constraints.map(fitted);
    // What an unknown guard binds is as unknown as the constraints' own arguments.
    const mentioned = namesOf([...constraints, fitted(overlap.condition)]);
    const globals = new Set([...mentioned].filter((name) => name.includes('#')));
    const theory = new Symbolic(known, globals, this.#frozen);
    const past = { count: constraints.length, unfired: overlap.firings };
    const machine = new Machine(this.#rules, theory, this.#effort, past);
    const start = machine.start(constraints, globals);
    const sides = overlap.firings.map((firing, i) =>
      machine.fire(start, firing, fitted(onSide(firing.rule.body, i + 1))),
    );
    const meeting = this.#search(machine, sides, share);
    this.#effort.note(known.work);
    const mayHaveHistory = start.store.some((constraint) => machine.isTracked(constraint));
    return {
      meeting,
      cases: theory.cases,
      reason: reasonFor(
        firstOpaque(overlap.condition) ?? machine.undecided,
        meeting,
        mayHaveHistory,
      ),
    };
  }
}
