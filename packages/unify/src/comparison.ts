import { NONE } from '@equiv/union-find/kernel';
import type { Bindings } from './bindings.js';
import { type Cause, ITS_TERM, Premise } from './blame/cause.js';
import { Descent } from './descent.js';

/** Tells whether terms are equal as the bindings stand, and why. */
export class Comparison<T, L, V> extends Descent<T, L, V> {
  /** All that the walk has relied on, if there are labels. */
  cause: Cause<T, L> | undefined = undefined;
  private readonly bindings: Bindings<T, L, V>;

  constructor(bindings: Bindings<T, L, V>) {
    super(bindings.adapter);
    this.bindings = bindings;
  }

  protected step(a: T, b: T): boolean {
    if (a === b) return true;
    const { adapter } = this;
    const { variables, sets } = this.bindings;
    const keyA = adapter.variableKey(a);
    const keyB = adapter.variableKey(b);
    if (keyA !== undefined && keyA === keyB) return true;
    const x = keyA === undefined ? NONE : variables.find(keyA);
    const y = keyB === undefined ? NONE : variables.find(keyB);
    if (x !== NONE && y !== NONE && sets.find(x) === sets.find(y)) {
      this.relyOn(x, y);
      return true;
    }
    const left = keyA === undefined ? a : this.termOf(x);
    const right = keyB === undefined ? b : this.termOf(y);
    if (left === undefined || right === undefined) return false;
    return left === right || this.open(left, right, undefined);
  }

  private termOf(slot: number): T | undefined {
    if (slot === NONE) return undefined;
    this.relyOn(slot, ITS_TERM);
    return this.bindings.terms[this.bindings.sets.find(slot)];
  }

  private relyOn(slot: number, other: number): void {
    if (this.bindings.labelled) this.cause = new Premise(slot, other, this.cause);
  }
}
