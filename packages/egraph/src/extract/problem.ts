import { IntList, ints } from '@equiv/union-find/kernel';
import { type Groups, group } from '../core/group.js';

/** An e-graph as extraction sees it: nodes and classes that are numbered from 0, and no symbols. */
export interface Problem {
  readonly classCount: number;
  readonly nodeCount: number;
  /** The class of each node. Like `starts` and `children`, it may have room to spare. */
  readonly eclass: Int32Array;
  /** The children of node `n` are from `starts[n]` up to `starts[n + 1]` in `children`. */
  readonly starts: Int32Array;
  readonly children: Int32Array;
  /** For each class, the nodes that have it as a child, once for each time that they do. */
  readonly parents: Groups;
}

/** For each class, the node to write it with, or `NONE` if it has no finite term. It has no cycle. */
export type Choice = Int32Array;

export class ProblemBuilder {
  private readonly eclass = new IntList();
  private readonly starts = new IntList();
  private readonly children = new IntList();
  private readonly owners = new IntList();

  /** Adds a node. Its children follow. */
  add(eclass: number): void {
    this.eclass.push(eclass);
    this.starts.push(this.children.length);
  }

  addChild(eclass: number): void {
    this.children.push(eclass);
    this.owners.push(this.eclass.length - 1);
  }

  finish(classCount: number): Problem {
    this.starts.push(this.children.length);
    return {
      classCount,
      nodeCount: this.eclass.length,
      eclass: this.eclass.items,
      starts: this.starts.items,
      children: this.children.items,
      parents: group(this.children.items, this.children.length, classCount, this.owners.items),
    };
  }
}

/** What `value` gives for the class of each child of a node. */
export function mapChildren<R>(problem: Problem, node: number, value: (eclass: number) => R): R[] {
  const { starts, children } = problem;
  const values: R[] = [];
  for (let at = starts[node]; at < starts[node + 1]; at++) values.push(value(children[at]));
  return values;
}

/** The classes that the roots need under a choice, each after those that it needs. */
export function needed(problem: Problem, choice: Choice, roots: readonly number[]): number[] {
  const { starts, children } = problem;
  const order: number[] = [];
  const seen = ints(problem.classCount);
  // A complement stands for a class whose children are done.
  const stack = roots.toReversed();
  for (let eclass = stack.pop(); eclass !== undefined; eclass = stack.pop()) {
    if (eclass < 0) order.push(~eclass);
    if (eclass < 0 || seen[eclass]) continue;
    seen[eclass] = 1;
    stack.push(~eclass);
    const node = choice[eclass];
    for (let at = starts[node + 1] - 1; at >= starts[node]; at--) stack.push(children[at]);
  }
  return order;
}
