import { NONE } from '@equiv/union-find/kernel';
import { CLASS, type Graph, OP } from '../core/graph.js';
import type { Atom } from './plan.js';
import { Rows, Snapshot } from './snapshot.js';

/** A step here costs about as much as this many rows of a snapshot. */
const ROWS_PER_STEP = 8;
const FIRST_STEPS = 16;

/** Some nodes of a graph, with no index that would take time in the size of the rest. */
class Part extends Rows {
  constructor(graph: Graph, nodes: Iterable<number>) {
    const keyed = Array.from(nodes, (node) => {
      const [first = 0] = graph.children(node, CLASS);
      return [graph.sets.find(node), graph.get(node, OP), first, node];
    });
    keyed.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3]);
    super(
      graph,
      keyed.map((key) => key[3]),
    );
  }

  rowsOf(op: number): Int32Array {
    return this.op.map((_, row) => row).filter((row) => this.op[row] === op);
  }

  seek(eclass: number, op: number, first: number): number {
    let low = 0;
    for (let high = this.op.length; low < high; ) {
      const row = (low + high) >>> 1;
      if ((this.eclass[row] - eclass || this.op[row] - op || this.first[row] - first) < 0) {
        low = row + 1;
      } else high = row;
    }
    return low;
  }
}

/**
 * Rows that hold every match of a pattern. They are those around its rarest symbol, which is found
 * by trying each with a growing number of steps. If none is rare, they are the whole graph.
 */
export function rowsFor(graph: Graph, atoms: readonly Atom[]): Rows {
  const starts = new Map(atoms.toReversed().map((atom) => [atom.op, atom]));
  for (let steps = FIRST_STEPS; steps * starts.size * ROWS_PER_STEP < graph.size; steps *= 4) {
    for (const start of starts.values()) {
      const nodes = around(graph, atoms, start, steps);
      if (nodes) return new Part(graph, nodes);
    }
    if (atoms.length === 0) break;
  }
  return new Snapshot(graph);
}

/** Climbs from the nodes of one atom to the roots, and descends again, unless the steps run out. */
function around(
  graph: Graph,
  atoms: readonly Atom[],
  start: Atom,
  steps: number,
): Set<number> | undefined {
  let left = steps;
  let found: number[] = [];
  let atom = start;
  const take = (node: number): boolean => {
    if (graph.isShown(node) && graph.get(node, OP) === atom.op) found.push(node);
    return --left > 0;
  };
  graph.eachWith(start.op, take);
  while (atom.parent !== NONE && left > 0) {
    const classes = new Set(found.map((node) => graph.sets.find(node)));
    atom = atoms[atom.parent];
    found = [];
    for (const eclass of classes) graph.eachParent(eclass, take);
  }
  const byAtom = [found];
  for (let i = 1; i < atoms.length && left > 0; i++) {
    atom = atoms[i];
    const position = atoms[atom.parent].children.indexOf(atom.register);
    const classes = byAtom[atom.parent].map((node) => graph.child(node, position));
    found = [];
    for (const eclass of new Set(classes)) graph.eachMember(eclass, take);
    byAtom.push(found);
  }
  return left > 0 ? new Set(byAtom.flat()) : undefined;
}
