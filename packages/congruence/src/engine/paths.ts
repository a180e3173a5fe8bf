import { type ExplainingUnionFind, UndoableUnionFind } from '@equiv/union-find';
import { IntList, longer, NO_INTS, NONE } from '@equiv/union-find/kernel';

/** Climbs are numbered afresh before they outgrow a small integer. */
const MOST_CLIMBS = 2 ** 30 - 1;

/** Walks the proof forest, whose edges are the merges. A path never changes while it exists. */
export class Paths {
  /** After `trace`: the nodes of the path, both ends included. */
  readonly nodes = new IntList();
  /** After `trace`: the reason of the edge between each node and the next. */
  readonly reasons = new IntList();
  /** After `trace`: the index in `nodes` of the path's highest node. */
  private summit = 0;
  /** The number of the last climb that passed each node. */
  private passed = NO_INTS;
  private climbs = 0;
  /** During `cover`: the pieces of the forest whose edges have been visited. */
  private readonly covered = new UndoableUnionFind();
  /** During `cover`: the highest node of each piece that has an edge, by its root in `covered`. */
  private readonly tops = new Map<number, number>();

  /** @internal */
  constructor(private readonly forest: ExplainingUnionFind<number>) {}

  /** Finds the path between two equal nodes, in time proportional to its length. */
  trace(from: number, to: number): void {
    const { forest, nodes, reasons } = this;
    const meeting = this.meet(from, to, false);
    nodes.length = 0;
    reasons.length = 0;
    for (let node = from; node !== meeting; node = forest.proofParent(node)) {
      nodes.push(node);
      reasons.push(forest.proofReason(node) as number);
    }
    this.summit = nodes.length;
    nodes.push(meeting);
    let descent = 0;
    for (let node = to; node !== meeting; node = forest.proofParent(node)) descent++;
    nodes.extend(descent);
    reasons.extend(descent);
    for (let node = to, at = nodes.length - 1; node !== meeting; node = forest.proofParent(node)) {
      nodes.items[at--] = node;
      reasons.items[at] = forest.proofReason(node) as number;
    }
  }

  /** A node that names edge `index` of the traced path, and no other edge, until the next change. */
  edge(index: number): number {
    return this.nodes.items[index < this.summit ? index : index + 1];
  }

  /**
   * Visits each edge on the paths between pairs of equal nodes, once however the paths overlap,
   * and in time near the number visited. `visit` may push further pairs on `pairs`.
   */
  cover(pairs: number[], visit: (from: number, to: number, reason: number) => void): void {
    const { forest, covered, tops } = this;
    while (covered.size < forest.size) covered.make();
    const mark = covered.checkpoint();
    try {
      while (pairs.length > 0) {
        const right = this.top(pairs.pop() as number);
        const left = this.top(pairs.pop() as number);
        const meeting = this.meet(left, right, true);
        for (let node of [left, right]) {
          while (node !== meeting) {
            const parent = forest.proofParent(node);
            visit(node, parent, forest.proofReason(node) as number);
            const top = this.top(parent);
            covered.union(parent, node);
            tops.set(covered.find(parent), top);
            node = top;
          }
        }
      }
    } finally {
      covered.rollback(mark);
      tops.clear();
    }
  }

  private top(node: number): number {
    return node === NONE ? NONE : (this.tops.get(this.covered.find(node)) ?? node);
  }

  /** The nearest common ancestor. Climbing by turns overshoots by no more than the path's length. */
  private meet(left: number, right: number, skipCovered: boolean): number {
    const { forest } = this;
    if (this.passed.length < forest.size) this.passed = longer(this.passed, forest.size);
    const { passed } = this;
    if (this.climbs === MOST_CLIMBS) {
      passed.fill(0);
      this.climbs = 0;
    }
    const climb = ++this.climbs;
    let node = left;
    let waiting = right;
    while (passed[node] !== climb) {
      passed[node] = climb;
      const parent = forest.proofParent(node);
      const next = skipCovered ? this.top(parent) : parent;
      if (waiting === NONE) {
        if (next === NONE) throw new RangeError(`trace: ${left} and ${right} are not equal`);
        node = next;
      } else {
        node = waiting;
        waiting = next;
      }
    }
    return node;
  }
}
