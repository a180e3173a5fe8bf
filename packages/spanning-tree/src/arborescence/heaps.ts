import { doubles, ints, NONE } from '@equiv/union-find/kernel';

/**
 * Pairing heaps over the items `0..size - 1`, each in at most one heap. A heap is named by its least
 * item, and an empty one by `NONE`.
 */
export class Heaps {
  /**
   * A least item's key, and for any other how far its key is above its parent's. So to change a
   * least item's key shifts all the keys of its heap.
   */
  readonly keys: Float64Array;
  readonly #firstChild: Int32Array;
  readonly #nextSibling: Int32Array;

  constructor(size: number) {
    this.keys = doubles(size);
    this.#firstChild = ints(size).fill(NONE);
    this.#nextSibling = ints(size);
  }

  /** Makes one heap of two. */
  meld(first: number, second: number): number {
    if (first === NONE) return second;
    if (second === NONE) return first;
    const { keys } = this;
    const least = keys[second] < keys[first] ? second : first;
    const other = first + second - least;
    keys[other] -= keys[least];
    this.#nextSibling[other] = this.#firstChild[least];
    this.#firstChild[least] = other;
    return least;
  }

  /** Leaves a heap's least item alone in it, and gives the heap of the others. */
  rest(least: number): number {
    const { keys } = this;
    const next = this.#nextSibling;
    let pairs = NONE;
    for (let first = this.#firstChild[least]; first !== NONE; ) {
      const second = next[first];
      const following = second === NONE ? NONE : next[second];
      const pair = this.meld(first, second);
      next[pair] = pairs;
      pairs = pair;
      first = following;
    }
    this.#firstChild[least] = NONE;
    let heap = NONE;
    while (pairs !== NONE) {
      const pair = pairs;
      pairs = next[pair];
      heap = this.meld(heap, pair);
    }
    if (heap !== NONE) keys[heap] += keys[least];
    return heap;
  }
}
