import { NONE, Slots } from '@equiv/union-find/kernel';
import type { Occurs } from '../failure.js';
import type { Bindings } from './bindings.js';
import type { EqualCompounds } from './equal-compounds.js';
import type { Frame } from './fold.js';
import type { Cause } from './history.js';
import { Rewriter } from './rewriter.js';

/** A variable that lies within its own term, and why. */
export interface Cycle<T> {
  readonly reason: Occurs<T>;
  readonly cause: Cause;
}

/**
 * Replaces bound variables by their terms, all the way down, and remembers that until a change.
 * A variable whose value is infinite stays in place, and marks the terms around it.
 */
export class Resolver<T, V> extends Rewriter<T, V> {
  private readonly bindings: Bindings<T, V>;
  /** Numbers the roots of the classes that the fold has entered. */
  private readonly roots = new Slots<number>();
  /**
   * Two cells for each of those: what takes the place of its variables, unless they stay or the
   * fold is inside, and its resolved term.
   */
  private readonly results: (T | undefined)[] = [];
  /** What is known to be equal, and so is resolved once. */
  private equal: EqualCompounds<T> | undefined = undefined;
  /** The version of the bindings that the results are for. */
  private version: number;
  private onRead: ((slot: number) => void) | undefined = undefined;
  /** While it only looks for a cycle, and builds nothing: the first that it has found. */
  private search: { found: Cycle<T> | undefined } | undefined = undefined;

  constructor(bindings: Bindings<T, V>) {
    super(bindings.trees);
    this.bindings = bindings;
    this.version = bindings.version;
  }

  /** Whether it has met a variable whose value is infinite. */
  get isCyclic(): boolean {
    return this.fold.marks > 0;
  }

  /**
   * A variable whose value is infinite is replaced only at the top, which keeps this finite.
   * @param onRead is told of every variable met that has a slot
   */
  resolve(term: T, onRead?: (slot: number) => void): T {
    const { bindings, fold } = this;
    const { version } = bindings;
    // Terms that are only passing through must not pile up.
    const isFull = fold.size > 2 * bindings.size + 1024;
    if (this.version !== version || isFull || onRead) this.forget();
    this.version = NONE;
    this.onRead = onRead;
    const result = this.run(term);
    this.onRead = undefined;
    this.version = version;
    return this.isCyclic ? this.unfold(result) : result;
  }

  /**
   * The value of each bound variable, in the order in which they were met.
   * @param finite whether to give up at the first cycle
   * @param equal only if it is finite, and `forget` comes before any other call
   */
  solution(finite = false, equal?: EqualCompounds<T>): Map<V, T> {
    const { bindings } = this;
    const solution = new Map<V, T>();
    if (this.version !== bindings.version) this.forget();
    this.version = NONE;
    this.equal = equal;
    for (let slot = 0; slot < bindings.size; slot++) {
      const variable = bindings.variable(slot);
      let value = this.visit(variable, slot, undefined) ?? this.runInside(variable);
      if (this.isCyclic) {
        if (finite) break;
        value = this.unfold(value);
      }
      if (value !== variable) solution.set(bindings.trees.keyOf(variable) as V, value);
    }
    this.version = bindings.version;
    return solution;
  }

  /** A cycle below the newest binding that has one, of those from this event on. */
  cycleSince(first: number): Cycle<T> | undefined {
    const { bindings } = this;
    const search = { found: undefined };
    this.forget();
    this.version = NONE;
    this.search = search;
    for (let event = bindings.events - 1; event >= first && !search.found; event--) {
      this.fold.run(bindings.variable(bindings.slotAt(event)));
    }
    return search.found;
  }

  /** Lets go of what is remembered. */
  forget(): void {
    const { roots, results } = this;
    for (let i = 0; i < 2 * roots.size; i++) results[i] = undefined;
    roots.truncate(0);
    this.fold.forget();
    this.search = this.onRead = this.equal = undefined;
  }

  variable(variable: T, key: V, within?: Frame<T, T>): T | undefined {
    const slot = this.bindings.slotOf(key);
    if (slot === NONE) return variable;
    this.onRead?.(slot);
    return this.visit(variable, slot, within);
  }

  override leave(variable: T, result: T, number: number, isMarked: boolean): T {
    this.results[2 * number + 1] = result;
    if (isMarked) return variable;
    this.results[2 * number] = result;
    return result;
  }

  override node(term: T, results: T[] | undefined): T {
    return this.search ? term : super.node(term, results);
  }

  /** Follows a `visit` from outside the fold into the term that it has entered. */
  private runInside(variable: T): T {
    const { inner, number, marks } = this.fold;
    const result = this.run(inner as T);
    return this.leave(variable, result, number, this.fold.marks > marks);
  }

  private visit(variable: T, slot: number, within: Frame<T, T> | undefined): T | undefined {
    const { bindings, roots, results } = this;
    const root = bindings.sets.find(slot);
    const term = bindings.term(root);
    if (term === undefined) return bindings.leaderOf(variable, slot, root);
    if (bindings.trees.childrenOf(term).length === 0) return term;
    const key = this.equal === undefined ? root : this.equal.classOfRoot(root);
    const number = roots.find(key);
    if (number === NONE) {
      results[2 * roots.size] = undefined;
      results[2 * roots.size + 1] = undefined;
      return this.fold.enter(term, roots.add(key));
    }
    const result = results[2 * number];
    if (result !== undefined) return result;
    this.fold.marks++;
    if (within && this.search) this.search.found ??= this.describe(variable, number, within);
    return variable;
  }

  /** The resolved term of a variable that was left in place. Other results stay as they are. */
  private unfold(result: T): T {
    const { bindings } = this;
    const slot = bindings.find(result);
    const number = slot === NONE ? NONE : this.roots.find(bindings.sets.find(slot));
    return number === NONE ? result : (this.results[2 * number + 1] as T);
  }

  /** Tells how a variable came to be met inside the class of this number, which is its own. */
  private describe(variable: T, number: number, within: Frame<T, T>): Cycle<T> {
    const { bindings } = this;
    const path: number[] = [];
    let term = variable;
    let cause = bindings.read(bindings.find(variable), NONE);
    for (let frame = within; ; frame = frame.parent as Frame<T, T>) {
      const { term: outer, children, index } = frame;
      if (children) {
        const isSame = children[index] === term;
        term = isSame ? outer : bindings.trees.rebuild(outer, children.with(index, term));
        path.push(index);
      } else if (index === number) {
        return { reason: { kind: 'occurs', variable, term, path: path.reverse() }, cause };
      } else {
        cause = bindings.read(bindings.find(outer), cause);
      }
    }
  }
}
