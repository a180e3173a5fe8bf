import { NONE } from '@equiv/union-find/kernel';
import { Closure } from '../engine/closure.js';
import { type Facts, factsBetween } from './facts.js';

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
    const nodes = new Set(goal);
    for (const fact of chosen) nodes.add(facts.left(fact)).add(facts.right(fact));
    for (const node of nodes) for (const arg of source.args(node)) nodes.add(arg);
    for (const node of [...nodes].sort((a, b) => a - b)) {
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
 */
export function minimalFacts<R>(
  source: Closure,
  facts: Facts<R>,
  left: number,
  right: number,
): number[] {
  if (left === right) return [];
  const direct = facts.stating(left, right);
  if (direct !== NONE) return [direct];
  const candidates = factsBetween(source, left, right);
  if (candidates.length === 1) return candidates;
  const excerpt = new Excerpt(source, facts, candidates, [left, right]);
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
  return thin(candidates, []);
}
