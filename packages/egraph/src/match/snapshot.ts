import {
  CLASS,
  type Graph,
  LIVE,
  MOVED,
  NODE_FIELDS,
  OP,
  REPAIRED,
  SLOT_FIELDS,
  SLOTS,
  TERM,
} from '../core/graph.js';
import { group } from '../core/group.js';

/**
 * The live nodes of a closed graph, one a row, sorted by class, then symbol, then first child.
 * Rules are matched against this copy, so matches can be applied while others are still sought.
 */
export class Snapshot {
  /** The graph's clock when this was taken. Later changes have a later stamp. */
  readonly clock: number;
  // By row.
  readonly eclass: Int32Array;
  readonly op: Int32Array;
  /** The class of the first child, or 0 in a leaf. */
  readonly first: Int32Array;
  /** Where the children begin in `children` and `terms`. */
  readonly start: Int32Array;
  /** When the children last changed. */
  readonly repaired: Int32Array;
  /** When the children or the class last changed. */
  readonly changed: Int32Array;
  readonly children: Int32Array;
  /** What a variable is bound to: the child's class or, with explanations, the exact term. */
  readonly terms: Int32Array;
  /** The rows of class `c` are from `classStart[c]` up to `classStart[c + 1]`. */
  readonly classStart: Int32Array;
  /** For each class, the latest `changed` of its rows. */
  readonly newest: Int32Array;
  /** The rows of symbol `s` are listed in `byOp` from `opStart[s]` up to `opStart[s + 1]`. */
  readonly opStart: Int32Array;
  readonly byOp: Int32Array;

  constructor(graph: Graph) {
    this.clock = graph.clock++;
    const { sets, arities } = graph;
    const nodes = graph.nodes.items;
    const slots = graph.slots.items;
    const rows = graph.hashcons.size;

    // Three stable counting sorts, the least significant key first.
    const spare = new Int32Array(rows);
    const keys = new Int32Array(rows);
    let childCount = 0;
    for (let node = 0, at = 0, i = 0; i < rows; node++, at += NODE_FIELDS) {
      if (!nodes[at + LIVE]) continue;
      const arity = arities.items[nodes[at + OP]];
      childCount += arity;
      keys[i] = arity > 0 ? slots[nodes[at + SLOTS] + CLASS] : 0;
      spare[i++] = node;
    }
    const order = group(keys, sets.size, spare).items;
    for (let i = 0; i < rows; i++) keys[i] = nodes[order[i] * NODE_FIELDS + OP];
    group(keys, arities.length, order, spare);
    for (let i = 0; i < rows; i++) keys[i] = sets.find(spare[i]);
    this.classStart = group(keys, sets.size, spare, order).starts;

    this.eclass = keys;
    this.op = spare;
    this.first = new Int32Array(rows);
    this.start = new Int32Array(rows);
    this.repaired = new Int32Array(rows);
    this.changed = new Int32Array(rows);
    this.newest = new Int32Array(sets.size);
    this.children = new Int32Array(childCount);
    this.terms = graph.explains ? new Int32Array(childCount) : this.children;
    const { eclass, op, first, start, repaired, changed, newest, children, terms } = this;
    for (let row = 0, root = 0, end = 0; row < rows; row++) {
      while (this.classStart[root + 1] <= row) root++;
      const at = order[row] * NODE_FIELDS;
      eclass[row] = root;
      op[row] = nodes[at + OP];
      repaired[row] = nodes[at + REPAIRED];
      changed[row] = Math.max(repaired[row], nodes[at + MOVED]);
      newest[root] = Math.max(newest[root], changed[row]);
      start[row] = end;
      const arity = arities.items[op[row]];
      for (let i = 0, slot = nodes[at + SLOTS]; i < arity; i++, slot += SLOT_FIELDS) {
        terms[end] = slots[slot + TERM];
        children[end++] = slots[slot + CLASS];
      }
      if (arity > 0) first[row] = children[start[row]];
    }
    ({ items: this.byOp, starts: this.opStart } = group(op, arities.length, undefined, order));
  }

  /** The first row of a class that does not sort before this symbol and first child. */
  seek(eclass: number, op: number, first: number): number {
    let low = this.classStart[eclass];
    let high = this.classStart[eclass + 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const found = this.op[middle];
      if (found < op || (found === op && this.first[middle] < first)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
