import { folder, Interner, longer, NO_INTS, NONE } from '@equiv/union-find/kernel';
import type { Closure } from '../engine/closure.js';
import type { Syntax } from './syntax.js';

/** A tree of up to this many nodes is simply walked. In a larger one, shared parts are looked for. */
const SMALL = 64;

/** A symbol is the number of its key, shifted by this, and its kind. */
const KIND_BITS = 2;

/** Translates between trees and the nodes of a closure. */
export class TermBank<T> {
  private readonly keys = new Interner<unknown>();
  /** By node, once there is one: the tree that stands for it. The closure's tuples have none. */
  private readonly trees: (T | undefined)[] = [];
  /** By symbol: the node of its constant. Undoing leaves them, so each is checked when it is read. */
  private constants = NO_INTS;
  /** Until a term has over two arguments, an id is checked without fetching its node. */
  private hasTuples = false;

  constructor(
    private readonly closure: Closure,
    readonly syntax: Syntax<T>,
  ) {}

  /** The number of keys, for `truncate`. */
  get keyCount(): number {
    return this.keys.keys.length;
  }

  has(id: number): boolean {
    return id >= 0 && id < this.closure.size && (id | 0) === id && !this.isTuple(id);
  }

  private isTuple(node: number): boolean {
    return this.hasTuples && this.closure.symbol(node) < 0;
  }

  checkId(caller: string, id: number): void {
    if (typeof id !== 'number') throw new TypeError(`${caller}: expected the id of a term`);
    if (!this.has(id)) throw new RangeError(`${caller}: no term has the id ${id}`);
  }

  /** The tree of a node. It is built when first asked for, and shares its parts with the others. */
  tree(root: number): T {
    const { trees, closure } = this;
    if (root < trees.length && trees[root] !== undefined) return trees[root];
    while (trees.length <= root) trees.push(undefined);
    return folder<number, T>(
      (node) => (trees[node] === undefined ? closure.args(node) : []),
      (node, args) => {
        trees[node] ??= this.rebuild(node, args);
        return trees[node];
      },
    )(root);
  }

  /** A tree with the symbol of a node, and other children. */
  rebuild(node: number, children: T[]): T {
    const symbol = this.closure.symbol(node);
    const key = this.keys.keys[symbol >> KIND_BITS];
    return this.syntax.build(symbol % (1 << KIND_BITS), key, this.trees[node], children);
  }

  /** The node of one input. */
  node(caller: string, input: unknown): number {
    return this.isNode(caller, input) ? input : this.addAll(caller, [input])[0];
  }

  /** The node of each input. Nothing is added unless all are valid. */
  nodes(caller: string, inputs: readonly unknown[]): readonly number[] {
    for (let i = 0; i < inputs.length; i++) {
      if (!this.isNode(caller, inputs[i])) return this.addAll(caller, inputs);
    }
    return inputs as readonly number[];
  }

  private isNode(caller: string, input: unknown): input is number {
    const { syntax } = this;
    return typeof input === 'number' && syntax.isId(syntax.read(caller, input)) && this.has(input);
  }

  private addAll(caller: string, inputs: readonly unknown[]): number[] {
    const { syntax } = this;
    const roots: (T | number)[] = [];
    let room = SMALL * inputs.length;
    for (let i = 0; i < inputs.length; i++) {
      const root = syntax.read(caller, inputs[i]);
      if (syntax.isId(root)) this.checkId(caller, root);
      else if (room >= 0) room = this.measure(caller, root, room, SMALL);
      roots.push(root);
    }
    if (room < 0) {
      const check = this.folder(caller, () => NONE);
      for (const root of roots) if (!syntax.isId(root)) check(root);
    }
    const addLarge =
      room < 0 ? this.folder(caller, (tree, args) => this.add(tree, args)) : undefined;
    for (let i = 0; i < roots.length; i++) {
      const root = roots[i];
      if (!syntax.isId(root)) roots[i] = addLarge ? addLarge(root) : this.addSmall(caller, root);
    }
    return roots as number[];
  }

  /** The node of an input, or `NONE` if it has none. */
  lookup(caller: string, input: unknown): number {
    const root = this.syntax.read(caller, input);
    if (this.syntax.isId(root)) return this.has(root) ? root : NONE;
    return this.folder(caller, (tree, args) => this.find(tree, args))(root);
  }

  /** The node that applies a symbol to nodes. `tree` is an example of it, if there is one. */
  intern(kind: number, key: unknown, args: readonly number[], tree?: T): number {
    const { trees } = this;
    const { size } = this.closure;
    if (args.length > 2) this.hasTuples = true;
    const symbol = (this.keys.intern(key) << KIND_BITS) + kind;
    const node = args.length > 0 ? this.closure.add(symbol, args) : this.addConstant(symbol);
    const sample = node < size || tree === undefined ? undefined : this.syntax.sample(tree);
    if (sample === undefined) return node;
    while (trees.length < node) trees.push(undefined);
    trees.push(sample);
    return node;
  }

  /** Forgets what the closure has just popped. */
  truncate(keyCount: number): void {
    while (this.trees.length > this.closure.size) this.trees.pop();
    this.keys.truncate(keyCount);
  }

  private constant(symbol: number): number {
    const { closure, constants } = this;
    const node = symbol < constants.length ? constants[symbol] : closure.size;
    const stands = node < closure.size && closure.symbol(node) === symbol;
    return stands && closure.child(node, 0) === NONE ? node : NONE;
  }

  private addConstant(symbol: number): number {
    const known = this.constant(symbol);
    if (known !== NONE) return known;
    if (symbol >= this.constants.length) this.constants = longer(this.constants, symbol + SMALL);
    this.constants[symbol] = this.closure.fresh(symbol);
    return this.constants[symbol];
  }

  /** Checks a tree, and takes its size from `room`. Negative if it is too large or too deep. */
  private measure(caller: string, tree: T, room: number, depth: number): number {
    const children = this.syntax.children(caller, tree);
    let left = depth > 0 ? room - 1 : -1;
    for (let i = 0; i < children.length && left >= 0; i++) {
      left = this.measure(caller, children[i], left, depth - 1);
    }
    return left;
  }

  private addSmall(caller: string, tree: T): number {
    const children = this.syntax.children(caller, tree);
    const args = new Array<number>(children.length);
    for (let i = 0; i < args.length; i++) args[i] = this.addSmall(caller, children[i]);
    return this.add(tree, args);
  }

  private add(tree: T, args: readonly number[]): number {
    return this.intern(this.syntax.kind(tree), this.syntax.key(tree), args, tree);
  }

  private find(tree: T, args: readonly number[]): number {
    const number = this.keys.find(this.syntax.key(tree));
    if (number === NONE || args.includes(NONE)) return NONE;
    const symbol = (number << KIND_BITS) + this.syntax.kind(tree);
    return args.length > 0 ? this.closure.lookup(symbol, args) : this.constant(symbol);
  }

  private folder(
    caller: string,
    combine: (tree: T, args: number[]) => number,
  ): (root: T) => number {
    return folder(
      (tree) => this.syntax.children(caller, tree),
      combine,
      () => new TypeError(`${caller}: a term contains itself`),
    );
  }
}
