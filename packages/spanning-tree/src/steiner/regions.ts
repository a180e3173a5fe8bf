import { doubles, ints, NONE } from '@equiv/union-find/kernel';
import { arcsInto, tailOf } from '../adjacency.js';
import type { Edges } from '../input/edges.js';

/** The graph divided among the terminals: each node goes to the one that is nearest. */
export interface Regions {
  /** Each node's terminal, as a position in their list, or `NONE` if no path leads to one. */
  readonly owners: Int32Array;
  readonly distances: Float64Array;
  /** The arc into each node from the next one on the way to its terminal, or `NONE`. */
  readonly ways: Int32Array;
}

/** Dijkstra's algorithm, from all the terminals at once. No weight is negative. */
export function regionsOf(graph: Edges, terminals: readonly number[]): Regions {
  const { nodeCount, weights } = graph;
  const { starts, arcs } = arcsInto(graph, () => true);
  const owners = ints(nodeCount).fill(NONE);
  const ways = ints(nodeCount).fill(NONE);
  const distances = doubles(nodeCount);
  const queue = new Queue(distances);
  terminals.forEach((terminal, position) => {
    owners[terminal] = position;
    queue.add(terminal);
  });
  while (queue.length > 0) {
    const node = queue.take();
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const arc = arcs[at];
      const other = tailOf(graph, arc);
      const distance = distances[node] + weights[arc >> 1];
      const fresh = owners[other] === NONE;
      if (!fresh && distance >= distances[other]) continue;
      owners[other] = owners[node];
      distances[other] = distance;
      ways[other] = arc ^ 1;
      if (fresh) queue.add(other);
      else queue.lowered(other);
    }
  }
  return { owners, distances, ways };
}

/** A binary heap of nodes, by a key that may fall. */
class Queue {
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
