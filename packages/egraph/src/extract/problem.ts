import { type Groups, group } from '../core/group.js';

/** An e-graph as extraction sees it: nodes and classes that are numbered from 0, and no symbols. */
export interface Problem {
  readonly classCount: number;
  /** The class of each node. */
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
  private count = 0;
  private readonly eclass: Int32Array;
  private readonly starts: Int32Array;
  private readonly children: Int32Array;
  private readonly owners: Int32Array;

  /** The bounds may be generous, since memory that is never written costs nothing. */
  constructor(mostNodes: number, mostChildren: number) {
    this.eclass = new Int32Array(mostNodes);
    this.starts = new Int32Array(mostNodes + 1);
    this.children = new Int32Array(mostChildren);
    this.owners = new Int32Array(mostChildren);
  }

  /** Adds a node, and gives its number. */
  add(eclass: number, children: readonly number[]): number {
    const node = this.count++;
    let at = this.starts[node];
    for (const child of children) {
      this.children[at] = child;
      this.owners[at++] = node;
    }
    this.starts[node + 1] = at;
    this.eclass[node] = eclass;
    return node;
  }

  finish(classCount: number): Problem {
    const { count, starts } = this;
    const children = this.children.subarray(0, starts[count]);
    const parents = group(children, classCount, this.owners);
    return { classCount, eclass: this.eclass.subarray(0, count), starts, children, parents };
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
  const seen = new Uint8Array(problem.classCount);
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
