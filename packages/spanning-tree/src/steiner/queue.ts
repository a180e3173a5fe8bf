import { ints } from '@equiv/union-find/kernel';

/** A binary heap of nodes, by a key that may fall. */
export class Queue {
  readonly #keys: Float64Array;
  readonly #nodes: Int32Array;
  readonly #places: Int32Array;
  length = 0;

  constructor(keys: Float64Array) {
    this.#keys = keys;
    this.#nodes = ints(keys.length);
    this.#places = ints(keys.length);
  }

  add(node: number): void {
    this.#rise(node, this.length++);
  }

  lowered(node: number): void {
    this.#rise(node, this.#places[node]);
  }

  /** Removes the least node. The hole sinks to the bottom, and the last node rises from there. */
  take(): number {
    const keys = this.#keys;
    const nodes = this.#nodes;
    const least = nodes[0];
    const last = --this.length;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      child += +(keys[nodes[child + 1]] < keys[nodes[child]]) & +(child + 1 < last);
      this.#put(nodes[child], hole);
      hole = child;
    }
    this.#rise(nodes[last], hole);
    return least;
  }

  #rise(node: number, from: number): void {
    const keys = this.#keys;
    let hole = from;
    while (hole > 0) {
      const above = this.#nodes[(hole - 1) >> 1];
      if (keys[above] <= keys[node]) break;
      this.#put(above, hole);
      hole = (hole - 1) >> 1;
    }
    this.#put(node, hole);
  }

  #put(node: number, place: number): void {
    this.#nodes[place] = node;
    this.#places[node] = place;
  }
}
