import { NONE } from '@equiv/union-find/kernel';
import type { Bindings } from './bindings.js';
import { type Cause, ITS_TERM, Premise } from './blame/cause.js';
import { Descent } from './descent.js';
import type { Failure } from './failure.js';
import { STRIDE } from './fold.js';
import type { OccursCheck } from './occurs/check.js';
import { findCycle } from './occurs/cycles.js';

/** A failure, with what it rests on. */
export interface Fault<T, L> {
  readonly reason: Failure<T>;
  readonly cause: Cause<T, L> | undefined;
  /** How many events stood before things went wrong. */
  readonly events: number;
}

/**
 * Unification: makes terms equal by linking and binding their variables. Cycles are looked for
 * once, after the walk. Nothing is undone on a failure.
 */
export class Solver<T, L, V> extends Descent<T, L, V> {
  readonly bindings: Bindings<T, L, V>;
  /** None if trees may be rational, or if the caller looks for cycles itself. */
  readonly occurs: OccursCheck<T, L, V> | undefined;
  protected fault: Fault<T, L> | undefined = undefined;

  constructor(bindings: Bindings<T, L, V>, occurs?: OccursCheck<T, L, V>) {
    super(bindings.adapter);
    this.bindings = bindings;
    this.occurs = occurs;
  }

  /** Makes two terms equal, or tells why they cannot be. */
  equate(left: T, right: T, cause?: Cause<T, L>): Fault<T, L> | undefined {
    this.stride = this.steps = STRIDE;
    // A walk that failed or threw has left these.
    this.frame = this.fault = undefined;
    return this.walk(left, right, cause) && this.isAcyclic() ? undefined : this.fault;
  }

  protected step(a: T, b: T, given: Cause<T, L> | undefined): boolean {
    if (a === b) return true;
    const { adapter, bindings } = this;
    const keyA = adapter.variableKey(a);
    const keyB = adapter.variableKey(b);
    if (keyA === undefined && keyB === undefined) {
      return this.open(a, b, given) || this.clash(a, b, given);
    }
    const x = keyA === undefined ? NONE : bindings.slotOf(keyA, a);
    const y = keyB === undefined ? NONE : bindings.slotOf(keyB, b);
    const rootX = x === NONE ? NONE : bindings.sets.find(x);
    const rootY = y === NONE ? NONE : bindings.sets.find(y);
    if (rootX === rootY) return true;
    const left = x === NONE ? a : bindings.terms[rootX];
    const right = y === NONE ? b : bindings.terms[rootY];
    if (left === right && left !== undefined) return true;

    let cause = given;
    if (cause !== undefined) {
      if (x !== NONE && left !== undefined) cause = new Premise(x, ITS_TERM, cause);
      if (y !== NONE && right !== undefined) cause = new Premise(y, ITS_TERM, cause);
    }
    if (left === undefined) {
      if (right === undefined) return this.link(a, b, x, y, cause);
      return this.bind(a, x, rootX, right, cause);
    }
    if (right === undefined) return this.bind(b, y, rootY, left, cause);
    return this.open(left, right, cause) || this.clash(left, right, cause);
  }

  protected link(_a: T, _b: T, x: number, y: number, cause: Cause<T, L> | undefined): boolean {
    this.bindings.link(x, y, cause);
    return true;
  }

  protected bind(
    _variable: T,
    slot: number,
    root: number,
    term: T,
    cause: Cause<T, L> | undefined,
  ): boolean {
    this.occurs?.beforeBinding(root, term);
    this.bindings.bind(slot, root, term, cause);
    return true;
  }

  protected clash(left: T, right: T, cause: Cause<T, L> | undefined): boolean {
    const reason = { kind: 'clash', left, right, path: this.path() } as const;
    this.fault = { reason, cause, events: this.bindings.events };
    return false;
  }

  /** The child positions that lead to the present step. */
  protected path(): number[] {
    const path: number[] = [];
    for (let frame = this.frame; frame; frame = frame.parent) path.push(frame.index);
    return path.reverse();
  }

  /** Runs what is left of the occurs check. */
  protected isAcyclic(): boolean {
    const { occurs } = this;
    if (occurs === undefined || occurs.passes()) return true;
    this.fault = findCycle(this.bindings, occurs.unchecked);
    return false;
  }
}
