import { doubles, ints, NONE } from '@equiv/union-find/kernel';
import { type KdTree, LEAF_SIZE, ROOT, squaredGap } from './kd-tree.js';

import { Links } from './links.js';

/** The most neighbours that a search finds for a point. */
const MOST = 12;
/** The room for a point's neighbours, which take in a whole leaf before they are cut to `MOST`. */
const ROW = MOST + LEAF_SIZE;
/** Stands for the component of searchers that are of several, and is no node's owner. */
const MIXED = -2;

/**
 * Finds links from points to their neighbours in other components. The points of a leaf search
 * together, so that each step is a short loop with no branch to mispredict. Lengths are squared.
 */
export class Neighbours {
  readonly #tree: KdTree;
  /** Each point's component. */
  readonly components: Int32Array;
  /** For each node, the component of all its points, or `NONE` if they have several. */
  readonly owners: Int32Array;
  readonly links: Links;
  /** For each point: `links` has its link to every point of another component that is nearer than this. */
  readonly reach: Float64Array;
  /** For each node: none of its points has a shorter reach than this. */
  readonly #leastReach: Float64Array;

  /** The first point of the leaf that searches. A searcher is a point's offset from it. */
  #first = 0;
  /** The searchers, and after them those that enter each node on the way down. */
  readonly #searchers: Int32Array;
  #searcherCount = 0;
  /** For each searcher: how far it looks, how many neighbours it has, and a row of them. */
  readonly #bounds = doubles(LEAF_SIZE);
  readonly #counts = ints(LEAF_SIZE);
  readonly #found = ints(LEAF_SIZE * ROW);
  readonly #lengths = doubles(LEAF_SIZE * ROW);
  /** The nodes to visit, each with the start and end of its `#searchers`. */
  readonly #pending: Int32Array;

  constructor(tree: KdTree) {
    const count = tree.ids.length;
    this.#tree = tree;
    this.components = ints(count);
    this.owners = ints(tree.nodeCount);
    this.links = new Links((MOST / 2) * count);
    this.reach = doubles(count);
    this.#leastReach = doubles(tree.nodeCount);
    this.#searchers = ints(LEAF_SIZE * (tree.depth + 3));
    this.#pending = ints(3 * (tree.depth + 2));
  }

  /** To be called when `components` has changed. */
  findOwners(): void {
    const { starts, ends, lefts, nodeCount } = this.#tree;
    const { components } = this;
    const owners = this.owners;
    for (let node = nodeCount - 1; node >= ROOT; node--) {
      const left = lefts[node];
      let owner = left > 0 ? owners[left] : components[starts[node]];
      if (left > 0) owner = owners[left + 1] === owner ? owner : NONE;
      else {
        for (let point = starts[node] + 1; point < ends[node] && owner !== NONE; point++) {
          if (components[point] !== owner) owner = NONE;
        }
      }
      owners[node] = owner;
    }
  }

  /** Finds the first links of all a leaf's points, looking about as far as `bound`. */
  survey(leaf: number, bound: number): void {
    const { starts, ends, parents } = this.#tree;
    const leastReach = this.#leastReach;
    // Rounding gives neighbouring leaves the same reach, so that only one of them looks at the other.
    let least = 2 ** (Math.round(2 * Math.log2(bound)) / 2);
    for (let i = 0; i < ends[leaf] - starts[leaf]; i++) this.enlist(i, least);
    this.search(leaf);
    for (let point = starts[leaf]; point < ends[leaf]; point++)
      if (this.reach[point] < least) least = this.reach[point];
    for (let node = leaf; least > 0; node = parents[node]) {
      leastReach[node] = least;
      least = Math.min(least, leastReach[node ^ 1]);
    }
  }

  /** Makes a leaf's point, given by its offset, take part in the next search. It looks no further than `bound`. */
  enlist(searcher: number, bound: number): void {
    this.#searchers[this.#searcherCount++] = searcher;
    this.#bounds[searcher] = bound;
    this.#counts[searcher] = 0;
  }

  /** Adds the links of a leaf's enlisted points, and extends their reach. */
  search(leaf: number): void {
    const tree = this.#tree;
    const { parents, axes, boxes, dimensions } = tree;
    const { components } = this;
    const searchers = this.#searchers;
    const count = this.#searcherCount;
    const first = tree.starts[leaf];
    this.#first = first;
    let own = components[first + searchers[0]];
    for (let i = 1; i < count && own !== MIXED; i++)
      if (components[first + searchers[i]] !== own) own = MIXED;
    if (this.owners[leaf] !== own) this.#scan(leaf, 0, count);
    let farthest = this.#farthest();
    for (let node = leaf; node !== ROOT; node = parents[node]) {
      const here = 2 * (dimensions * leaf + axes[parents[node]]);
      const there = here + 2 * dimensions * ((node ^ 1) - leaf);
      if (squaredGap(boxes[here] - boxes[there + 1], boxes[there] - boxes[here + 1]) >= farthest)
        continue;
      this.#descend(node ^ 1, count, own, farthest);
      farthest = this.#farthest();
    }
    this.#addLinks();
    this.#searcherCount = 0;
  }

  #farthest(): number {
    const bounds = this.#bounds;
    const searchers = this.#searchers;
    let farthest = 0;
    for (let i = this.#searcherCount - 1; i >= 0; i--)
      if (bounds[searchers[i]] > farthest) farthest = bounds[searchers[i]];
    return farthest;
  }

  #addLinks(): void {
    const { links, reach } = this;
    links.reserve(MOST * this.#searcherCount);
    const { sources, targets, lengths } = links;
    const found = this.#found;
    const foundLengths = this.#lengths;
    let { count } = links;
    for (let i = 0; i < this.#searcherCount; i++) {
      const searcher = this.#searchers[i];
      const point = this.#first + searcher;
      for (let at = searcher * ROW, end = at + this.#counts[searcher]; at < end; at++) {
        const other = found[at];
        const length = foundLengths[at];
        sources[count] = point;
        targets[count] = other;
        lengths[count] = length;
        // Within the other's reach, the link is there already.
        count += +(length >= reach[other]);
      }
      reach[point] = this.#bounds[searcher];
    }
    links.count = count;
  }

  #descend(top: number, count: number, own: number, farthest: number): void {
    const { lefts, boxes, coordinates, dimensions } = this.#tree;
    const pending = this.#pending;
    const owners = this.owners;
    pending[0] = top;
    pending[1] = 0;
    pending[2] = count;
    for (let height = 3; height > 0; ) {
      height -= 3;
      const node = pending[height];
      // Points that have looked as far have found these links from their side.
      if (owners[node] === own || this.#leastReach[node] >= farthest) continue;
      const start = pending[height + 2];
      const end = this.#admit(node, pending[height + 1], start);
      if (end === start) continue;
      const left = lefts[node];
      if (left === 0) {
        this.#scan(node, start, end);
        continue;
      }
      const axis = this.#tree.axes[node];
      const near =
        left +
        +(
          coordinates[(this.#first + this.#searchers[start]) * dimensions + axis] >
          boxes[2 * (left * dimensions + axis) + 1]
        );
      pending[height++] = near ^ 1;
      pending[height++] = start;
      pending[height++] = end;
      pending[height++] = near;
      pending[height++] = start;
      pending[height++] = end;
    }
  }

  /** Copies those of the searchers at `from..to` that reach a node's box to `to` and after, and gives their end. */
  #admit(node: number, from: number, to: number): number {
    const { boxes, coordinates, dimensions } = this.#tree;
    const searchers = this.#searchers;
    const bounds = this.#bounds;
    const first = this.#first;
    const box = 2 * dimensions * node;
    const left = boxes[box];
    const right = boxes[box + 1];
    const bottom = boxes[box + 2];
    const top = boxes[box + 3];
    let end = to;
    for (let i = from; i < to; i++) {
      const searcher = searchers[i];
      const at = (first + searcher) * dimensions;
      const x = coordinates[at];
      const y = coordinates[at + 1];
      let sum = squaredGap(left - x, x - right) + squaredGap(bottom - y, y - top);
      for (let axis = 2; axis < dimensions; axis++) {
        const z = coordinates[at + axis];
        sum += squaredGap(boxes[box + 2 * axis] - z, z - boxes[box + 2 * axis + 1]);
      }
      searchers[end] = searcher;
      end += +(sum < bounds[searcher]);
    }
    return end;
  }

  /** Looks among a leaf's points for the neighbours of the searchers at `from..to`. */
  #scan(leaf: number, from: number, to: number): void {
    const { coordinates, dimensions, starts, ends } = this.#tree;
    const { components } = this;
    const found = this.#found;
    const lengths = this.#lengths;
    const start = starts[leaf];
    const end = ends[leaf];
    for (let i = from; i < to; i++) {
      const searcher = this.#searchers[i];
      const own = components[this.#first + searcher];
      const bound = this.#bounds[searcher];
      const at = (this.#first + searcher) * dimensions;
      const x = coordinates[at];
      const y = coordinates[at + 1];
      let slot = searcher * ROW + this.#counts[searcher];
      for (
        let other = start, there = start * dimensions;
        other < end;
        other++, there += dimensions
      ) {
        const dx = x - coordinates[there];
        const dy = y - coordinates[there + 1];
        let sum = dx * dx + dy * dy;
        for (let axis = 2; axis < dimensions; axis++) {
          const dz = coordinates[at + axis] - coordinates[there + axis];
          sum += dz * dz;
        }
        found[slot] = other;
        lengths[slot] = sum;
        slot += +(sum < bound) & +(components[other] !== own);
      }
      this.#counts[searcher] = slot - searcher * ROW;
      if (slot - searcher * ROW > MOST) this.#trim(searcher);
    }
  }

  /** Drops a searcher's farthest neighbours, and makes it look no further than they were. */
  #trim(searcher: number): void {
    const found = this.#found;
    const lengths = this.#lengths;
    const row = searcher * ROW;
    for (let last = row + this.#counts[searcher] - 1; last >= row + MOST; last--) {
      let farthest = last;
      for (let at = row; at < last; at++) if (lengths[at] > lengths[farthest]) farthest = at;
      this.#bounds[searcher] = lengths[farthest];
      found[farthest] = found[last];
      lengths[farthest] = lengths[last];
    }
    this.#counts[searcher] = MOST;
  }
}
