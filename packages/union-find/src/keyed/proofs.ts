import { ExplainingUnionFind } from '../explaining-union-find.js';
import type { Mark } from '../marks.js';

/** A union that joined two sets. */
export type Union<R> = readonly [x: number, y: number, reason: R];

/** Tells which slots hold no key. */
interface Slots {
  isVacant(slot: number): boolean;
}

const PRUNED = -1;

/** Cuts off the branches of a forest that lead to no key, a vacant leaf at a time. */
class Pruner {
  /** By slot: how many edges it has left, or `PRUNED`. */
  readonly #degrees: number[] = [];
  /** By slot: the XOR of its neighbours, which at a leaf is the one neighbour. */
  readonly #neighbours: number[] = [];
  #endsSeen = 0;
  /** How many slots have been cut off. */
  count = 0;

  /** Takes in the slots and edges that were added since it was last called. */
  catchUp(slots: number, ends: readonly number[]): void {
    while (this.#degrees.length < slots) {
      this.#degrees.push(0);
      this.#neighbours.push(0);
    }
    for (; this.#endsSeen < ends.length; this.#endsSeen++) {
      const slot = ends[this.#endsSeen];
      this.#degrees[slot]++;
      this.#neighbours[slot] ^= ends[this.#endsSeen ^ 1];
    }
  }

  isPruned(slot: number): boolean {
    return this.#degrees[slot] === PRUNED;
  }

  /** Cuts off `start` if it is a vacant leaf, and then each vacant leaf that this uncovers. */
  prune(start: number, slots: Slots): void {
    const degrees = this.#degrees;
    for (let slot = start; slots.isVacant(slot); slot = this.#neighbours[slot]) {
      const degree = degrees[slot];
      if (degree === PRUNED || degree > 1) return;
      degrees[slot] = PRUNED;
      this.count++;
      if (degree === 0) return;
      degrees[this.#neighbours[slot]]--;
      this.#neighbours[this.#neighbours[slot]] ^= slot;
    }
  }
}

/**
 * Why slots are in one set. The unions form a forest, in which a vacant slot is needed for as long
 * as it lies on the path between two keys.
 */
export class Proofs<R> {
  readonly #slots: Slots;
  readonly #forest = new ExplainingUnionFind<R>();
  /** The two slots of each union, side by side. */
  readonly #ends: number[] = [];
  /** It hears only of what can no longer be undone. */
  readonly #pruner = new Pruner();
  /** The slots that were made vacant, and that the pruner has yet to hear of. */
  readonly #vacated: number[] = [];
  /** By depth, the open marks. */
  readonly #marks: { mark: Mark; ends: number; vacated: number }[] = [];

  constructor(slots: Slots) {
    this.#slots = slots;
  }

  make(): void {
    this.#forest.make();
  }

  /** Records a union, and tells whether the slots were apart. */
  union(x: number, y: number, reason: R): boolean {
    const joined = this.#forest.union(x, y, reason);
    if (joined) this.#ends.push(x, y);
    return joined;
  }

  explain(x: number, y: number): R[] | undefined {
    return this.#forest.explain(x, y);
  }

  vacate(slot: number): void {
    this.#vacated.push(slot);
  }

  /** How many vacant slots no explanation needs. Call it only while no mark is open. */
  countGarbage(): number {
    if (this.#vacated.length > 0) this.#pruner.catchUp(this.#forest.size, this.#ends);
    for (const slot of this.#vacated.splice(0)) this.#pruner.prune(slot, this.#slots);
    return this.#pruner.count;
  }

  /**
   * The unions that explanations need, in order, with the keys numbered as `occupied` lists them
   * and the vacant slots between them numbered after those.
   */
  unions(occupied: Int32Array): Union<R>[] {
    const { size, unions } = this.#forest.toJSON();
    const pruner = new Pruner();
    pruner.catchUp(size, this.#ends);
    for (let slot = 0; slot < size; slot++) pruner.prune(slot, this.#slots);
    const numbers = new Int32Array(size);
    let next = 0;
    for (const slot of occupied) numbers[slot] = next++;
    for (let slot = 0; slot < size; slot++) {
      if (this.#slots.isVacant(slot) && !pruner.isPruned(slot)) numbers[slot] = next++;
    }
    return unions
      .filter(([x, y]) => !pruner.isPruned(x) && !pruner.isPruned(y))
      .map(([x, y, reason]) => [numbers[x], numbers[y], reason]);
  }

  checkpoint(): void {
    const mark = this.#forest.checkpoint();
    this.#marks[mark.depth] = { mark, ends: this.#ends.length, vacated: this.#vacated.length };
  }

  rollback(depth: number): void {
    const { mark, ends, vacated } = this.#marks[depth];
    this.#forest.rollback(mark);
    this.#ends.length = ends;
    this.#vacated.length = vacated;
  }

  commit(depth: number): void {
    this.#forest.commit(this.#marks[depth].mark);
  }
}
