// What lowering asks of a kind of store.
import type { Block, Expression, Expressions, Statement } from '../ir/ir.js';
import type { Plan, Step } from '../plan/plan.js';
import type { Constraint } from '../program.js';
import type { Scope } from './scope.js';
import type { Unit } from './unit.js';

/** A stored constraint that the emitted code has hold of. */
export interface Held {
  /** Its object, row or slot. */
  readonly place: Expression;
  /** When it was stored. */
  age(): Expression;
  /** Whether it has since been removed. */
  gone(): Expression;
  remove(): Block;
}

/** A partner that a look-up has found. */
export interface Found extends Held {
  /** The positions that are sure to match, and the values that they were looked up by. */
  readonly positions: readonly number[];
  readonly keys: Expressions;
  argument(position: number): Expression;
  /** Whether it is not the same one as another of its store. */
  differsFrom(other: Found): Expression;
}

/** The active constraint, which is stored only once something could find it. `remove` allows for that. */
export interface Active<U extends Unit> extends Held {
  /** Stores it, unless that has been done. */
  store(scope: Scope<U>): Block;
  /** Whether, once it is stored, nothing is left to do when it has tried its last rule. */
  readonly staysAsStored: boolean;
}

/** Gives the code for a partner. `next` goes on to the one after it. */
export type Visit = (found: Found, next: Statement) => Block;

export interface Store<U extends Unit> {
  /** A test that spares a rule its look-ups, for a store that has a cheap one. */
  isEmpty?(): Expression;
  /** Whether a step's look-up is no loop, as it finds at most one. */
  findsOne(step: Step): boolean;
  /**
   * Adds code that runs `visit` for each constraint that a step may find, newest first.
   * @param disturbed whether the store may change before the search goes on
   */
  search(scope: Scope<U>, plan: Plan, step: Step, disturbed: boolean, visit: Visit): void;
  /** For `--explain`: the store, and how a step searches it. */
  describe?(constraint: Constraint): string;
  describeSearch?(step: Step): string;
}

/** `argument 1` or `arguments 1, 3`, for positions from 0. */
export function describePositions(positions: readonly number[]): string {
  return `argument${positions.length === 1 ? '' : 's'} ${positions.map((i) => i + 1).join(', ')}`;
}
