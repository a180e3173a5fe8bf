import { type Closure, CONGRUENCE } from '@equiv/congruence/engine';
import { IntList, longerDoubles, NO_DOUBLES, NONE } from '@equiv/union-find/kernel';
import type { Trail } from '../search/trail.js';
import type { Atoms } from './atoms.js';
import type { Lemmas } from './lemmas.js';

/**
 * Turns equalities of the closure into clauses. Where a true atom spans a path or two of its
 * edges, it is used in their place: a clause over it holds however the ends come to be equal.
 */
export class Explainer {
  private clause = new IntList();
  /** Only literals before this position of the trail may be used. */
  private horizon = 0;
  /** Numbers the explanations, to tell which variables and edges this one has used. */
  private stamp = 0;
  /** By variable at even places, and by edge at odd ones. */
  private stamps = NO_DOUBLES;
  /** Pairs of nodes still to connect. */
  private readonly pairs = new IntList();

  constructor(
    private readonly trail: Trail,
    private readonly closure: Closure,
    private readonly atoms: Atoms,
    private readonly lemmas: Lemmas,
  ) {}

  begin(clause: IntList, horizon: number): void {
    this.clause = clause;
    this.horizon = horizon;
    this.stamp++;
    const length = 2 * Math.max(this.trail.variableCount, this.closure.size);
    if (this.stamps.length < length) this.stamps = longerDoubles(this.stamps, length);
  }

  /** Makes the explanation rest on a true literal. */
  because(literal: number): void {
    const variable = literal >> 1;
    if (this.stamps[2 * variable] === this.stamp || this.trail.levels[variable] === 0) return;
    this.stamps[2 * variable] = this.stamp;
    this.clause.push(literal ^ 1);
  }

  /** Makes the explanation rest on whatever makes two nodes equal. */
  connect(left: number, right: number): void {
    const { pairs } = this;
    this.later(left, right);
    while (pairs.length > 0) this.follow(pairs.pop(), pairs.pop());
  }

  private later(left: number, right: number): void {
    if (left === right) return;
    this.pairs.push(left);
    this.pairs.push(right);
  }

  private follow(from: number, to: number): void {
    const { closure } = this;
    const { paths } = closure;
    const direct = this.shortcut(from, to);
    if (direct !== NONE) {
      this.because(direct);
      return;
    }
    paths.trace(from, to);
    const nodes = paths.nodes.items;
    const reasons = paths.reasons.items;
    const long = paths.reasons.length >= 3;
    // The path is shortened in place. A congruence is written as `~edge`.
    let length = 0;
    for (let i = 0; i < paths.reasons.length; i++) {
      const node = nodes[i + 1];
      let reason = reasons[i] === CONGRUENCE ? ~paths.edge(i) : reasons[i];
      while (long && length > 0) {
        const shortcut = this.shortcut(nodes[length - 1], node);
        if (shortcut === NONE) break;
        reason = shortcut;
        length--;
      }
      reasons[length++] = reason;
      nodes[length] = node;
    }
    for (let i = 0; i < length; i++) {
      const reason = reasons[i];
      if (reason >= 0) {
        this.because(reason);
      } else if (this.stamps[2 * ~reason + 1] !== this.stamp) {
        this.stamps[2 * ~reason + 1] = this.stamp;
        this.later(closure.child(nodes[i], 0), closure.child(nodes[i + 1], 0));
        this.later(closure.child(nodes[i], 1), closure.child(nodes[i + 1], 1));
        this.lemmas.sawCongruence(nodes[i], nodes[i + 1]);
      }
    }
    this.lemmas.sawPath(nodes, reasons, length);
  }

  /** A usable literal that says two nodes are equal, or `NONE`. */
  private shortcut(left: number, right: number): number {
    const literal = this.atoms.findEquality(left, right);
    if (literal === NONE || this.trail.values[literal] !== 1) return NONE;
    return this.trail.positions[literal >> 1] < this.horizon ? literal : NONE;
  }
}
