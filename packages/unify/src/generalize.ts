import type { AdapterOptions, Term, VariableKey } from '@equiv/terms';
import { NONE, Slots, TripleTable } from '@equiv/union-find/kernel';
import { Fold, type Table, type Visitor } from './engine/fold.js';
import type { Trees } from './engine/trees.js';
import { treesFor } from './options.js';
import type { Substitution } from './substitution.js';

/** What {@link generalize} gives. */
export interface Generalization<T = Term, V = VariableKey> {
  /** The most specific term of which both are instances. */
  readonly term: T;
  /** What each fresh variable of `term` stands for in the left term. */
  readonly left: Substitution<T, V>;
  /** What each stands for in the right term. */
  readonly right: Substitution<T, V>;
}

/** Numbers trees, so that equal ones get the same number whether they are shared or not. */
class Shapes<T> implements Visitor<T, number> {
  /** A number for each number with one more child. */
  private readonly numbers = new TripleTable();
  private readonly keys = new Slots<unknown>();

  constructor(private readonly trees: Trees<T>) {}

  variable(_term: T, key: unknown): number {
    return 4 * this.keys.intern(key);
  }

  node(term: T, results = this.trees.childrenOf(term) as readonly number[]): number {
    let shape = 4 * this.keys.intern(this.trees.symbolOf(term)) + 1;
    for (const child of results) shape = 4 * this.pair(shape, child) + 2;
    return shape;
  }

  /** Numbers pairs of numbers, from 0. */
  pair(first: number, second: number): number {
    const { numbers } = this;
    const known = numbers.get(first, second, 0);
    if (known !== NONE) return known;
    numbers.add(first, second, 0, numbers.size);
    return numbers.size - 1;
  }
}

/** Subterms at one place of the two terms. */
interface Pair<T> {
  readonly left: T;
  readonly right: T;
}

/** Results by pair, since a new object stands for a pair each time that it is met. */
class PairTable<T> implements Table<Pair<T>, T> {
  size = 0;
  private readonly rows = new Map<T, Map<T, T>>();

  get({ left, right }: Pair<T>): T | undefined {
    return this.rows.get(left)?.get(right);
  }

  set({ left, right }: Pair<T>, result: T): void {
    this.rows.set(left, (this.rows.get(left) ?? new Map<T, T>()).set(right, result));
    this.size++;
  }
}

/** Two terms as one tree of pairs, whose variables are the pairs that differ at the top. */
class Generalizer<T, V> implements Visitor<Pair<T>, T> {
  readonly left = new Map<V, T>();
  readonly right = new Map<V, T>();
  private readonly shapes: Shapes<T>;
  private readonly numbering: Fold<T, number>;
  /** The fresh variables, by the number of the pair of shapes that each stands for. */
  private readonly variables: (T | undefined)[] = [];

  constructor(private readonly trees: Trees<T, V>) {
    this.shapes = new Shapes(trees);
    this.numbering = new Fold(trees, this.shapes);
  }

  keyOf({ left, right }: Pair<T>): true | undefined {
    const { trees } = this;
    const hasVariable = (trees.keyOf(left) ?? trees.keyOf(right)) !== undefined;
    return left === right || hasVariable || !trees.agree(left, right) || undefined;
  }

  childrenOf({ left, right }: Pair<T>): Pair<T>[] {
    const lefts = this.trees.childrenOf(left);
    const rights = this.trees.childrenOf(right);
    const pairs = new Array<Pair<T>>(lefts.length);
    for (let i = 0; i < lefts.length; i++) pairs[i] = { left: lefts[i], right: rights[i] };
    return pairs;
  }

  variable({ left, right }: Pair<T>): T {
    if (left === right) return left;
    const { trees, numbering, variables } = this;
    const first = numbering.run(left);
    const second = numbering.run(right);
    if (first === second) return left;
    const number = this.shapes.pair(first, second);
    const known = variables[number];
    if (known !== undefined) return known;
    const variable = trees.fresh('generalize');
    const key = trees.keyOf(variable) as V;
    variables[number] = variable;
    this.left.set(key, left);
    this.right.set(key, right);
    return variable;
  }

  node({ left }: Pair<T>, results: T[] | undefined): T {
    const children = this.trees.childrenOf(left);
    for (let i = 0; results !== undefined && i < children.length; i++) {
      if (results[i] !== children[i]) return this.trees.rebuild(left, results);
    }
    return left;
  }

  table(): PairTable<T> {
    return new PairTable();
  }
}

/**
 * The least general generalization, or anti-unifier, of two terms. Wherever they differ in the
 * same way, it has the same fresh variable.
 *
 * Linear in the input and the result. For trees the result is no larger than either; for terms
 * with shared parts it can have a node for each pair of their nodes.
 */
export function generalize<T = Term, V = VariableKey>(
  left: NoInfer<T>,
  right: NoInfer<T>,
  options?: AdapterOptions<T, V>,
): Generalization<T, V> {
  const trees = treesFor('generalize', options, left, right);
  const generalizer = new Generalizer(trees);
  const term = new Fold<Pair<T>, T>(generalizer, generalizer).run({ left, right });
  return { term, left: generalizer.left, right: generalizer.right };
}
