import { IntList, NONE, TripleTable } from '@equiv/union-find/kernel';
import { type Closure, CONGRUENCE } from '../engine/closure.js';

/** The calls of `merge` and `distinct`, numbered in order. The closure has those numbers as reasons. */
export class Facts<R> {
  /** By number. */
  readonly reasons: R[] = [];
  /** Two for each fact. A call of `distinct` has `NONE` for both. */
  private readonly sides = new IntList(64);
  /** From two sides to the first equation between them. It holds every fact up to its size. */
  private readonly index = new TripleTable();

  add(left: number, right: number, reason: R): number {
    this.sides.push(left);
    this.sides.push(right);
    return this.reasons.push(reason) - 1;
  }

  left(fact: number): number {
    return this.sides.items[2 * fact];
  }

  right(fact: number): number {
    return this.sides.items[2 * fact + 1];
  }

  truncate(count: number): void {
    while (this.reasons.length > count) this.reasons.pop();
    this.sides.length = 2 * count;
    if (this.index.size > count) this.index.truncate(count);
  }

  /** The first equation between two nodes, either way round, or `NONE`. */
  stating(left: number, right: number): number {
    const { index, reasons } = this;
    for (let fact = index.size; fact < reasons.length; fact++) {
      const low = Math.min(this.left(fact), this.right(fact));
      const high = Math.max(this.left(fact), this.right(fact));
      const first = index.get(0, low, high);
      index.add(0, low, high, first === NONE ? fact : first);
    }
    return index.get(0, Math.min(left, right), Math.max(left, right));
  }
}

/** The facts on which the closure's merges between two equal nodes rest, in ascending order. */
export function factsBetween(closure: Closure, left: number, right: number): number[] {
  const used: number[] = [];
  const pairs = [left, right];
  closure.paths.cover(pairs, (from, to, reason) => {
    if (reason !== CONGRUENCE) {
      used.push(reason);
      return;
    }
    pairs.push(closure.child(from, 0), closure.child(to, 0));
    if (closure.child(from, 1) !== NONE) pairs.push(closure.child(from, 1), closure.child(to, 1));
  });
  return used.sort((a, b) => a - b);
}
