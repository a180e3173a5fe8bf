import { ints, NO_INTS } from '@equiv/union-find/kernel';
import {
  CLASS,
  type Graph,
  MOVED,
  NODE_FIELDS,
  OP,
  REPAIRED,
  SHOWN,
  SLOT_FIELDS,
  SLOTS,
  STATE,
  TERM,
} from '../core/graph.js';
import { type Groups, group } from '../core/group.js';

/** A copy of shown nodes of a closed graph, one a row, sorted by class, symbol and first child. */
export abstract class Rows {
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
  /** For each class, the latest `changed` of its rows. Only a search since some time reads it. */
  newest = NO_INTS;

  /** @param order the node of each row */
  constructor(graph: Graph, order: ArrayLike<number>) {
    const rows = order.length;
    const nodes = graph.nodes.items;
    const slots = graph.slots.items;
    const arities = graph.arities.items;
    this.eclass = ints(rows);
    this.op = ints(rows);
    this.first = ints(rows);
    this.start = ints(rows);
    this.repaired = ints(rows);
    this.changed = ints(rows);
    const { eclass, op, first, start, repaired, changed } = this;
    let end = 0;
    for (let row = 0; row < rows; row++) {
      const at = order[row] * NODE_FIELDS;
      eclass[row] = graph.sets.find(order[row]);
      op[row] = nodes[at + OP];
      repaired[row] = nodes[at + REPAIRED];
      changed[row] = Math.max(repaired[row], nodes[at + MOVED]);
      // Until the next loop, this is where the slots are.
      first[row] = nodes[at + SLOTS];
      start[row] = end;
      end += arities[op[row]];
    }
    this.children = ints(end);
    this.terms = graph.forest ? ints(end) : this.children;
    const { children, terms } = this;
    for (let row = 0, at = 0; row < rows; row++) {
      const arity = arities[op[row]];
      for (let i = 0, slot = first[row]; i < arity; i++, slot += SLOT_FIELDS) {
        terms[at] = slots[slot + TERM];
        children[at++] = slots[slot + CLASS];
      }
      first[row] = arity > 0 ? children[start[row]] : 0;
    }
  }

  /** The rows with a symbol, ascending. */
  abstract rowsOf(op: number): Int32Array;

  /** The first row of a class that does not sort before this symbol and first child. */
  abstract seek(eclass: number, op: number, first: number): number;
}

/** All of a graph. Rules are matched against it, so matches can be applied while others are sought. */
export class Snapshot extends Rows {
  /** The graph's clock when this was taken. Later changes have a later stamp. */
  readonly clock: number;
  /** The rows of class `c` are from `classStart[c]` up to `classStart[c + 1]`. */
  readonly classStart: Int32Array;
  private readonly byOp: Groups;

  constructor(graph: Graph) {
    const { items: order, starts } = byClass(graph);
    super(graph, order);
    this.clock = graph.clock++;
    this.classStart = starts;
    this.byOp = group(this.op, order.length, graph.arities.length, undefined, order);
    this.newest = ints(graph.sets.size);
    const { eclass, changed, newest } = this;
    for (let row = 0; row < eclass.length; row++) {
      newest[eclass[row]] = Math.max(newest[eclass[row]], changed[row]);
    }
  }

  rowsOf(op: number): Int32Array {
    const { items, starts } = this.byOp;
    return items.subarray(starts[op], starts[op + 1]);
  }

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

/** The shown nodes in the order of rows, by three stable counting sorts, the least key first. */
function byClass(graph: Graph): Groups {
  const { sets, arities } = graph;
  const nodes = graph.nodes.items;
  const shown = ints(graph.size);
  let rows = 0;
  for (let node = 0; node < sets.size; node++) {
    if (nodes[node * NODE_FIELDS + STATE] === SHOWN) shown[rows++] = node;
  }
  const keys = ints(rows);
  for (let i = 0; i < rows; i++) {
    keys[i] = arities.items[graph.get(shown[i], OP)] > 0 ? graph.child(shown[i], 0) : 0;
  }
  const order = group(keys, rows, sets.size, shown).items;
  for (let i = 0; i < rows; i++) keys[i] = graph.get(order[i], OP);
  group(keys, rows, arities.length, order, shown);
  for (let i = 0; i < rows; i++) keys[i] = sets.find(shown[i]);
  return group(keys, rows, sets.size, shown, order);
}
