import { IntList, NONE } from '@equiv/union-find/kernel';
import { Analysis } from './analysis.js';
import { Clauses, PERMANENT, TEMPORARY } from './clauses.js';
import { VariableOrder } from './order.js';
import type { Propagator } from './propagator.js';
import { Restarts } from './restarts.js';
import { DECIDED, Trail } from './trail.js';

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

/** What `pop` returns to. */
export interface SearchScope {
  readonly variables: number;
  readonly assigned: number;
  readonly clauses: number;
  readonly floor: number;
  readonly refuted: boolean;
}

/** Conflicts before the first reduction of the clauses, and the growth of each later gap. */
const FIRST_REDUCTION = 2000;
const REDUCTION_GROWTH = 300;
/** Steps between looks at the clock. */
const CLOCK_PERIOD = 64;

/**
 * Conflict-driven clause learning, with a propagator for what the clauses do not say.
 *
 * All that a scope asserts holds at level 0, so a search pays nothing for the scopes that are open.
 * In return, `pop` forgets every variable and clause made since `push`, learned ones included.
 */
export class Search<P extends Propagator = Propagator> {
  readonly trail = new Trail();
  readonly propagator: P;
  /** After `unsat`: assumptions that cannot all hold. */
  failed: number[] = [];
  /** Of all searches so far. */
  conflicts: number;
  /** Whether the clauses are unsatisfiable without any assumption. */
  refuted: boolean;
  private readonly clauses = new Clauses(this.trail);
  readonly order = new VariableOrder();
  private readonly restarts = new Restarts();
  private readonly analysis: Analysis;
  private readonly scratch = new IntList();
  /** Where the clauses of the innermost scope start. */
  private floor = 0;
  private capacity = 0;
  private reductionGap = FIRST_REDUCTION;
  private nextReduction = this.reductionGap;

  constructor(
    makePropagator: (search: Search) => P,
    private readonly statistics: Statistics,
  ) {
    // Set here and not above: V8 then expects them to change, and keeps its code when they do.
    this.conflicts = 0;
    this.refuted = false;
    this.trail.assign(this.addVariable(), DECIDED);
    this.propagator = makePropagator(this);
    this.analysis = new Analysis(this.trail, this.clauses, this.order, this.propagator);
  }

  /** The positive literal of a new variable, which only propagation assigns until `require`. */
  addVariable(): number {
    const variable = this.trail.variableCount++;
    if (variable === this.capacity) this.grow();
    return 2 * variable;
  }

  /** Has the search decide a literal's variable if nothing implies it. Returns the literal. */
  require(literal: number): number {
    this.order.require(literal >> 1);
    return literal;
  }

  /** Like `require`, and has the search try the literal before its opposite. */
  prefer(literal: number): number {
    this.order.phases[this.require(literal) >> 1] = ~literal & 1;
    return literal;
  }

  /** Adds a clause, at level 0. */
  addClause(literals: readonly number[], start = 0, end = literals.length): void {
    const { scratch } = this;
    const { values } = this.trail;
    scratch.length = 0;
    // A literal taken in counts as false for the moment, so a repeat is dropped, and its
    // opposite satisfies the clause.
    let satisfied = false;
    for (let at = start; at < end && !satisfied; at++) {
      const literal = literals[at];
      const value = values[literal];
      satisfied = value === 1;
      if (value !== 0) continue;
      scratch.push(literal);
      values[literal] = -1;
      values[literal ^ 1] = 1;
    }
    const { items, length } = scratch;
    for (let i = 0; i < length; i++) {
      values[items[i]] = 0;
      values[items[i] ^ 1] = 0;
    }
    if (satisfied) return;
    if (length > 1) this.clauses.add(items, length, PERMANENT, 0);
    else if (length === 1) this.trail.assign(items[0], DECIDED);
    else this.refuted = true;
  }

  push(): SearchScope {
    const { trail, clauses, floor } = this;
    this.backtrack(0);
    // What the outer scope implies has to stay with it.
    if (!this.refuted && this.propagate() !== NONE) this.refuted = true;
    const { variableCount: variables, length: assigned } = trail;
    this.floor = clauses.end;
    this.propagator.push();
    return { variables, assigned, clauses: clauses.end, floor, refuted: this.refuted };
  }

  /** Closes the innermost scope. */
  pop(scope: SearchScope): void {
    const { trail, clauses } = this;
    this.floor = scope.floor;
    this.backtrack(0);
    this.cutTrail(scope.assigned);
    clauses.truncate(scope.clauses, scope.variables);
    this.order.forget(scope.variables, trail.variableCount);
    trail.variableCount = scope.variables;
    this.refuted = scope.refuted;
    this.propagator.pop();
  }

  /**
   * Searches on from level 0, or from levels that hold the first of the assumptions. After `sat`,
   * the trail holds a model until the next `backtrack`.
   */
  solve(assumptions: readonly number[], { conflicts, deadline }: Budget): Status {
    const limit = this.conflicts + conflicts;
    this.failed = [];
    while (!this.refuted) {
      const pause = Math.min(limit, this.nextReduction, this.conflicts + this.restarts.left);
      const outcome = this.run(assumptions, pause | 0);
      if (outcome === 'failed' || this.refuted) break;
      const judgement = outcome === 'assigned' ? this.propagator.judge() : undefined;
      if (judgement === 'model') return 'sat';
      if (judgement === 'lemmas') {
        this.backtrack(0);
        this.propagator.restarted();
      }
      if (this.conflicts >= limit || Date.now() >= deadline) return 'unknown';
      if (judgement === 'conflict') this.resolve(this.explainConflict());
      else if (!judgement && this.wantsRestart) this.restart();
    }
    return 'unsat';
  }

  backtrack(level: number): void {
    const { starts } = this.trail;
    if (starts.length <= level) return;
    this.cutTrail(starts.items[level]);
    starts.length = level;
    this.propagator.backtrack(level);
  }

  private get wantsRestart(): boolean {
    const { restarts, propagator } = this;
    return restarts.left <= 0 || propagator.wantsRestart || this.conflicts >= this.nextReduction;
  }

  /** Decides and learns for a while. Unless refuted, it ends with nothing left to propagate. */
  private run(assumptions: readonly number[], pause: number): 'assigned' | 'failed' | 'paused' {
    const { trail, order } = this;
    const { starts, values } = trail;
    for (let step = 0; !this.refuted; step++) {
      const conflict = this.propagate();
      if (conflict !== NONE) {
        this.resolve(conflict);
        continue;
      }
      if (step >= CLOCK_PERIOD || this.conflicts >= pause) break;
      let literal: number;
      if (starts.length < assumptions.length) {
        literal = assumptions[starts.length];
        if (values[literal] === -1) return this.fail(literal);
      } else {
        literal = order.choose(values, trail.variableCount);
        if (literal === NONE) return 'assigned';
        this.statistics.decisions++;
      }
      starts.push(trail.length);
      if (values[literal] === 0) trail.assign(literal, DECIDED);
    }
    return 'paused';
  }

  private fail(assumption: number): 'failed' {
    this.failed = this.analysis.blame(assumption);
    return 'failed';
  }

  private grow(): void {
    this.capacity = this.trail.grow();
    this.clauses.grow(this.capacity);
    this.order.grow(this.capacity);
  }

  private cutTrail(length: number): void {
    const { trail } = this;
    this.order.release(trail.literals, length, trail.length, trail.values);
    trail.length = length;
    this.clauses.head = length;
  }

  /** Propagates to a fixed point. Returns a false clause with a literal of this level, or `NONE`. */
  private propagate(): number {
    const { clauses, propagator, trail } = this;
    do {
      const conflict = clauses.propagate();
      if (conflict !== NONE) return conflict;
      if (!propagator.propagate()) return this.explainConflict();
    } while (clauses.head < trail.length);
    return NONE;
  }

  /** The propagator's conflict as a clause. It goes back to the highest level in that clause. */
  private explainConflict(): number {
    const { scratch, trail } = this;
    scratch.length = 0;
    if (trail.starts.length > 0) this.propagator.explainConflict(scratch);
    const { items, length } = scratch;
    let level = 0;
    for (let i = 0; i < length; i++) level = Math.max(level, trail.levels[items[i] >> 1]);
    this.backtrack(level);
    return this.clauses.add(items, length, TEMPORARY, 0);
  }

  private resolve(conflict: number): void {
    const { trail, analysis } = this;
    this.statistics.conflicts++;
    if (trail.starts.length === 0) {
      this.refuted = true;
      return;
    }
    analysis.learn(conflict, ++this.conflicts);
    const { learned, size, glue } = analysis;
    this.backtrack(size === 1 ? 0 : trail.levels[learned[1] >> 1]);
    const reason = size === 1 ? DECIDED : this.clauses.add(learned, size, glue, this.conflicts);
    trail.assign(learned[0], reason);
    this.order.decay();
    this.restarts.left--;
  }

  private restart(): void {
    this.statistics.restarts++;
    this.restarts.restarted();
    this.backtrack(0);
    if (this.conflicts >= this.nextReduction) {
      this.clauses.reduce(this.floor);
      this.reductionGap += REDUCTION_GROWTH;
      this.nextReduction = this.conflicts + this.reductionGap;
    }
    this.propagator.restarted();
  }
}
