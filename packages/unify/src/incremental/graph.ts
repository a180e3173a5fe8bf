import type { Adapter } from '@equiv/terms';
import { ExplainingUnionFind, type Mark } from '@equiv/union-find';
import { keepsLeft } from '../adapter.js';
import { Fold } from '../fold.js';
import type { Classes } from '../resolver.js';
import { NodeIndex } from './node-index.js';
import { Trail } from './trail.js';

/** A call of `unify`, kept as the cause of the merges it made. */
export interface Equation<T, L> {
  readonly left: T;
  readonly right: T;
  readonly label: L | undefined;
  readonly order: number;
}

/** Two nodes whose children were merged because they themselves were. */
export interface Parents {
  readonly parents: readonly [number, number];
}

export type Cause<T, L> = Equation<T, L> | Parents | undefined;

/** A state to come back to. */
export interface Snapshot {
  readonly sets: Mark;
  readonly writes: number;
  readonly nodes: number;
  readonly slots: number;
}

export const NONE = -1;
const VARIABLE = -1;
/** The level of constants, and so of ground terms: below any that a variable will reach. */
const GROUND = -(2 ** 30);

/**
 * The terms seen so far, as a graph whose nodes fall into classes of equal ones. A variable or a
 * compound object has one node; each occurrence of a constant has its own. A *slot* is one child
 * position of one node.
 */
export class Graph<T, L, V> implements Classes<T> {
  readonly adapter: Adapter<T, V>;
  readonly sets = new ExplainingUnionFind<Cause<T, L>>();
  readonly trail = new Trail();
  readonly variables = new NodeIndex<V>();
  readonly compounds = new NodeIndex<T>();

  // By node. The columns of numbers may hold leftovers past the last node.
  readonly terms: T[] = [];
  readonly arity: number[] = [];
  readonly firstSlot: number[] = [];

  // By class, at its root.
  /** The node that stands for the class: a variable only if all its members are. */
  readonly head: number[] = [];
  /** Between calls, and with the occurs check on, never above the level of a class that uses it. */
  readonly level: number[] = [];
  /** The ends of the list, linked by `nextUse`, of the slots that hold a member of the class. */
  readonly firstUse: number[] = [];
  readonly lastUse: number[] = [];

  // By slot.
  readonly owner: number[] = [];
  readonly child: number[] = [];
  readonly nextUse: number[] = [];
  #slots = 0;

  constructor(adapter: Adapter<T, V>) {
    this.adapter = adapter;
  }

  /** The node of a term, adding whatever of it is new. */
  add(term: T): number {
    return new Builder(this).run(term);
  }

  isVariable(node: number): boolean {
    return this.arity[node] === VARIABLE;
  }

  headOf(node: number): number {
    return this.head[this.sets.find(node)];
  }

  childOf(node: number, index: number): number {
    return this.child[this.firstSlot[node] + index];
  }

  shallowResolve(term: T): T {
    const key = this.adapter.variableKey(term);
    const node = key === undefined ? undefined : this.variables.get(key);
    if (node === undefined) return term;
    const head = this.headOf(node);
    return head === node ? term : this.terms[head];
  }

  /** Adds a node; a variable has no list of children. */
  make(term: T, children?: readonly number[]): number {
    const node = this.sets.make();
    this.terms.push(term);
    this.arity[node] = children ? children.length : VARIABLE;
    this.firstSlot[node] = this.#slots;
    this.head[node] = node;
    this.firstUse[node] = this.lastUse[node] = NONE;
    let level = children ? GROUND : 0;
    for (const child of children ?? []) {
      const slot = this.#slots++;
      const used = this.sets.find(child);
      this.owner[slot] = node;
      this.child[slot] = child;
      this.nextUse[slot] = NONE;
      this.#appendUses(used, slot, slot);
      level = Math.max(level, this.level[used]);
    }
    this.level[node] = level;
    return node;
  }

  /** Merges the classes of two nodes, which differ. Their children are left to the caller. */
  merge(left: number, right: number, cause: Cause<T, L>): void {
    const { sets, trail, head, level } = this;
    const a = sets.find(left);
    const b = sets.find(right);
    const kept = this.#keepsFirst(a, b) ? a : b;
    const newLevel = this.isVariable(head[kept]) ? Math.min(level[a], level[b]) : level[kept];
    sets.union(left, right, cause);
    const root = sets.find(a);
    const absorbed = root === a ? b : a;
    trail.set(head, root, head[kept]);
    trail.set(level, root, newLevel);
    this.#appendUses(root, this.firstUse[absorbed], this.lastUse[absorbed]);
  }

  snapshot(): Snapshot {
    const sets = this.sets.checkpoint();
    return { sets, writes: this.trail.length, nodes: this.terms.length, slots: this.#slots };
  }

  restore({ sets, writes, nodes, slots }: Snapshot): void {
    this.sets.rollback(sets);
    this.trail.undoTo(writes);
    this.variables.truncate(nodes);
    this.compounds.truncate(nodes);
    while (this.terms.length > nodes) this.terms.pop();
    this.#slots = slots;
  }

  /** Closes a snapshot and keeps the changes. With no other open, nothing can undo them. */
  keep({ sets }: Snapshot, outermost: boolean): void {
    this.sets.commit(sets);
    if (outermost) this.trail.length = 0;
  }

  /** Whether the head of class `a`, and not that of `b`, is to stand for both. */
  #keepsFirst(a: number, b: number): boolean {
    const first = this.head[a];
    const second = this.head[b];
    if (!this.isVariable(first)) return this.isVariable(second) || this.level[a] <= this.level[b];
    return (
      this.isVariable(second) && keepsLeft(this.adapter, this.terms[first], this.terms[second])
    );
  }

  #appendUses(root: number, first: number, last: number): void {
    if (first === NONE) return;
    if (this.firstUse[root] === NONE) this.trail.set(this.firstUse, root, first);
    else this.trail.set(this.nextUse, this.lastUse[root], first);
    this.trail.set(this.lastUse, root, last);
  }
}

class Builder<T, L, V> extends Fold<T, number> {
  readonly #graph: Graph<T, L, V>;

  constructor(graph: Graph<T, L, V>) {
    super(graph.adapter);
    this.#graph = graph;
  }

  protected override known(term: T): number | undefined {
    return this.#graph.compounds.get(term);
  }

  protected leaf(term: T): number {
    const graph = this.#graph;
    const key = graph.adapter.variableKey(term);
    if (key === undefined) return graph.make(term, []);
    let node = graph.variables.get(key);
    if (node === undefined) {
      node = graph.make(term);
      graph.variables.add(key, node);
    }
    return node;
  }

  protected node(term: T, children: number[]): number {
    const node = this.#graph.make(term, children);
    this.#graph.compounds.add(term, node);
    return node;
  }
}
