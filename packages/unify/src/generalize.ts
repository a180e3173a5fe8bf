import type { Adapter, AdapterOptions, Term, VariableKey } from '@equiv/terms';
import { Interner, NONE, TripleTable } from '@equiv/union-find/kernel';
import { clashes, freshVariable, withChildren } from './engine/adapter.js';
import { Fold, replacer, type Table, type Trees, type Visitor } from './engine/fold.js';
import { adapterFor } from './options.js';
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
  /** A number for each leaf, and for each number with one more child. */
  private readonly numbers = new TripleTable();
  private readonly keys = new Interner<unknown>(8);

  constructor(private readonly adapter: Adapter<T>) {}

  variable(_term: T, key: unknown): number {
    return this.number(NONE, this.keys.intern(key), 0);
  }

  node(term: T, results = this.adapter.children(term) as readonly number[]): number {
    let shape = this.number(NONE, this.keys.intern(this.adapter.symbol(term)), 1);
    for (const child of results) shape = this.number(shape, child, 0);
    return shape;
  }

  number(first: number, second: number, third: number): number {
    const { numbers } = this;
    const known = numbers.get(first, second, third);
    if (known !== NONE) return known;
    numbers.add(first, second, third, numbers.size);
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
class Generalizer<T, V> implements Trees<Pair<T>>, Visitor<Pair<T>, T> {
  readonly left = new Map<V, T>();
  readonly right = new Map<V, T>();
  private readonly shapes: Shapes<T>;
  private readonly numbering: Fold<T, number>;
  /** The fresh variables, by the number of the pair of shapes that each stands for. */
  private readonly variables = new Map<number, T>();

  constructor(private readonly adapter: Adapter<T, V>) {
    this.shapes = new Shapes(adapter);
    this.numbering = new Fold(adapter, this.shapes);
  }

  variableKey({ left, right }: Pair<T>): true | undefined {
    const { adapter } = this;
    const hasVariable = (adapter.variableKey(left) ?? adapter.variableKey(right)) !== undefined;
    return left === right || hasVariable || clashes(adapter, left, right) || undefined;
  }

  children({ left, right }: Pair<T>): Pair<T>[] {
    const rights = this.adapter.children(right);
    return this.adapter.children(left).map((child, i) => ({ left: child, right: rights[i] }));
  }

  variable({ left, right }: Pair<T>): T {
    if (left === right) return left;
    const { adapter, numbering, variables } = this;
    const first = numbering.run(left);
    const second = numbering.run(right);
    if (first === second) return left;
    const number = this.shapes.number(first, second, 1);
    const known = variables.get(number);
    if (known !== undefined) return known;
    const variable = freshVariable('generalize', adapter);
    variables.set(number, variable);
    this.left.set(adapter.variableKey(variable) as V, left);
    this.right.set(adapter.variableKey(variable) as V, right);
    return variable;
  }

  node({ left }: Pair<T>, results: T[] | undefined): T {
    return results ? withChildren(this.adapter, left, results) : left;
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
  const adapter = adapterFor('generalize', options, left, right);
  // This refuses a term that contains itself, which has no end of new pairs.
  replacer(adapter, () => undefined).run(left);
  const generalizer = new Generalizer(adapter);
  const term = new Fold<Pair<T>, T>(generalizer, generalizer).run({ left, right });
  return { term, left: generalizer.left, right: generalizer.right };
}
