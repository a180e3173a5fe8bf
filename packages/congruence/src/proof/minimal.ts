import { NONE, TripleTable } from '@equiv/union-find/kernel';
import { Closure, CONGRUENCE } from '../engine/closure.js';
import type { Facts } from './facts.js';

/** Stands for a signature that two nodes have. A third would close a cycle. */
const PAIRED = -2;

/** The nodes of some facts and of a goal, with all that lie within them. */
function partsOf<R>(
  source: Closure,
  facts: Facts<R>,
  chosen: readonly number[],
  goal: readonly number[],
): Set<number> {
  const nodes = new Set(goal);
  for (const fact of chosen) nodes.add(facts.left(fact)).add(facts.right(fact));
  for (const node of nodes) {
    if (source.child(node, 0) !== NONE) nodes.add(source.child(node, 0));
    if (source.child(node, 1) !== NONE) nodes.add(source.child(node, 1));
  }
  return nodes;
}

/**
 * Whether every congruence among some nodes is an edge of the proof forest. Facts that are edges too
 * then leave just one way between any two of the nodes, so a proof needs all the facts on that way.
 */
function hasNoDetour(source: Closure, nodes: Iterable<number>): boolean {
  const { paths } = source;
  const holders = new TripleTable();
  for (const node of nodes) {
    if (source.child(node, 0) === NONE) continue;
    const symbol = source.symbol(node);
    const left = source.find(source.child(node, 0));
    const right = source.child(node, 1) === NONE ? NONE : source.find(source.child(node, 1));
    const twin = holders.get(symbol, left, right);
    if (twin === PAIRED) return false;
    holders.add(symbol, left, right, twin === NONE ? node : PAIRED);
    if (twin === NONE) continue;
    paths.trace(twin, node);
    if (paths.reasons.length > 1 || paths.reasons.items[0] !== CONGRUENCE) return false;
  }
  return true;
}

/** A closure of its own over the terms of some facts and of a goal, with none of the facts merged. */
export class Excerpt<R> {
  readonly closure = new Closure();
  /** By node of the excerpt, the node that it copies. */
  readonly originals: number[] = [];
  private readonly copies = new Map<number, number>();

  constructor(
    source: Closure,
    private readonly facts: Facts<R>,
    chosen: readonly number[],
    goal: readonly number[],
  ) {
    for (const node of [...partsOf(source, facts, chosen, goal)].sort((a, b) => a - b)) {
      if (source.symbol(node) < 0) continue;
      const args = source.args(node).map((arg) => this.copy(arg));
      const copy = this.closure.add(source.symbol(node), args);
      this.copies.set(node, copy);
      this.originals[copy] = node;
    }
  }

  copy(node: number): number {
    return this.copies.get(node) as number;
  }

  merge(chosen: readonly number[]): void {
    const { facts } = this;
    for (const fact of chosen)
      this.closure.merge(this.copy(facts.left(fact)), this.copy(facts.right(fact)), fact);
  }
}

/**
 * Facts that make two equal nodes equal, of which none can be left out, in ascending order.
 *
 * Each half of the candidates is thinned with what remains of the other half merged, as in Junker's
 * QuickXplain. So each of k facts is merged about log k times, and not k times.
 *
 * @param candidates gives the facts of the closure's own proof
 */
export function minimalFacts<R>(
  source: Closure,
  facts: Facts<R>,
  left: number,
  right: number,
  candidates: () => number[],
): number[] {
  if (left === right) return [];
  const direct = facts.stating(left, right);
  if (direct !== NONE) return [direct];
  const used = candidates();
  if (used.length === 1 || hasNoDetour(source, partsOf(source, facts, used, [left, right]))) {
    return used;
  }
  const excerpt = new Excerpt(source, facts, used, [left, right]);
  const { closure } = excerpt;
  const thin = (some: number[], given: readonly number[]): number[] => {
    closure.push();
    excerpt.merge(given);
    let needed = closure.equal(excerpt.copy(left), excerpt.copy(right)) ? [] : some;
    if (needed.length > 1) {
      const [earlier, later] = [some.slice(0, some.length >> 1), some.slice(some.length >> 1)];
      const kept = thin(later, earlier);
      needed = thin(earlier, kept).concat(kept);
    }
    closure.pop();
    return needed;
  };
  return thin(used, []);
}
