import { IntList, NONE, withRoom } from '@equiv/congruence/engine';
import { Analysis } from './analysis.js';
import { Clauses, PERMANENT, TEMPORARY } from './clauses.js';
import { VariableOrder } from './order.js';
import { Restarts } from './restarts.js';
import type { Theory } from './theory.js';
import { DECIDED, Trail } from './trail.js';

/** The literal that is always true. */
export const TRUE_LITERAL = 0;

/** How a search ended. */
export type Status = 'sat' | 'unsat' | 'unknown';

/** When to give up. */
export interface Budget {
  /** A time, as `Date.now` gives it. */
  readonly deadline: number;
  readonly conflicts: number;
}

/** Counts of work, which several searches may add to. */
export interface Statistics {
  conflicts: number;
  decisions: number;
  restarts: number;
}

/** Conflicts before the first reduction of the clauses, and the growth of each later gap. */
const FIRST_REDUCTION = 2000;
const REDUCTION_GROWTH = 300;
/** Steps between looks at the clock. */
const CLOCK_PERIOD = 64;

/** Conflict-driven clause learning, modulo a theory. */
export class Search<T extends Theory = Theory> {
  readonly trail = new Trail();
  readonly theory: T;
  /** After `unsat`: assumptions that cannot all hold. */
  failed: number[] = [];
  private readonly clauses = new Clauses(this.trail);
  private readonly order = new VariableOrder();
  private readonly restarts = new Restarts();
  private readonly analysis: Analysis;
  private readonly scratch = new IntList();
  /** By variable: 1 if it was last true. */
  private phases: Int8Array = new Int8Array(16);
  /** By variable: 1 if a model has to give it a value. */
  private decidable: Int8Array = new Int8Array(16);
  /** Whether the clauses are unsatisfiable without any assumption. */
  private refuted = false;
  private scopeLevels = 0;
  private conflicts = 0;
  private reductionGap = FIRST_REDUCTION;
  private nextReduction = this.reductionGap;

  constructor(
    makeTheory: (search: Search) => T,
    private readonly statistics: Statistics,
  ) {
    this.trail.assign(this.addVariable(), DECIDED);
    this.theory = makeTheory(this);
    this.analysis = new Analysis(this.trail, this.clauses, this.order, this.theory);
  }

  /** The positive literal of a new variable, which only propagation assigns until `require`. */
  addVariable(): number {
    const variable = this.trail.addVariable();
    this.clauses.addVariable(variable);
    this.order.addVariable(variable);
    if (variable === this.phases.length) {
      this.phases = withRoom(this.phases, variable + 1);
      this.decidable = withRoom(this.decidable, variable + 1);
    }
    return 2 * variable;
  }

  /** Has the search decide a literal's variable if nothing implies it. Returns the literal. */
  require(literal: number): number {
    this.decidable[literal >> 1] = 1;
    this.order.insert(literal >> 1);
    return literal;
  }

  /** Adds a clause, at level 0. */
  addClause(literals: readonly number[]): void {
    const { scratch } = this;
    const { values } = this.trail;
    scratch.length = 0;
    // A literal taken in counts as false for the moment, so a repeat is dropped, and its
    // opposite satisfies the clause.
    let satisfied = false;
    for (let i = 0; i < literals.length && !satisfied; i++) {
      const literal = literals[i];
      satisfied = values[literal] === 1;
      if (values[literal] !== 0) continue;
      scratch.push(literal);
      values[literal] = -1;
      values[literal ^ 1] = 1;
    }
    for (let i = 0; i < scratch.length; i++) this.unassign(scratch.items[i]);
    if (satisfied) return;
    if (scratch.length === 0) this.refuted = true;
    else if (scratch.length === 1) this.trail.assign(scratch.items[0], DECIDED);
    else this.clauses.add(scratch, PERMANENT, 0);
  }

  /**
   * Searches from level 0. After `sat`, the trail holds a model until the next `backtrack`.
   *
   * @param scopes Literals to assume first, which no clause holds unnegated. Whenever one is
   * assumed again, all those before it must be too.
   */
  solve(scopes: readonly number[], others: readonly number[], budget: Budget): Status {
    const { trail, restarts } = this;
    const assumptions = scopes.concat(others);
    this.scopeLevels = scopes.length;
    const conflictLimit = this.conflicts + budget.conflicts;
    this.failed = [];
    for (let step = 1; !this.refuted; step++) {
      if (!this.propagate()) continue;
      if (this.conflicts >= conflictLimit) return 'unknown';
      if (step >= CLOCK_PERIOD) {
        if (Date.now() >= budget.deadline) return 'unknown';
        step = 0;
      }
      if (restarts.due || this.theory.wantsRestart || this.conflicts >= this.nextReduction) {
        this.restart();
        continue;
      }
      const level = trail.starts.length;
      const literal = level < assumptions.length ? assumptions[level] : this.choose();
      if (literal === NONE) return 'sat';
      if (trail.values[literal] === -1) {
        this.failed = this.analysis.blame(literal);
        break;
      }
      trail.starts.push(trail.length);
      if (trail.values[literal] === 0) trail.assign(literal, DECIDED);
    }
    return 'unsat';
  }

  backtrack(level: number): void {
    const { trail, phases, decidable, order } = this;
    if (trail.starts.length <= level) return;
    const start = trail.starts.items[level];
    for (let at = trail.length - 1; at >= start; at--) {
      const literal = trail.literals[at];
      const variable = literal >> 1;
      this.unassign(literal);
      phases[variable] = ~literal & 1;
      if (decidable[variable] === 1) order.insert(variable);
    }
    trail.length = start;
    trail.starts.length = level;
    this.clauses.head = start;
    this.theory.backtrack(level);
  }

  private unassign(literal: number): void {
    this.trail.values[literal] = 0;
    this.trail.values[literal ^ 1] = 0;
  }

  /** Propagates clauses and theory to a fixed point, or learns from a conflict and returns false. */
  private propagate(): boolean {
    const { clauses, theory, scratch, trail } = this;
    do {
      const conflict = clauses.propagate();
      if (conflict !== NONE) {
        this.resolve(conflict);
        return false;
      }
      if (!theory.propagate()) {
        scratch.length = 0;
        if (trail.starts.length > 0) theory.explainConflict(scratch);
        this.resolve(clauses.add(scratch, TEMPORARY, 0));
        return false;
      }
    } while (clauses.head < trail.length);
    return true;
  }

  /** Lower levels are at a fixed point, so a conflict has a literal of the current level. */
  private resolve(conflict: number): void {
    const { trail, analysis } = this;
    this.statistics.conflicts++;
    if (trail.starts.length === 0) {
      this.refuted = true;
      return;
    }
    analysis.learn(conflict, ++this.conflicts, this.scopeLevels);
    const { learned, glue } = analysis;
    const unit = learned.length === 1;
    this.backtrack(unit ? 0 : trail.levels[learned.items[1] >> 1]);
    const reason = unit ? DECIDED : this.clauses.add(learned, glue, this.conflicts);
    trail.assign(learned.items[0], reason);
    this.order.decay();
    this.restarts.sawConflict();
  }

  private restart(): void {
    this.statistics.restarts++;
    this.restarts.restarted();
    this.backtrack(0);
    if (this.conflicts >= this.nextReduction) {
      this.clauses.reduce();
      this.reductionGap += REDUCTION_GROWTH;
      this.nextReduction = this.conflicts + this.reductionGap;
    }
    this.theory.restarted();
  }

  /** The most active unassigned variable with its last value, or `NONE`. */
  private choose(): number {
    const { order, trail } = this;
    if (trail.length === trail.variableCount) return NONE;
    while (order.size > 0) {
      const variable = order.take();
      if (trail.values[2 * variable] !== 0) continue;
      this.statistics.decisions++;
      return 2 * variable + 1 - this.phases[variable];
    }
    return NONE;
  }
}
