import { ExplainingUnionFind } from '../explaining-union-find.js';
import type { Union } from '../json.js';
import { ints } from '../kernel/arrays.js';
import { IntList } from '../kernel/int-list.js';
import type { Mark } from '../kernel/marks.js';

import { Pruner, type Slots } from './pruner.js';

/** Where the lists stood when a mark was opened. */
interface Scope {
  readonly unions: number;
  readonly vacated: number;
  /** The proof forest's own mark, once it has come this far. */
  mark?: Mark;
}

/**
 * Why slots are in one set. Unions are only listed, and a proof forest catches up with the list when
 * a question comes. A vacant slot is needed for as long as it lies on the path between two keys.
 */
export class Proofs<R> {
  private readonly keys: Slots;
  /** The two slots of each union side by side, and its reason. */
  private readonly ends = new IntList();
  private readonly reasons: R[] = [];
  private forest: ExplainingUnionFind<R> | undefined = undefined;
  /** It hears only of what can no longer be undone. */
  private pruner: Pruner | undefined = undefined;
  /** The slots that were made vacant, and that the pruner has yet to hear of. */
  private readonly vacated = new IntList();
  private readonly scopes: Scope[] = [];
  /** How many of the scopes the forest has a mark for. */
  private marked = 0;

  constructor(keys: Slots) {
    this.keys = keys;
  }

  /** Records a union of two slots that were apart. */
  add(x: number, y: number, reason: R): void {
    this.ends.push(x);
    this.ends.push(y);
    this.reasons.push(reason);
  }

  connected(x: number, y: number): boolean {
    return this.current().connected(x, y);
  }

  explain(x: number, y: number): R[] | undefined {
    return this.current().explain(x, y);
  }

  vacate(slot: number): void {
    this.vacated.push(slot);
  }

  /** How many vacant slots no explanation needs. Call it only while no mark is open. */
  countGarbage(): number {
    this.pruner ??= new Pruner();
    if (this.vacated.length > 0) this.pruner.catchUp(this.keys.length, this.ends);
    while (this.vacated.length > 0) this.pruner.prune(this.vacated.pop(), this.keys);
    return this.pruner.count;
  }

  /**
   * The unions that explanations need, in order, with the keys numbered as `occupied` lists them
   * and the vacant slots between them numbered after those.
   */
  unions(occupied: Int32Array): Union<R>[] {
    const keys = this.keys;
    const pruner = new Pruner();
    pruner.catchUp(keys.length, this.ends);
    for (let slot = 0; slot < keys.length; slot++) pruner.prune(slot, keys);
    const numbers = ints(keys.length);
    let next = 0;
    for (const slot of occupied) numbers[slot] = next++;
    for (let slot = 0; slot < keys.length; slot++) {
      if (keys.isVacant(slot) && !pruner.isPruned(slot)) numbers[slot] = next++;
    }
    const unions: Union<R>[] = [];
    for (const [i, reason] of this.reasons.entries()) {
      const x = this.ends.items[2 * i];
      const y = this.ends.items[2 * i + 1];
      if (!pruner.isPruned(x) && !pruner.isPruned(y)) unions.push([numbers[x], numbers[y], reason]);
    }
    return unions;
  }

  open(): void {
    this.scopes.push({ unions: this.reasons.length, vacated: this.vacated.length });
  }

  rollback(depth: number): void {
    const { unions, vacated, mark } = this.close(depth);
    if (mark) this.forest?.rollback(mark);
    while (this.reasons.length > unions) this.reasons.pop();
    this.ends.length = 2 * unions;
    this.vacated.length = vacated;
  }

  commit(depth: number): void {
    const { mark } = this.close(depth);
    if (mark) this.forest?.commit(mark);
  }

  private close(depth: number): Scope {
    while (this.scopes.length > depth + 1) this.scopes.pop();
    this.marked = Math.min(this.marked, depth);
    return this.scopes.pop() as Scope;
  }

  /** The proof forest, with every union in it and a mark for every scope. */
  private current(): ExplainingUnionFind<R> {
    this.forest ??= new ExplainingUnionFind<R>(this.keys.length);
    const forest = this.forest;
    while (forest.size < this.keys.length) forest.make();
    for (; this.marked < this.scopes.length; this.marked++) {
      const scope = this.scopes[this.marked];
      this.replay(forest, scope.unions);
      scope.mark = forest.checkpoint();
    }
    this.replay(forest, this.reasons.length);
    return forest;
  }

  private replay(forest: ExplainingUnionFind<R>, count: number): void {
    const ends = this.ends.items;
    for (let i = forest.size - forest.setCount; i < count; i++) {
      forest.union(ends[2 * i], ends[2 * i + 1], this.reasons[i]);
    }
  }
}
