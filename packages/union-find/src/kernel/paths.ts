import { longer, NO_INTS, NONE } from './arrays.js';
import { IntList } from './int-list.js';
import { Cells } from './undo.js';
import { UndoableSets } from './undoable-sets.js';

/** Climbs are numbered afresh before they outgrow a small integer. */
const MOST_CLIMBS = 2 ** 30 - 1;

/** The pieces of a forest whose edges have been visited, and by the root of each, its highest node. */
interface Pieces {
  readonly sets: UndoableSets;
  readonly tops: Cells;
}

/** Walks a proof forest, whose edges are the unions. A path never changes while it exists. */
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
  /** Made by the first `cover`. */
  private covered: Pieces | undefined;
  private readonly forest: UndoableSets;

  constructor(sets: UndoableSets) {
    sets.explain();
    this.forest = sets;
  }

  /** Finds the path between two equal nodes, in time proportional to its length. */
  trace(from: number, to: number): void {
    const { forest, nodes, reasons } = this;
    const meeting = this.meet(from, to, undefined);
    nodes.length = 0;
    reasons.length = 0;
    for (let node = from; node !== meeting; node = forest.proofParent(node)) {
      nodes.push(node);
      reasons.push(forest.proofReason(node));
    }
    this.summit = nodes.length;
    nodes.push(meeting);
    let descent = 0;
    for (let node = to; node !== meeting; node = forest.proofParent(node)) descent++;
    nodes.extend(descent);
    reasons.extend(descent);
    for (let node = to, at = nodes.length - 1; node !== meeting; node = forest.proofParent(node)) {
      nodes.items[at--] = node;
      reasons.items[at] = forest.proofReason(node);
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
    this.covered ??= { sets: new UndoableSets('never'), tops: new Cells() };
    const { forest, covered } = this;
    const { sets, tops } = covered;
    while (sets.size < forest.size) tops.push(sets.make());
    sets.open();
    tops.open();
    try {
      while (pairs.length > 0) {
        const right = topOf(covered, pairs.pop() as number);
        const left = topOf(covered, pairs.pop() as number);
        const meeting = this.meet(left, right, covered);
        for (let side = 0; side < 2; side++) {
          for (let node = side === 0 ? left : right; node !== meeting; ) {
            const parent = forest.proofParent(node);
            visit(node, parent, forest.proofReason(node));
            const top = topOf(covered, parent);
            sets.union(parent, node, NONE);
            tops.set(sets.find(parent), top);
            node = top;
          }
        }
      }
    } finally {
      sets.rollback(0);
      tops.rollback(0);
    }
  }

  /** The nearest common ancestor. Climbing by turns overshoots by no more than the path's length. */
  private meet(left: number, right: number, covered: Pieces | undefined): number {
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
      const next = covered && parent !== NONE ? topOf(covered, parent) : parent;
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

function topOf({ sets, tops }: Pieces, node: number): number {
  return tops.items[sets.find(node)];
}
