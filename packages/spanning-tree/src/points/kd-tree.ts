import { doubles, ints, longer, longerDoubles } from '@equiv/union-find/kernel';

/** The most points in a leaf. */
export const LEAF_SIZE = 24;
export const ROOT = 1;
/** Below this depth a box is cut at one of its points, since halving it has not paid. */
const DEEP = 64;
/** The fewest points that tell how dense a place is. */
const SAMPLE = 48;

/**
 * A k-d tree. Each node holds a run of the points, and the least box around them. Node 0 is not
 * used, so that two children are `left` and `left ^ 1`. Children come after their parent.
 */
export class KdTree {
  /** At least 2. */
  readonly dimensions: number;
  /** The points one after another, in the tree's order. */
  readonly coordinates: Float64Array;
  /** The index that each point had before. */
  readonly ids: Int32Array;
  /** For each node, where its points start and end. */
  starts: Int32Array;
  ends: Int32Array;
  /** Each node's first child, or 0 for a leaf. */
  lefts: Int32Array;
  parents: Int32Array;
  /** The axis on which a node's children part. */
  axes: Int32Array;
  /** For each node and axis, the least coordinate and the greatest. */
  boxes: Float64Array;
  nodeCount = ROOT + 1;
  depth = 0;

  /**
   * Takes over the coordinates, and reorders them.
   * @param onRepeat is told of each point that is left out, since it equals one that stays
   */
  constructor(
    coordinates: Float64Array,
    dimensions: number,
    onRepeat: (kept: number, repeat: number) => void,
  ) {
    const count = coordinates.length / dimensions;
    const capacity = 4 + Math.ceil((4 * count) / LEAF_SIZE);
    this.dimensions = dimensions;
    this.coordinates = coordinates;
    this.ids = ints(count);
    for (let point = 0; point < count; point++) this.ids[point] = point;
    this.starts = ints(capacity);
    this.ends = ints(capacity);
    this.lefts = ints(capacity);
    this.parents = ints(capacity);
    this.axes = ints(capacity);
    this.boxes = doubles(2 * dimensions * capacity);
    this.ends[ROOT] = count;
    this.#fit(ROOT);

    for (const pending = [ROOT, 0]; pending.length > 0; ) {
      const depth = pending.pop() as number;
      const node = pending.pop() as number;
      this.depth = Math.max(this.depth, depth);
      const start = this.starts[node];
      if (this.ends[node] - start <= LEAF_SIZE) this.#fit(node);
      else if (this.#split(node, depth))
        pending.push(this.lefts[node] + 1, depth + 1, this.lefts[node], depth + 1);
      else {
        for (let point = start + 1; point < this.ends[node]; point++) onRepeat(start, point);
        this.ends[node] = start + 1;
      }
    }
    for (let node = this.nodeCount - 1; node >= ROOT; node--) this.#enclose(node);
  }

  /** Halves a node's box on its longest side. It fails only if all the points are one. */
  #split(node: number, depth: number): boolean {
    const { dimensions, boxes } = this;
    const start = this.starts[node];
    const end = this.ends[node];
    // Until the tree is whole, a box may be larger than its points need.
    for (let fitted = false; ; fitted = true) {
      let side = 2 * dimensions * node;
      for (let at = side + 2, last = side + 2 * dimensions; at < last; at += 2) {
        if (boxes[at + 1] - boxes[at] > boxes[side + 1] - boxes[side]) side = at;
      }
      const axis = (side >> 1) - dimensions * node;
      let cut = (boxes[side] + boxes[side + 1]) / 2;
      if (depth >= DEEP) cut = this.coordinates[((start + end) >> 1) * dimensions + axis];
      if (cut === boxes[side]) cut = boxes[side + 1];
      const middle = partition(this.coordinates, this.ids, dimensions, axis, cut, start, end);
      if (middle > start && middle < end) {
        this.#addChildren(node, middle, axis, cut);
        return true;
      }
      if (fitted) return false;
      this.#fit(node);
    }
  }

  #addChildren(node: number, middle: number, axis: number, cut: number): void {
    const left = this.nodeCount;
    const width = 2 * this.dimensions;
    this.nodeCount += 2;
    if (this.nodeCount > this.starts.length) {
      this.starts = longer(this.starts, this.nodeCount);
      this.ends = longer(this.ends, this.nodeCount);
      this.lefts = longer(this.lefts, this.nodeCount);
      this.parents = longer(this.parents, this.nodeCount);
      this.axes = longer(this.axes, this.nodeCount);
      this.boxes = longerDoubles(this.boxes, width * this.starts.length);
    }
    const { starts, ends, parents, boxes } = this;
    this.lefts[node] = left;
    this.axes[node] = axis;
    parents[left] = node;
    parents[left + 1] = node;
    starts[left] = starts[node];
    ends[left] = middle;
    starts[left + 1] = middle;
    ends[left + 1] = ends[node];
    for (let at = 0; at < width; at++) {
      boxes[width * left + at] = boxes[width * node + at];
      boxes[width * (left + 1) + at] = boxes[width * node + at];
    }
    boxes[width * left + 2 * axis + 1] = cut;
    boxes[width * (left + 1) + 2 * axis] = cut;
  }

  /** Shrinks a node's box to its points. */
  #fit(node: number): void {
    const { dimensions, coordinates, boxes } = this;
    const end = this.ends[node] * dimensions;
    for (let axis = 0; axis < dimensions; axis++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let at = this.starts[node] * dimensions + axis; at < end; at += dimensions) {
        const value = coordinates[at];
        if (value < least) least = value;
        if (value > greatest) greatest = value;
      }
      boxes[2 * (dimensions * node + axis)] = least;
      boxes[2 * (dimensions * node + axis) + 1] = greatest;
    }
  }

  /** Shrinks a node's box to those of its children, if it has any. */
  #enclose(node: number): void {
    const { boxes } = this;
    const width = 2 * this.dimensions;
    const left = width * this.lefts[node];
    for (let at = 0; left > 0 && at < width; at += 2) {
      boxes[width * node + at] = Math.min(boxes[left + at], boxes[left + width + at]);
      boxes[width * node + at + 1] = Math.max(boxes[left + at + 1], boxes[left + width + at + 1]);
    }
  }

  /** The square of a box's diagonal. */
  diagonal(node: number): number {
    const { boxes, dimensions } = this;
    let sum = 0;
    for (let at = 2 * dimensions * node, end = at + 2 * dimensions; at < end; at += 2) {
      sum += (boxes[at + 1] - boxes[at]) * (boxes[at + 1] - boxes[at]);
    }
    return sum;
  }

  /**
   * A guess at the squared distance within which a node's points have a few neighbours each. A
   * wrong guess costs only time.
   */
  spacing(node: number): number {
    const { starts, ends, parents, dimensions } = this;
    let sample = node;
    while (sample !== ROOT && ends[sample] - starts[sample] < SAMPLE) sample = parents[sample];
    const share = (ends[sample] - starts[sample]) ** (-2 / dimensions);
    return (1.5 / dimensions) * this.diagonal(sample) * share;
  }
}

/** The square of whichever is positive, or 0. It has no branch, and rounds as a distance between points does. */
export function squaredGap(below: number, above: number): number {
  const gap = 0.5 * (below + Math.abs(below) + (above + Math.abs(above)));
  return gap * gap;
}

/** Moves the points below `cut` to the front, and gives their end. Swapping every point spares a branch. */
function partition(
  coordinates: Float64Array,
  ids: Int32Array,
  dimensions: number,
  axis: number,
  cut: number,
  start: number,
  end: number,
): number {
  let middle = start;
  for (let point = start; point < end; point++) {
    const from = point * dimensions;
    const to = middle * dimensions;
    const below = +(coordinates[from + axis] < cut);
    for (let k = 0; k < dimensions; k++) {
      const value = coordinates[from + k];
      coordinates[from + k] = coordinates[to + k];
      coordinates[to + k] = value;
    }
    const id = ids[point];
    ids[point] = ids[middle];
    ids[middle] = id;
    middle += below;
  }
  return middle;
}
