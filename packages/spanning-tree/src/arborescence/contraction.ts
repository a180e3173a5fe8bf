import { UnionFind } from '@equiv/union-find';
import { doubles, ints, NONE } from '@equiv/union-find/kernel';
import { type Adjacency, tailOf } from '../adjacency.js';
import type { Edges } from '../input/edges.js';
import { sorterFor } from '../sort.js';
import { Heaps } from './heaps.js';

/**
 * Edmonds' algorithm in Tarjan's form. Each group of nodes takes its cheapest arc from outside, and
 * where those arcs close a cycle, its groups become one. An arc into that group then costs only what
 * it adds to the arc that it would replace.
 *
 * The nodes are the first groups, and a later group has a higher number than those that it holds.
 */
export class Contraction {
  groupCount: number;
  /** For each group: the group that holds it, or `NONE`. */
  readonly holders: Int32Array;
  /** For each group: the arc that it took, or `NONE` if none enters it; and what that cost. */
  readonly entries: Int32Array;
  readonly costs: Float64Array;

  readonly #graph: Edges;
  readonly #weights: Float64Array;
  /** Each node's arcs, from the cheapest on. Those before its cursor lie within its group. */
  readonly #adjacency: Adjacency;
  readonly #cursors: Int32Array;
  /** For each group, a heap of its nodes by the cost of the arc at their cursor. */
  readonly #heaps: Heaps;
  readonly #heapOf: Int32Array;
  /** The outermost groups as sets of nodes, and the group of each set's representative. */
  readonly #sets: UnionFind;
  readonly #groupOf: Int32Array;

  /** @param weights finite weights in place of the graph's own, of which the lowest is the best */
  constructor(graph: Edges, weights: Float64Array, adjacency: Adjacency, root: number) {
    const { nodeCount } = graph;
    const { starts, arcs } = adjacency;
    this.groupCount = nodeCount;
    this.holders = ints(2 * nodeCount).fill(NONE);
    this.entries = ints(2 * nodeCount).fill(NONE);
    this.costs = doubles(2 * nodeCount);
    this.#graph = graph;
    this.#weights = weights;
    this.#adjacency = adjacency;
    this.#cursors = ints(nodeCount);
    this.#heaps = new Heaps(nodeCount);
    this.#heapOf = ints(2 * nodeCount).fill(NONE);
    this.#sets = new UnionFind(nodeCount);
    this.#groupOf = ints(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      this.#groupOf[node] = node;
      if (node === root || starts[node] === starts[node + 1]) continue;
      sortArcs(arcs, starts[node], starts[node + 1], weights);
      this.#cursors[node] = starts[node];
      this.#heaps.keys[node] = weights[arcs[starts[node]] >> 1];
      this.#heapOf[node] = node;
    }
    this.#walk();
  }

  outermost(node: number): number {
    return this.#groupOf[this.#sets.find(node)];
  }

  /** Follows the cheapest arcs backwards from each node, until they end or meet an earlier walk. */
  #walk(): void {
    const { nodeCount } = this.#graph;
    const walkOf = ints(2 * nodeCount).fill(NONE);
    const path = ints(nodeCount);
    for (let walk = 0; walk < nodeCount; walk++) {
      let length = 0;
      for (let group = walk; walkOf[group] === NONE; ) {
        walkOf[group] = walk;
        path[length++] = group;
        const arc = this.#enter(group);
        if (arc === NONE) break;
        group = this.outermost(tailOf(this.#graph, arc));
        if (walkOf[group] !== walk) continue;
        const cycle = this.groupCount++;
        do this.#absorb(cycle, path[--length]);
        while (path[length] !== group);
        group = cycle;
      }
    }
  }

  /** Makes a group take its cheapest arc from outside, and gives that arc. */
  #enter(group: number): number {
    const { starts, arcs } = this.#adjacency;
    const weights = this.#weights;
    const heaps = this.#heaps;
    for (let node = this.#heapOf[group]; node !== NONE; ) {
      const first = this.#cursors[node];
      const end = starts[node + 1];
      let cursor = first;
      while (cursor < end && this.outermost(tailOf(this.#graph, arcs[cursor])) === group) cursor++;
      if (cursor === first) {
        this.#heapOf[group] = node;
        this.entries[group] = arcs[first];
        this.costs[group] = heaps.keys[node];
        heaps.keys[node] = 0;
        return arcs[first];
      }
      const rest = heaps.rest(node);
      this.#cursors[node] = cursor;
      if (cursor < end) heaps.keys[node] += weights[arcs[cursor] >> 1] - weights[arcs[first] >> 1];
      node = cursor < end ? heaps.meld(rest, node) : rest;
    }
    return NONE;
  }

  #absorb(cycle: number, group: number): void {
    const heapOf = this.#heapOf;
    const node = heapOf[group];
    if (heapOf[cycle] !== NONE) this.#sets.union(heapOf[cycle], node);
    this.#groupOf[this.#sets.find(node)] = cycle;
    this.holders[group] = cycle;
    heapOf[cycle] = this.#heaps.meld(heapOf[cycle], node);
  }
}

function sortArcs(arcs: Int32Array, start: number, end: number, weights: Float64Array): void {
  if (end - start === 1) return;
  const sorter = sorterFor(end - start);
  const { keys, order } = sorter;
  for (let at = start; at < end; at++) keys[at - start] = weights[arcs[at] >> 1];
  sorter.sort(end - start);
  for (let rank = 0; rank < end - start; rank++) order[rank] = arcs[start + order[rank]];
  for (let rank = 0; rank < end - start; rank++) arcs[start + rank] = order[rank];
}
