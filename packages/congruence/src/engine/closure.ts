import { APPLICATION, Classes, PAIR, SHADOWED, USES } from './classes.js';
import { Disequalities, LEFT, REASON, RIGHT, type Watcher } from './disequalities.js';
import { IntList } from './int-list.js';
import { Paths } from './paths.js';
import { NONE, TripleTable } from './triple-table.js';

/** The reason of a merge of two applications whose arguments are equal. */
export const CONGRUENCE = -1;

/** The symbol of the inner nodes that hold all but the last argument of a wide application. */
const TUPLE = -1;

/** How a {@link Closure} reports. */
export interface ClosureOptions {
  /** Hears of watched pairs. With a watcher, merging stops at a conflict, which must be popped. */
  readonly watcher?: Watcher | undefined;
  /** Told the leaders of each two classes that merge. It must not change the closure. */
  readonly onMerge?: ((kept: number, absorbed: number) => void) | undefined;
}

/**
 * Congruence closure on integers, for building solvers: it checks no argument. Symbols, reasons
 * and labels are the caller's non-negative 31-bit integers.
 *
 * Every node has at most two children, so refiling one takes constant time whatever the arity:
 * `f(a, b, c)` is `f` over the tuple `(a, b)` and `c`. Tuples only ever equal tuples.
 */
export class Closure {
  /** Finds why two nodes are equal. */
  readonly paths: Paths;
  private readonly classes = new Classes();
  private readonly disequalities: Disequalities;
  /** The symbol and children of each node, which is the number of its entry. */
  private readonly nodes = new TripleTable();
  /** Pairs of applications found congruent and not yet merged. */
  private readonly pending = new IntList();
  /** For each open scope, the number of nodes and the conflict before it. */
  private readonly scopes = new IntList();
  private readonly stopsAtConflict: boolean;
  private readonly onMerge: ClosureOptions['onMerge'];

  constructor({ watcher, onMerge }: ClosureOptions = {}) {
    this.disequalities = new Disequalities(this.classes, watcher);
    this.paths = new Paths(this.classes.sets);
    this.stopsAtConflict = watcher !== undefined;
    this.onMerge = onMerge;
  }

  /** The number of nodes. */
  get size(): number {
    return this.nodes.size;
  }

  /** The first disequality whose sides became equal, or `NONE`. */
  get conflict(): number {
    return this.disequalities.violated;
  }

  /** The node for a symbol applied to nodes. The same symbol and arguments give the same node. */
  add(symbol: number, args: readonly number[]): number {
    const last = args.length - 1;
    if (last < 1) return this.node(symbol, last === 0 ? args[0] : NONE, NONE);
    let front = args[0];
    for (let i = 1; i < last; i++) front = this.node(TUPLE, front, args[i]);
    return this.node(symbol, front, args[last]);
  }

  /** The symbol of a node; negative for a tuple. */
  symbol(node: number): number {
    return this.nodes.key(node, 0);
  }

  /** Child 0 or 1 of a node, or `NONE`. Child 0 may be a tuple. */
  child(node: number, index: number): number {
    return this.nodes.key(node, 1 + index);
  }

  /** The arguments that a node was added with. */
  args(node: number): number[] {
    const args: number[] = [];
    let front = node;
    do {
      if (this.child(front, 1) !== NONE) args.push(this.child(front, 1));
      front = this.child(front, 0);
    } while (front !== NONE && this.symbol(front) === TUPLE);
    if (front !== NONE) args.push(front);
    return args.reverse();
  }

  /** The member that stands for a node's class, until the next merge or `pop`. */
  find(node: number): number {
    return this.classes.leader(node);
  }

  /** Whether two nodes are in one class. */
  equal(left: number, right: number): boolean {
    return this.classes.sets.connected(left, right);
  }

  /** Another member of the class; following these visits every member and comes back. */
  nextMember(node: number): number {
    return this.classes.nextMember(node);
  }

  /** Makes two nodes equal, with all that follows by congruence. */
  merge(left: number, right: number, reason: number): void {
    this.join(left, right, reason);
    this.close();
  }

  /** Makes it a conflict for two nodes to be equal. */
  separate(left: number, right: number, reason: number): void {
    this.disequalities.separate(left, right, reason);
  }

  /** Makes it a conflict for any two of the nodes to be equal. */
  separateAll(nodes: ArrayLike<number>, reason: number): void {
    this.disequalities.separateAll(nodes, reason);
  }

  /**
   * Has the watcher told when two nodes become equal, and when `separate` keeps their classes
   * apart. Of the groups of `separateAll`, only the first that each class joined is looked at.
   */
  watch(left: number, right: number, label: number): void {
    this.disequalities.watch(left, right, label);
  }

  /** One side of a disequality. */
  leftOf(disequality: number): number {
    return this.classes.records.items[disequality + LEFT];
  }

  /** The other side of a disequality. */
  rightOf(disequality: number): number {
    return this.classes.records.items[disequality + RIGHT];
  }

  /** The reason that a disequality was given. */
  reasonOf(disequality: number): number {
    return this.classes.records.items[disequality + REASON];
  }

  /** Opens a scope. */
  push(): void {
    this.scopes.push(this.nodes.size);
    this.scopes.push(this.conflict);
    this.classes.push();
  }

  /** Undoes everything since the matching `push`, new nodes and watches included. */
  pop(): void {
    this.disequalities.violated = this.scopes.pop();
    this.nodes.truncate(this.scopes.pop());
    this.classes.pop();
  }

  private node(symbol: number, left: number, right: number): number {
    const known = this.nodes.get(symbol, left, right);
    if (known !== NONE) return known;
    const { classes } = this;
    const node = classes.make();
    this.nodes.add(symbol, left, right, node);
    if (left === NONE) return node;
    if (this.fileApplication(node)) {
      classes.addUse(classes.leader(left), (node << 2) | APPLICATION);
      if (right !== NONE) classes.addUse(classes.leader(right), (node << 2) | APPLICATION);
    }
    this.close();
    return node;
  }

  /** Files an application under its signature. Returns whether the signature was new. */
  private fileApplication(node: number): boolean {
    const { classes, nodes } = this;
    if (classes.get(node, SHADOWED) === 1) return false;
    const symbol = nodes.key(node, 0);
    const first = classes.leader(nodes.key(node, 1));
    const right = nodes.key(node, 2);
    const second = right === NONE ? NONE : classes.leader(right);
    const other = classes.signatures.get(symbol, first, second);
    if (other === NONE) {
      classes.signatures.add(symbol, first, second, node);
      return true;
    }
    if (other !== node) {
      classes.set(node, SHADOWED, 1);
      this.pending.push(other);
      this.pending.push(node);
    }
    return false;
  }

  /** Merges pending applications, oldest first, which keeps explanations shallow. */
  private close(): void {
    const { pending } = this;
    for (let next = 0; next < pending.length; next += 2) {
      if (this.stopsAtConflict && this.conflict !== NONE) break;
      this.join(pending.items[next], pending.items[next + 1], CONGRUENCE);
    }
    pending.length = 0;
  }

  /** Joins two classes, and refiles the uses of the lighter: each use moves O(log n) times. */
  private join(left: number, right: number, reason: number): void {
    const { classes, disequalities } = this;
    const first = classes.leader(left);
    const second = classes.leader(right);
    if (first === second) return;
    const kept = classes.join(left, right, reason, first, second);
    const absorbed = kept === first ? second : first;
    this.onMerge?.(kept, absorbed);
    const { records } = classes;
    for (let cell = classes.get(absorbed, USES); cell !== NONE; cell = records.items[cell + 1]) {
      const use = records.items[cell];
      const kind = use & 3;
      let filed: boolean;
      if (kind === PAIR) filed = disequalities.filePair(use >> 2);
      else if (kind === APPLICATION) filed = this.fileApplication(use >> 2);
      else filed = disequalities.fileMembership(use >> 2, kept);
      if (filed) classes.moveUse(kept, use);
    }
  }
}
