import { Encoder } from './encoding/encoder.js';
import { breakSymmetry } from './encoding/symmetry.js';
import { AND, FALSE, type Formulas, TRUE } from './logic/formulas.js';
import { Interpretation } from './logic/interpretation.js';
import { BOOL } from './logic/sorts.js';
import {
  type Budget,
  Search,
  type Statistics,
  type Status,
  TRUE_LITERAL,
} from './search/search.js';
import { Bridge } from './theory/bridge.js';

/** A formula on the assertion stack. */
export interface Assertion {
  readonly formula: number;
  /** The number of scopes that were open when it was made. */
  readonly depth: number;
  /** The name by which a core lists it. */
  readonly name: string | undefined;
}

/** How a check ended, and after `unsat`, the names and the indexes of the assumptions at fault. */
export interface Verdict {
  readonly status: Status;
  readonly core: string[];
  readonly assumptions: number[];
}

/** A literal that is assumed in each check, and on which some assertions depend. */
interface Guard {
  readonly literal: number;
  /** The first assertion that it guards. */
  readonly assertion: Assertion;
  /** The size of what its assertions added to the engine. */
  size: number;
}

/** Problems that take fewer conflicts than this are not searched for symmetry. */
const CONFLICTS_BEFORE_SYMMETRY = 100;
/** Waste that is not worth a fresh start, however little is in use. */
const TOLERATED_WASTE = 500;

/**
 * A search with assertions encoded into it. Nothing is ever taken out: the assertions of a scope
 * hold only under a guard, which `retract` makes false.
 */
export class Engine {
  private readonly search: Search<Bridge>;
  private readonly encoder: Encoder;
  /** How many of the assertions have been encoded. */
  private encoded = 0;
  private readonly scopeGuards: Guard[] = [];
  private readonly namedGuards: Guard[] = [];
  /** The size of what serves the current assertions, and of what was added for anything else. */
  private useful = 0;
  private waste = 0;
  private checks = 0;
  /** Conflicts before a check looks for symmetry. It doubles each time none is found. */
  private symmetryDelay = CONFLICTS_BEFORE_SYMMETRY;
  /** The guards of what holds for the last check alone, outermost first. */
  private readonly checkGuards: number[] = [];

  /** @param tracksNames Whether cores list named assertions, which then cost a guard each. */
  constructor(
    private readonly formulas: Formulas,
    readonly tracksNames: boolean,
    statistics: Statistics,
  ) {
    this.search = new Search((search) => new Bridge(search), statistics);
    this.encoder = new Encoder(formulas, this.search);
  }

  /** Whether so much is left over from earlier checks that encoding afresh is paid for. */
  get cluttered(): boolean {
    return this.waste > this.useful + TOLERATED_WASTE + this.formulas.size / 100;
  }

  /** Drops the assertions deeper than `depth`, which leaves `count` of them. */
  retract(depth: number, count: number): void {
    this.search.backtrack(0);
    this.encoded = Math.min(this.encoded, count);
    for (const guards of [this.scopeGuards, this.namedGuards]) {
      while ((guards.at(-1)?.assertion.depth ?? 0) > depth) {
        const { literal, size } = guards.pop() as Guard;
        this.search.addClause([literal ^ 1]);
        this.useful -= size;
        this.waste += size;
      }
    }
  }

  check(assertions: readonly Assertion[], assumptions: readonly number[], budget: Budget): Verdict {
    const { search, namedGuards } = this;
    search.backtrack(0);
    for (const guard of this.checkGuards.splice(0)) search.addClause([guard ^ 1]);
    while (this.encoded < assertions.length) this.encode(assertions[this.encoded++]);
    const before = this.size;
    // Some tools pose a whole problem as one assumption. It then gets all that assertions get.
    const isGoal =
      namedGuards.length === 0 &&
      assumptions.length === 1 &&
      this.formulas.operator(assumptions[0]) === AND;
    if (isGoal) this.assertForCheck(assumptions);
    const assumed = isGoal ? [] : assumptions.map((formula) => this.encoder.literal(formula));
    // A fresh start would have to encode the assumptions too, so the first lot counts as useful.
    if (this.checks++ === 0) this.useful += this.size - before;
    else this.waste += this.size - before;

    const others = namedGuards.map(({ literal }) => literal).concat(assumed);
    // A part of the assertions need not have the symmetry of the whole, so a core could be wrong.
    const status =
      others.length === 0
        ? this.solveUpToSymmetry(assertions, assumptions, budget)
        : this.solve(others, budget);
    const failed = new Set(search.failed);
    if (isGoal) {
      const atFault = this.checkGuards.some((guard) => failed.has(guard));
      return { status, core: [], assumptions: atFault ? [0] : [] };
    }
    const core = namedGuards.filter(({ literal }) => failed.has(literal));
    return {
      status,
      core: core.map(({ assertion }) => assertion.name as string),
      assumptions: assumed.flatMap((literal, i) => (failed.delete(literal) ? i : [])),
    };
  }

  /** The model that the last check found. Only before any other call. */
  interpret(): Interpretation {
    const { formulas, encoder, search } = this;
    const interpretation = new Interpretation(formulas);
    const elements = new Map<number, number>();
    const read = (term: number): number => {
      const sort = formulas.sort(term);
      if (sort === BOOL) return search.trail.values[encoder.code(term)] === 1 ? TRUE : FALSE;
      const leader = search.theory.closure.find(encoder.code(term));
      if (!elements.has(leader)) elements.set(leader, interpretation.addElement(sort));
      return elements.get(leader) as number;
    };
    for (const term of encoder.applications.items.subarray(0, encoder.applications.length)) {
      interpretation.define(formulas.operator(term), formulas.argsOf(term).map(read), read(term));
    }
    return interpretation;
  }

  private get size(): number {
    return this.search.trail.variableCount + this.search.theory.closure.size;
  }

  private encode(assertion: Assertion): void {
    const before = this.size;
    const guard = this.guardFor(assertion);
    this.encoder.assert(assertion.formula, guard?.literal ?? TRUE_LITERAL);
    const size = 1 + this.size - before;
    this.useful += size;
    if (guard) guard.size += size;
  }

  private guardFor(assertion: Assertion): Guard | undefined {
    const named = this.tracksNames && assertion.name !== undefined;
    const guards = named ? this.namedGuards : this.scopeGuards;
    if (named || assertion.depth > (guards.at(-1)?.assertion.depth ?? 0)) {
      guards.push({ literal: this.search.addVariable(), assertion, size: 0 });
    }
    return guards.at(-1);
  }

  /** Asserts formulas in a scope that ends with this check. */
  private assertForCheck(facts: readonly number[]): void {
    const guard = this.search.addVariable();
    this.checkGuards.push(guard);
    for (const fact of facts) this.encoder.assert(fact, guard);
  }

  private solve(others: readonly number[], budget: Budget): Status {
    const scopes = this.scopeGuards.map(({ literal }) => literal).concat(this.checkGuards);
    return this.search.solve(scopes, others, budget);
  }

  private solveUpToSymmetry(
    assertions: readonly Assertion[],
    goals: readonly number[],
    budget: Budget,
  ): Status {
    const conflicts = Math.min(budget.conflicts, this.symmetryDelay);
    const status = this.solve([], { ...budget, conflicts });
    if (status !== 'unknown' || conflicts === budget.conflicts || Date.now() >= budget.deadline) {
      return status;
    }
    this.search.backtrack(0);
    const facts = assertions.map(({ formula }) => formula).concat(goals);
    const breakers = breakSymmetry(this.formulas, facts);
    // These hold for this check only: later assertions may tell the constants apart.
    if (breakers.length > 0) this.assertForCheck(breakers);
    else this.symmetryDelay *= 2;
    return this.solve([], { ...budget, conflicts: budget.conflicts - conflicts });
  }
}
