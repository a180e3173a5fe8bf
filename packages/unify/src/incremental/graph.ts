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
/** Terms are added by recursion down to this depth, and below it by a `Builder`. */
const SHALLOW = 32;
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

  /** For the occurs check's searches, downward and upward: a class's index among those reached. */
  readonly visits: readonly number[][] = [[], []];

  // By slot.
  readonly owner: number[] = [];
  readonly child: number[] = [];
  readonly nextUse: number[] = [];
  #slots = 0;
  /** Nodes and slots from these on are newer than every open snapshot, so writes need no trail. */
  #oldNodes = 0;
  #oldSlots = 0;
  /** Whether `add` has met a node from before the last snapshot. */
  metOld = false;
  /** In `add`: the nodes of the children that have been added and whose parents have not. */
  readonly #waiting: number[] = [];

  constructor(adapter: Adapter<T, V>) {
    this.adapter = adapter;
  }

  /** The node of a term, adding whatever of it is new. */
  add(term: T): number {
    return this.#add(term, 0, 0);
  }

  /** The node of a variable or of a new constant. */
  addLeaf(term: T, key: V | undefined): number {
    if (key === undefined) return this.make(term, this.#waiting, 0, 0);
    const known = this.#seen(this.variables.get(key));
    if (known !== undefined) return known;
    const node = this.make(term, this.#waiting, 0, VARIABLE);
    this.variables.add(key, node);
    return node;
  }

  /** The node of a compound object, if it has one. */
  nodeOf(term: T): number | undefined {
    return this.#seen(this.compounds.get(term));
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

  /** Adds a node whose children are `arity` of `nodes`, from `start` on. */
  make(term: T, nodes: readonly number[], start: number, arity: number): number {
    const node = this.sets.make();
    this.terms.push(term);
    if (arity > 0) this.compounds.add(term, node);
    this.arity[node] = arity;
    this.firstSlot[node] = this.#slots;
    this.head[node] = node;
    if (node === this.visits[0].length) for (const column of this.visits) column.push(0);
    this.firstUse[node] = this.lastUse[node] = NONE;
    let level = arity === VARIABLE ? 0 : GROUND;
    for (let i = 0; i < arity; i++) {
      const child = nodes[start + i];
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
    const isOld = root < this.#oldNodes;
    trail.set(head, root, head[kept], isOld);
    trail.set(level, root, newLevel, isOld);
    this.#appendUses(root, this.firstUse[absorbed], this.lastUse[absorbed]);
  }

  snapshot(): Snapshot {
    const sets = this.sets.checkpoint();
    this.#oldNodes = this.terms.length;
    this.#oldSlots = this.#slots;
    this.metOld = false;
    return { sets, writes: this.trail.length, nodes: this.terms.length, slots: this.#slots };
  }

  restore({ sets, writes, nodes, slots }: Snapshot): void {
    this.sets.rollback(sets);
    this.trail.undoTo(writes);
    this.variables.truncate(nodes);
    this.compounds.truncate(nodes);
    while (this.terms.length > nodes) this.terms.pop();
    this.#slots = slots;
    this.#oldNodes = nodes;
    this.#oldSlots = slots;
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
    const { trail, lastUse } = this;
    const isOld = root < this.#oldNodes;
    const end = lastUse[root];
    if (end === NONE) trail.set(this.firstUse, root, first, isOld);
    else trail.set(this.nextUse, end, first, end < this.#oldSlots);
    trail.set(lastUse, root, last, isOld);
  }

  #add(term: T, depth: number, start: number): number {
    const key = this.adapter.variableKey(term);
    const children = key === undefined ? this.adapter.children(term) : undefined;
    if (!children || children.length === 0) return this.addLeaf(term, key);
    if (depth === SHALLOW) return new Builder(this).run(term);
    const known = this.nodeOf(term);
    if (known !== undefined) return known;
    const waiting = this.#waiting;
    for (let i = 0; i < children.length; i++) {
      if (start + i === waiting.length) waiting.push(NONE);
      waiting[start + i] = this.#add(children[i], depth + 1, start + i);
    }
    return this.make(term, waiting, start, children.length);
  }

  #seen(node: number | undefined): number | undefined {
    if (node !== undefined && node < this.#oldNodes) this.metOld = true;
    return node;
  }
}

class Builder<T, L, V> extends Fold<T, number> {
  readonly #graph: Graph<T, L, V>;

  constructor(graph: Graph<T, L, V>) {
    super(graph.adapter);
    this.#graph = graph;
  }

  protected override known(term: T): number | undefined {
    return this.#graph.nodeOf(term);
  }

  protected leaf(term: T): number {
    return this.#graph.addLeaf(term, this.#graph.adapter.variableKey(term));
  }

  protected node(term: T, children: number[]): number {
    return this.#graph.make(term, children, 0, children.length);
  }
}
