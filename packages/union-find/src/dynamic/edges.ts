import { doubles, ints, longer, longerDoubles, NONE } from '../kernel/arrays.js';

// Where an edge is: in the forest, waiting beside it, or neither. The first two name a node's rings.
export const TREE = 0;
export const SPARE = 1;
export const ABSENT = 2;

/**
 * The edges of a changing graph. Edge `e` has the halves `2e` and `2e + 1`, one at each end, and each
 * node has a ring of the halves of its tree edges and another of its spare ones.
 *
 * Crossing a tree edge and then taking the next half in the ring there goes round a whole tree,
 * along each edge once in each direction, with no stack.
 */
export class Edges {
  /** These three are by half. All the arrays are replaced when they grow. */
  nodes: Int32Array;
  next: Int32Array;
  private previous: Int32Array;
  places: Int32Array;
  weights: Float64Array;
  /** When each edge was made. Of two equal weights, the earlier is the better. */
  times: Float64Array;
  /** At `2 * node + place`, one more than some half in that ring, or 0. */
  private heads: Int32Array;
  /** No edge has this number or a higher one. */
  length = 0;
  count = 0;
  /** The numbers to use again, chained through `next`. */
  private free = NONE;
  private clock = 0;

  constructor(nodeCount: number, capacity: number) {
    this.nodes = ints(2 * capacity);
    this.next = ints(2 * capacity);
    this.previous = ints(2 * capacity);
    this.places = ints(capacity);
    this.weights = doubles(capacity);
    this.times = doubles(capacity);
    this.heads = ints(2 * nodeCount);
  }

  reserveNodes(count: number): void {
    if (2 * count > this.heads.length) this.heads = longer(this.heads, 2 * count);
  }

  /** Some half in one of a node's rings, or `NONE`. */
  first(node: number, place: number): number {
    return this.heads[2 * node + place] - 1;
  }

  isBetter(edge: number, other: number): boolean {
    const weight = this.weights[edge];
    const rival = this.weights[other];
    return weight < rival || (weight === rival && this.times[edge] < this.times[other]);
  }

  isInTree(edge: number): boolean {
    return this.places[edge] === TREE;
  }

  /** The edges of the forest, or all that are not absent, best first. */
  sorted(onlyTreeEdges: boolean): number[] {
    const list: number[] = [];
    for (let edge = 0; edge < this.length; edge++) {
      const place = this.places[edge];
      if (onlyTreeEdges ? place === TREE : place !== ABSENT) list.push(edge);
    }
    return list.sort((a, b) => (this.isBetter(a, b) ? -1 : 1));
  }

  /** Up to `most` of the edges at a node, the spare ones first. */
  at(node: number, most = Number.POSITIVE_INFINITY): number[] {
    const { nodes, next } = this;
    const list: number[] = [];
    for (let place = SPARE; place >= TREE; place--) {
      const first = this.first(node, place);
      for (let half = first; half !== NONE && list.length < most; ) {
        // Both halves of a loop are here.
        if (nodes[half ^ 1] !== node || (half & 1) === 0) list.push(half >> 1);
        half = next[half] === first ? NONE : next[half];
      }
    }
    return list;
  }

  /** The edges between two nodes, the spare ones first, in time proportional to the smaller degree. */
  between(x: number, y: number): number[] {
    const { nodes } = this;
    for (let most = 16, node = x; ; most *= 2, node = x + y - node) {
      const list = this.at(node, most);
      if (list.length < most)
        return list.filter((edge) => nodes[2 * edge] + nodes[2 * edge + 1] === x + y);
    }
  }

  /** Makes an edge that is absent. */
  make(x: number, y: number, weight: number): number {
    this.count++;
    let edge = this.free;
    if (edge !== NONE) this.free = this.next[2 * edge];
    else {
      edge = this.length++;
      if (edge === this.places.length) this.grow();
    }
    this.nodes[2 * edge] = x;
    this.nodes[2 * edge + 1] = y;
    this.places[edge] = ABSENT;
    this.weights[edge] = weight;
    this.times[edge] = this.clock++;
    return edge;
  }

  /** Gives the number of an absent edge back. */
  release(edge: number): void {
    this.next[2 * edge] = this.free;
    this.free = edge;
    this.count--;
  }

  move(edge: number, place: number): void {
    const old = this.places[edge];
    this.places[edge] = place;
    for (let half = 2 * edge; half < 2 * edge + 2; half++) {
      if (old !== ABSENT) this.leave(half, 2 * this.nodes[half] + old);
      if (place !== ABSENT) this.enter(half, 2 * this.nodes[half] + place);
    }
  }

  private enter(half: number, ring: number): void {
    const { next, previous, heads } = this;
    const before = heads[ring] - 1;
    const after = before < 0 ? half : next[before];
    heads[ring] = half + 1;
    next[half] = after;
    previous[after] = half;
    if (before < 0) return;
    next[before] = half;
    previous[half] = before;
  }

  private leave(half: number, ring: number): void {
    const { next, previous } = this;
    const after = next[half];
    next[previous[half]] = after;
    previous[after] = previous[half];
    this.heads[ring] = after === half ? 0 : after + 1;
  }

  private grow(): void {
    this.places = longer(this.places, this.length);
    const capacity = this.places.length;
    this.nodes = longer(this.nodes, 2 * capacity);
    this.next = longer(this.next, 2 * capacity);
    this.previous = longer(this.previous, 2 * capacity);
    this.weights = longerDoubles(this.weights, capacity);
    this.times = longerDoubles(this.times, capacity);
  }
}
