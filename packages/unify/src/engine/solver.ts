import { NONE } from '@equiv/union-find/kernel';
import type { Failure } from '../failure.js';
import { missingNode } from './adapter.js';
import type { Bindings } from './bindings.js';
import { describeCycle } from './cycles.js';
import { Descent, type Step } from './descent.js';
import { STRIDE } from './fold.js';
import { type Cause, EQUATION, type History, variableOperand } from './history.js';
import type { OccursCheck } from './occurs-check.js';

/** A failure, with what it rests on. */
export interface Fault<T> {
  readonly reason: Failure<T>;
  readonly cause: Cause;
  /** How many events stood before things went wrong. */
  readonly events: number;
}

/**
 * Unification: makes terms equal by linking and binding their variables. Cycles are looked for
 * once, after the walk. Nothing is undone on a failure.
 */
export class Solver<T, V> extends Descent<T, V> {
  readonly bindings: Bindings<T, V>;
  /** None if trees may be rational, or if the caller looks for cycles itself. */
  readonly occurs: OccursCheck<T, V> | undefined;
  private fault: Fault<T> | undefined = undefined;

  constructor(bindings: Bindings<T, V>, occurs?: OccursCheck<T, V>) {
    super(bindings.adapter);
    this.bindings = bindings;
    this.occurs = occurs;
  }

  /** Makes two terms equal, or tells why they cannot be. */
  equate(left: T, right: T, cause: Cause = NONE): Fault<T> | undefined {
    this.stride = this.steps = STRIDE;
    if (this.walk(left, right, cause) && this.isAcyclic()) return undefined;
    const { fault } = this;
    this.path?.reverse();
    this.fault = this.path = undefined;
    return fault;
  }

  protected step(a: T, b: T, prior: Cause, depth: number): Step<T> {
    if (a === b) return true;
    if (a === undefined || a === null || b === undefined || b === null) throw missingNode('unify');
    const { adapter, bindings } = this;
    const keyA = adapter.variableKey(a);
    const keyB = adapter.variableKey(b);
    let left: T | undefined = a;
    let right: T | undefined = b;
    let cause = prior;
    let rootX = NONE;
    let rootY = NONE;
    if (keyA !== undefined || keyB !== undefined) {
      const x = keyA === undefined ? NONE : bindings.intern(a, keyA);
      const y = keyB === undefined ? NONE : bindings.intern(b, keyB);
      if (x !== NONE) rootX = bindings.sets.find(x);
      if (y !== NONE) rootY = bindings.sets.find(y);
      if (x !== NONE) left = bindings.term(rootX);
      if (y !== NONE) right = bindings.term(rootY);
      if (prior !== NONE) cause = this.record(x, left, y, right, prior);
      if (left === undefined) {
        if (right !== undefined) return this.bind(a, rootX, right, cause, depth);
        return rootX === rootY || this.link(rootX, rootY, cause, a, b);
      }
      if (right === undefined) return this.bind(b, rootY, left, cause, depth);
      if (left === right) return true;
    }
    return this.open(left, right, cause, depth, rootX, rootY);
  }

  protected link(left: number, right: number, cause: Cause, _a: T, _b: T): boolean {
    this.bindings.link(left, right, cause);
    return true;
  }

  protected bind(_variable: T, root: number, term: T, cause: Cause, _depth: number): Step<T> {
    this.occurs?.beforeBinding(root, term);
    this.bindings.bind(root, term, cause);
    return true;
  }

  protected override clash(left: T, right: T, cause: Cause, _depth: number): Step<T> {
    return this.fail({ kind: 'clash', left, right, path: [] }, cause, this.bindings.events);
  }

  /** Ends the walk, which fills in the reason's path on its way out. */
  protected fail(reason: Failure<T> & { path: number[] }, cause: Cause, events: number): false {
    this.fault = { reason, cause, events };
    this.path = reason.path;
    return false;
  }

  protected override note(
    left: T,
    right: T,
    cause: Cause,
    leftRoot: number,
    rightRoot: number,
  ): boolean {
    const isNew = super.note(left, right, cause, leftRoot, rightRoot);
    // An equation must be the sum of its side pairs, even where the walk can skip a part.
    if (!isNew && cause !== NONE && this.bindings.history?.kind(cause) === EQUATION) {
      this.record(NONE, left, NONE, right, cause);
    }
    return isNew;
  }

  /** Records a pair. Each side is a slot with its class's term, if any, or `NONE` and a term. */
  private record(
    x: number,
    left: T | undefined,
    y: number,
    right: T | undefined,
    prior: Cause,
  ): Cause {
    const history = this.bindings.history as History;
    const first = x === NONE ? NONE : variableOperand(x, left !== undefined);
    const second = y === NONE ? NONE : variableOperand(y, right !== undefined);
    // A term that is about to be bound need not be kept twice.
    if (left === undefined || right === undefined) return history.pair(first, second, prior);
    return history.pair(
      x === NONE ? history.operand(left, prior) : first,
      y === NONE ? history.operand(right, prior) : second,
      prior,
    );
  }

  /** Runs what is left of the occurs check. */
  protected isAcyclic(): boolean {
    const { occurs } = this;
    const way = occurs !== undefined && occurs.unchecked !== NONE && occurs.cycle();
    if (!way) return true;
    const { reason, cause } = describeCycle(this.bindings, way);
    this.fault = { reason, cause, events: occurs.unchecked };
    return false;
  }
}
