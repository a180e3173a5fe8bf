import { IntList, NONE } from '@equiv/union-find/kernel';
import { hasPassed } from '../limits.js';
import { Analysis } from './analysis.js';
import { Clauses, PERMANENT, TEMPORARY } from './clauses.js';
import { VariableOrder } from './order.js';
import type { Propagator } from './propagator.js';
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

/** Conflicts before the first reduction of the clauses, and the growth of each later gap. */
const FIRST_REDUCTION = 2000;
const REDUCTION_GROWTH = 300;
/** The conflicts in the shortest run between two restarts. */
const SHORTEST_RUN = 100;
/** Steps between looks at the clock. */
const CLOCK_PERIOD = 64;

/** Luby's sequence 1, 1, 2, 1, 1, 2, 4, ..., from index 1. It spaces the restarts. */
function luby(index: number): number {
  const half = 1 << (31 - Math.clz32(index));
  return index === 2 * half - 1 ? half : luby(index - half + 1);
}

/**
 * Conflict-driven clause learning, with a propagator for what the clauses do not say.
 *
 * All that a scope asserts holds at level 0, so a search pays nothing for the scopes that are open.
 * In return, closing one forgets every variable and clause made in it, learned ones included.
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
  private readonly analysis: Analysis;
  private readonly scratch = new IntList();
  /** Where the clauses of the innermost scope start. */
  private floor = 0;
  private runs = 1;
  private nextRestart = SHORTEST_RUN;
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
    if (variable === this.trail.levels.length) {
      const capacity = this.trail.grow();
      this.clauses.grow(capacity);
      this.order.grow(capacity);
    }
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

  /** Opens a scope, and returns what closes it. */
  push(): () => void {
    const { trail, clauses, floor } = this;
    this.backtrack(0);
    // What the outer scope implies has to stay with it.
    const refuted = this.refuted || this.propagate() !== NONE;
    const { variableCount, length } = trail;
    this.refuted = refuted;
    this.floor = clauses.end;
    this.propagator.push();
    return () => {
      this.backtrack(0);
      this.cutTrail(length);
      clauses.truncate(this.floor, variableCount);
      this.order.forget(variableCount, trail.variableCount);
      trail.variableCount = variableCount;
      this.floor = floor;
      this.refuted = refuted;
      this.propagator.pop();
    };
  }

  /**
   * Searches on from level 0, or from levels that hold the first of the assumptions. After `sat`,
   * the trail holds a model until the next `backtrack`.
   */
  solve(assumptions: readonly number[], { conflicts, deadline }: Budget): Status {
    const limit = this.conflicts + conflicts;
    this.failed = [];
    while (!this.refuted) {
      const pause = Math.min(limit, this.nextReduction, this.nextRestart);
      const outcome = this.run(assumptions, pause | 0);
      if (outcome === 'failed' || this.refuted) break;
      const judgement = outcome === 'assigned' ? this.propagator.judge() : undefined;
      if (judgement === 'model') return 'sat';
      if (judgement === 'lemmas') {
        this.backtrack(0);
        this.propagator.restarted();
      }
      if (this.conflicts >= limit || hasPassed(deadline)) return 'unknown';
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
    const isDue = this.conflicts >= Math.min(this.nextRestart, this.nextReduction);
    return isDue || this.propagator.wantsRestart;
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
        if (values[literal] === -1) {
          this.failed = this.analysis.blame(literal);
          return 'failed';
        }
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
  }

  private restart(): void {
    this.statistics.restarts++;
    this.nextRestart = this.conflicts + SHORTEST_RUN * luby(++this.runs);
    this.backtrack(0);
    if (this.conflicts >= this.nextReduction) {
      this.clauses.reduce(this.floor);
      this.reductionGap += REDUCTION_GROWTH;
      this.nextReduction = this.conflicts + this.reductionGap;
    }
    this.propagator.restarted();
  }
}
