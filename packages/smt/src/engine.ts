import type { Context } from './context.js';
import { Encoder } from './encoding/encoder.js';
import { breakSymmetry } from './encoding/symmetry.js';
import { Bridge } from './equality/bridge.js';
import { hasPassed } from './limits.js';
import { AND, FALSE, TRUE } from './logic/formulas.js';
import { BOOL } from './logic/sorts.js';
import { FIRST_DECLARED } from './logic/vocabulary.js';
import { Interpretation } from './model/interpretation.js';
import { Valuation } from './model/valuation.js';
import { Minimizer } from './search/minimize.js';
import { type Budget, Search, type Status } from './search/search.js';
import { TRUE_LITERAL } from './search/trail.js';
import { Combination } from './theories/combination.js';
import { Ground } from './theories/ground.js';

/** What one check is asked. */
export interface Query extends Budget {
  readonly assumptions: readonly number[];
  /** Whether a core is to list named assertions. */
  readonly tracksNames?: boolean;
  /** Whether a core is to be thinned until nothing in it can be left out. */
  readonly minimal?: boolean;
  /** Picks the values that are tried first. Without it, or with 0, they are false. */
  readonly seed?: number;
}

/** How a check ended, and after `unsat`, the names and the indexes of the assumptions at fault. */
export interface Verdict {
  readonly status: Status;
  readonly core: string[];
  readonly assumptions: number[];
  /** Whether the status is `unknown` because a refutation rests on a guess, and not for a limit. */
  readonly incomplete?: boolean;
  /** Whether a core that was to be minimal may not be. */
  readonly interrupted?: boolean;
}

/** Assertions that are taken back together. */
interface Scope {
  /** The index of its first assertion. */
  readonly first: number;
  /** The literal that its assertions depend on; `TRUE_LITERAL` for a scope of the search. */
  readonly guard: number;
  readonly close: () => void;
}

/** Problems that take fewer conflicts than this, or more if large, are not searched for symmetry. */
const CONFLICTS_BEFORE_SYMMETRY = 100;
/** Once a scope has taken this many conflicts, what the next ones learn is worth keeping. */
const CONFLICTS_WORTH_KEEPING = 200;
/** Every check pays for the guarded scopes that are open, so there are no more than this. */
const MAX_GUARDS = 4;
/** Waste that is not worth a fresh start, however little is in use. */
const TOLERATED_WASTE = 500;

/**
 * A search with assertions encoded into it.
 *
 * A scope is normally one of the search's own, which costs a check nothing and leaves nothing
 * behind. In a hard problem it is better to keep what was learned, so a scope's assertions are then
 * made to depend on a guard, which each check assumes and closing the scope makes false.
 */
export class Engine {
  /** How many assertions have stayed as they were since the last check. */
  retained = 0;
  private readonly search: Search<Bridge>;
  private readonly ground: Ground;
  private theories: Combination | undefined;
  private readonly encoder: Encoder;
  /** How many of the assertions have been encoded. */
  private encoded = 0;
  private readonly scopes: Scope[] = [];
  private readonly guards: number[] = [];
  private readonly named: { readonly index: number; readonly literal: number }[] = [];
  /** What closes each scope that holds what was asserted for the last check alone. */
  private readonly temporary: (() => void)[] = [];
  private keepsLearning = false;
  /** The size of what serves the current assertions, and of what was added for anything else. */
  private useful = 0;
  private waste = 0;
  private lots = 0;
  /** How many levels of the last search were its assumptions. */
  private assumed = 0;
  /** Conflicts before a check looks for symmetry. It doubles each time none is found. */
  private symmetryDelay = CONFLICTS_BEFORE_SYMMETRY;

  /** @param tracksNames Whether cores list named assertions, which then cost an assumption each. */
  constructor(
    private readonly context: Context,
    private readonly tracksNames: boolean,
  ) {
    const { formulas, statistics } = context;
    this.search = new Search((search) => new Bridge(search), statistics);
    this.ground = new Ground(formulas, this.search, () => {
      this.theories ??= new Combination(this.ground);
      this.search.propagator.arbiter = this.theories;
      return this.theories;
    });
    this.encoder = new Encoder(formulas, this.search, this.ground);
  }

  /** The number of variables and nodes. */
  private get size(): number {
    return this.search.trail.variableCount + this.search.propagator.closure.size;
  }

  /** Whether finding its model again would take much longer than building it does. */
  get isWorthRecording(): boolean {
    // With theories, a search in another order may end in `unknown`.
    return this.size <= 10 * this.search.conflicts + (this.theories ? 1000 : 0);
  }

  /**
   * Takes back what no longer holds. False if so much is left over that a fresh start is paid for.
   *
   * @param settles Whether the last search's decisions become facts. `unsat` then proves nothing.
   */
  tidy(settles: boolean): boolean {
    const { search, scopes, named } = this;
    const { starts, literals } = search.trail;
    const decisions: number[] = [];
    for (let level = this.assumed; settles && level < starts.length; level++) {
      decisions.push(literals[starts.items[level]]);
    }
    search.backtrack(0);
    while (this.temporary.length > 0) this.temporary.pop()?.();
    if (this.retained < this.encoded) {
      while ((scopes.at(-1)?.first ?? -1) >= this.retained) scopes.pop()?.close();
      while ((named.at(-1)?.index ?? -1) >= this.retained) named.pop();
      this.encoded = this.retained;
    }
    for (const literal of decisions) {
      if (literal >> 1 < search.trail.variableCount) search.addClause([literal]);
    }
    return this.waste <= this.useful + TOLERATED_WASTE + this.context.formulas.size / 100;
  }

  /** Only after `tidy`, unless the engine is new. */
  check(query: Query): Verdict {
    const { search, named } = this;
    const { assumptions } = query;
    const limit = search.conflicts + query.conflicts;
    search.order.seed = query.seed ?? 0;
    this.encode();
    // Some tools pose a whole problem as one assumption. It then gets all that assertions get.
    const isAlone = named.length === 0 && assumptions.length === 1 && !query.minimal;
    const isGoal = isAlone && this.context.formulas.operator(assumptions[0]) === AND;
    const wasRefuted = isGoal && this.assertForCheck(assumptions);
    const assumed = isGoal ? [] : this.assume(assumptions);
    const literals = this.guards.slice();
    for (const { literal } of named) literals.push(literal);
    for (const literal of assumed) literals.push(literal);
    this.assumed = literals.length;
    // A part of the assertions need not have the symmetry of the whole, so a core could be wrong.
    const status =
      named.length + assumed.length === 0
        ? this.solveUpToSymmetry(assumptions, query)
        : search.solve(literals, query);
    if (status !== 'unsat') return { status, core: [], assumptions: [] };
    if (this.ground.guesses.length > 0) {
      return { status: 'unknown', core: [], assumptions: [], incomplete: true };
    }
    if (isGoal) return { status, core: [], assumptions: wasRefuted ? [] : [0] };
    if (query.minimal) return this.minimize(assumed, query.deadline, limit);
    return this.blame(new Set(search.failed), assumed);
  }

  /** The model that the last check found. Only before any other call. */
  interpret(): Interpretation {
    const { encoder, search } = this;
    const { formulas } = this.context;
    const valuation = this.theories?.valuation() ?? new Valuation(formulas, search.propagator);
    const interpretation = new Interpretation(formulas, valuation.values, valuation.supply);
    const read = (term: number): number => {
      const sort = formulas.sort(term);
      if (sort === BOOL) return search.trail.values[encoder.code(term)] === 1 ? TRUE : FALSE;
      return valuation.of(encoder.code(term), sort);
    };
    for (let at = 0; at < encoder.encoded.length; at++) {
      const term = encoder.encoded.items[at];
      const operator = formulas.operator(term);
      const isOpen = (formulas.meaning(term)?.role ?? 'selector') === 'selector';
      if (operator < FIRST_DECLARED || !isOpen) continue;
      if (formulas.arity(term) === 0) interpretation.fix(term, read(term));
      else interpretation.define(operator, formulas.argsOf(term).map(read), read(term));
    }
    return interpretation;
  }

  private blame(failed: Set<number>, assumed: readonly number[]): Verdict {
    const verdict: Verdict = { status: 'unsat', core: [], assumptions: [] };
    if (failed.size === 0) return verdict;
    for (const { index, literal } of this.named) {
      if (failed.has(literal)) verdict.core.push(this.context.names[index] as string);
    }
    for (let i = 0; i < assumed.length; i++) {
      if (failed.delete(assumed[i])) verdict.assumptions.push(i);
    }
    return verdict;
  }

  /** Names go first, so that none is spare for one who reads them with all of the assumptions. */
  private minimize(assumed: readonly number[], deadline: number, limit: number): Verdict {
    const { search, guards, context, ground } = this;
    const byName = new Map<string | undefined, number[]>();
    for (const { index, literal } of this.named) {
      const name = context.names[index];
      if (!byName.get(name)?.push(literal)) byName.set(name, [literal]);
    }
    const minimizer = new Minimizer(search, (trial) => {
      const conflicts = limit - search.conflicts;
      if (conflicts <= 0 || hasPassed(deadline)) return 'unknown';
      const status = search.solve(trial, { deadline, conflicts });
      return status === 'unsat' && ground.guesses.length > 0 ? 'unknown' : status;
    });
    const names = minimizer.thin([...byName.values()], guards.concat(assumed));
    const singles = [...new Set(assumed)].map((literal) => [literal]);
    minimizer.thin(singles, guards.concat(names));
    const { status, core, assumptions } = this.blame(minimizer.core, assumed);
    return { status, core: [...new Set(core)], assumptions, interrupted: minimizer.interrupted };
  }

  private encode(): void {
    const { asserted, starts } = this.context;
    let scope = starts.length;
    while (scope > 0 && starts[scope - 1] >= this.encoded) scope--;
    while (this.encoded < asserted.length) {
      if (starts[scope] === this.encoded) this.open();
      while (starts[scope] === this.encoded) scope++;
      this.encodeUpTo(starts[scope] ?? asserted.length);
    }
    this.retained = this.encoded;
  }

  private encodeUpTo(end: number): void {
    const { encoder, size } = this;
    const { asserted, names } = this.context;
    const guard = this.scopes.at(-1)?.guard ?? TRUE_LITERAL;
    for (let index = this.encoded; index < end; index++) {
      const isNamed = this.tracksNames && names[index] !== undefined;
      const literal = isNamed ? this.search.addVariable() : guard;
      if (isNamed) this.named.push({ index, literal });
      encoder.assert(asserted[index], literal);
    }
    this.ground.flush();
    this.useful += end - this.encoded + this.size - size;
    this.encoded = end;
  }

  private assume(assumptions: readonly number[]): number[] {
    const { size, encoder } = this;
    // Later checks would have to decide their atoms. That is worth it only to keep what is learned.
    const isEasy = this.search.conflicts < CONFLICTS_WORTH_KEEPING;
    const isTemporary = isEasy && assumptions.some((formula) => encoder.code(formula) < 0);
    if (isTemporary) this.temporary.push(this.push());
    const literals = assumptions.map((formula) => encoder.literal(formula));
    this.ground.flush();
    // A fresh start would have to encode the assumptions too, so the first lot counts as useful.
    const growth = isTemporary ? 0 : this.size - size;
    if (growth > 0 && this.lots++ === 0) this.useful += growth;
    else this.waste += growth;
    return literals;
  }

  private open(): void {
    const { search, guards, useful, waste } = this;
    const { conflicts } = search;
    const isGuarded = this.keepsLearning && guards.length < MAX_GUARDS;
    const guard = isGuarded ? search.addVariable() : TRUE_LITERAL;
    if (isGuarded) guards.push(guard);
    const pop = isGuarded ? () => search.addClause([(guards.pop() as number) ^ 1]) : this.push();
    const close = (): void => {
      pop();
      this.waste = isGuarded ? this.waste + this.useful - useful : waste;
      this.useful = useful;
      this.keepsLearning ||= search.conflicts - conflicts >= CONFLICTS_WORTH_KEEPING;
    };
    this.scopes.push({ first: this.encoded, guard, close });
  }

  /** Opens a scope of the search, and returns what closes it. */
  private push(): () => void {
    const closeSearch = this.search.push();
    const closeGround = this.ground.push();
    const closeEncoder = this.encoder.push();
    return () => {
      closeEncoder();
      closeGround();
      closeSearch();
    };
  }

  /** Asserts formulas in a scope that ends with this check. True if all was refuted without them. */
  private assertForCheck(facts: readonly number[]): boolean {
    this.temporary.push(this.push());
    const { refuted } = this.search;
    for (const fact of facts) this.encoder.assert(fact, TRUE_LITERAL);
    this.ground.flush();
    return refuted;
  }

  private solveUpToSymmetry(goals: readonly number[], budget: Budget): Status {
    const { search, guards } = this;
    const conflicts = Math.min(
      budget.conflicts,
      this.symmetryDelay + (this.context.formulas.size >> 6),
    );
    const status = search.solve(guards, { deadline: budget.deadline, conflicts });
    const isSpent = conflicts === budget.conflicts || hasPassed(budget.deadline);
    if (status !== 'unknown' || isSpent) return status;
    const breakers = breakSymmetry(this.context.formulas, this.context.asserted.concat(goals));
    // These hold for this check only: later assertions may tell the constants apart.
    if (breakers.length > 0) this.assertForCheck(breakers);
    else this.symmetryDelay *= 2;
    return search.solve(guards, { ...budget, conflicts: budget.conflicts - conflicts });
  }
}
