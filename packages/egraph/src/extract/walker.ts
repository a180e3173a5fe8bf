import { IntList, ints, NONE } from '@equiv/union-find/kernel';
import { type Groups, group } from '../core/group.js';
import { type Choice, mapChildren, type Problem } from './problem.js';

/** Walks the classes that a choice needs, and counts its steps so that a search can be bounded. */
export class Walker {
  steps = 0;
  private readonly stack = new IntList();
  private readonly visits: Int32Array;
  private visit = 0;
  private readonly members: Groups;

  constructor(
    private readonly problem: Problem,
    private readonly own: ArrayLike<number>,
    private readonly roots: readonly number[],
  ) {
    this.visits = ints(problem.classCount);
    this.members = group(problem.eclass, problem.nodeCount, problem.classCount);
  }

  /** The cost of a node and of all that it needs, each counted once. */
  costBelow(node: number, choice: Choice): number {
    const { stack, visits, own } = this;
    const visit = ++this.visit;
    let cost = own[node];
    for (this.pushChildren(node); stack.length > 0; ) {
      const eclass = stack.pop();
      if (visits[eclass] === visit) continue;
      visits[eclass] = visit;
      cost += own[choice[eclass]];
      this.pushChildren(choice[eclass]);
    }
    return cost;
  }

  /** A cost that no choice can beat: that of the classes which every choice needs, at their cheapest. */
  leastCost(): number {
    const { members, own, problem } = this;
    const needed = new Set(this.roots);
    let cost = 0;
    for (const eclass of needed) {
      const [first, end] = [members.starts[eclass], members.starts[eclass + 1]];
      let least = Infinity;
      for (let i = first; i < end; i++) least = Math.min(least, own[members.items[i]]);
      cost += least;
      if (end - first === 1)
        mapChildren(problem, members.items[first], (child) => needed.add(child));
    }
    return cost;
  }

  /** Counts the references to each class from the roots and from the nodes that they need. */
  select(choice: Choice): Selection {
    const references = ints(choice.length);
    for (const root of this.roots) this.stack.push(root);
    return { choice, references, cost: this.refer(choice, references, 1) };
  }

  /**
   * Changes one class at a time to the node that makes the whole cheapest, until none helps or
   * `steps` reaches `limit`. Technology mappers know this as exact area recovery.
   */
  improve(choice: Choice, limit: number): Selection {
    const { references } = this.select(choice);
    const { starts } = this.members;
    for (let improved = true; improved && this.steps < limit; ) {
      improved = false;
      for (let eclass = 0; eclass < choice.length && this.steps < limit; eclass++) {
        if (references[eclass] === 0 || starts[eclass + 1] - starts[eclass] === 1) continue;
        if (this.rechoose(eclass, choice, references)) improved = true;
      }
    }
    return this.select(choice);
  }

  private rechoose(eclass: number, choice: Choice, references: Int32Array): boolean {
    const { members, own } = this;
    const { starts, children } = this.problem;
    const refer = (node: number, change: 1 | -1): number => {
      this.pushChildren(node);
      return own[node] + this.refer(choice, references, change);
    };
    const present = choice[eclass];
    let best = present;
    // The margin keeps rounding from passing for a gain.
    let least = refer(present, -1) * (1 - 1e-12);
    candidates: for (let i = members.starts[eclass]; i < members.starts[eclass + 1]; i++) {
      const node = members.items[i];
      if (node === present || own[node] >= least) continue;
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (children[at] === eclass || choice[children[at]] === NONE) continue candidates;
      }
      const cost = refer(node, 1);
      refer(node, -1);
      if (cost >= least) continue;
      this.costBelow(node, choice);
      if (this.visits[eclass] === this.visit) continue; // It needs its own class.
      best = node;
      least = cost;
    }
    refer(best, 1);
    choice[eclass] = best;
    return best !== present;
  }

  /** Adds or drops a reference to each class on the stack. Gives the cost of all that comes or goes. */
  private refer(choice: Choice, references: Int32Array, change: 1 | -1): number {
    const { stack, own } = this;
    const turning = change === 1 ? 1 : 0;
    let cost = 0;
    while (stack.length > 0) {
      const eclass = stack.pop();
      references[eclass] += change;
      if (references[eclass] !== turning) continue;
      cost += own[choice[eclass]];
      this.pushChildren(choice[eclass]);
    }
    return cost;
  }

  private pushChildren(node: number): void {
    const { starts, children } = this.problem;
    for (let at = starts[node]; at < starts[node + 1]; at++) this.stack.push(children[at]);
    this.steps += 1 + starts[node + 1] - starts[node];
  }
}

/** A choice with its cost as a DAG. */
export interface Selection {
  readonly choice: Choice;
  /** For each class, how often the roots and the nodes that they need refer to it. */
  readonly references: Int32Array;
  readonly cost: number;
}
