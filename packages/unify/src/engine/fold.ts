import type { Trees } from './trees.js';

/** What a {@link Fold} makes of each kind of term. No result may be `undefined`. */
export interface Visitor<T, R> {
  /** The result for a variable, or else what `Fold.enter` gives. */
  variable(term: T, key: unknown, within: Frame<T, R> | undefined): R | undefined;
  /** The result for a variable that the fold has entered, from the result of what was there. */
  leave?(term: T, result: R, number: number, isMarked: boolean): R;
  /**
   * The result for any other term. The results of its children are `undefined` if each is the
   * child itself.
   */
  node(term: T, results: R[] | undefined): R;
  /** A table for the results that are remembered, if terms are not to be known by identity. */
  table?(): Table<T, R>;
}

/** What a fold needs of a `Map`. */
export interface Table<T, R> {
  readonly size: number;
  get(term: T): R | undefined;
  set(term: T, result: R): unknown;
}

/** A term that is being worked on. */
export interface Frame<T, R> {
  readonly term: T;
  /** None for a variable. */
  readonly children: readonly T[] | undefined;
  readonly parent: Frame<T, R> | undefined;
  /** The fold's `unsaved` and `marks` before it came here. */
  readonly unsaved: number;
  readonly marks: number;
  /** The child that is being worked on or, for a variable, the number given to `enter`. */
  index: number;
  results: R[] | undefined;
}

/** Remembering a term costs as much as several steps, so it is done once in this many. */
export const STRIDE = 64;

/**
 * Computes a result for each subterm from those of its children, at any depth, and in time linear
 * in the distinct subterms, however many terms it is run on. It remembers a result only where that
 * would save `STRIDE` steps, until one is asked for again, and from then on every result.
 */
export class Fold<T, R> {
  /** The children that were looked at. */
  work = 0;
  /** A visitor adds to this to *mark* the term at hand, and so every term around it. */
  marks = 0;
  private readonly trees: Pick<Trees<T>, 'keyOf' | 'childrenOf'>;
  private readonly visitor: Visitor<T, R>;
  private known: Table<T, R> | undefined = undefined;
  /** The remembered terms that were marked. */
  private marked: Set<T> | undefined = undefined;
  /** The part of `work` that lies under no remembered term. */
  private unsaved = 0;
  private stride = STRIDE;
  /** What `enter` was last given. */
  inner: T | undefined = undefined;
  number = 0;

  constructor(trees: Pick<Trees<T>, 'keyOf' | 'childrenOf'>, visitor: Visitor<T, R>) {
    this.trees = trees;
    this.visitor = visitor;
  }

  /** How many results are remembered. */
  get size(): number {
    return this.known?.size ?? 0;
  }

  forget(): void {
    this.known = this.marked = this.inner = undefined;
    this.stride = STRIDE;
    this.work = this.unsaved = this.marks = 0;
  }

  /** For `Visitor.variable`: has the fold go into a term in the variable's place. */
  enter(term: T, number: number): undefined {
    this.inner = term;
    this.number = number;
  }

  run(root: T): R {
    const { trees, visitor } = this;
    let frame: Frame<T, R> | undefined;
    let depth = 0;
    let deepest = 1024;
    for (let term = root; ; ) {
      const key = trees.keyOf(term);
      const children = key === undefined ? trees.childrenOf(term) : undefined;
      let result: R | undefined;
      if (children === undefined) result = visitor.variable(term, key, frame);
      else if (children.length === 0) result = visitor.node(term, undefined);
      else if (this.known !== undefined) result = this.recall(term);

      if (result === undefined) {
        const { unsaved, marks } = this;
        const index = children ? 0 : this.number;
        frame = { term, children, parent: frame, unsaved, marks, index, results: undefined };
        if (++depth === deepest) {
          this.checkFinite(frame);
          deepest *= 2;
        }
        term = children === undefined ? (this.inner as T) : children[0];
        continue;
      }
      for (; ; frame = frame.parent, depth--) {
        if (frame === undefined) return result;
        if (frame.children !== undefined && put(frame, frame.children, result)) break;
        result = this.finish(frame, result);
      }
      term = (frame.children as readonly T[])[frame.index];
    }
  }

  private recall(term: T): R | undefined {
    const result = this.known?.get(term);
    if (result === undefined) return undefined;
    this.stride = 0;
    if (this.marked?.has(term)) this.marks++;
    return result;
  }

  private finish(frame: Frame<T, R>, last: R): R {
    const { term, children } = frame;
    const visitor = this.visitor as Required<Visitor<T, R>>;
    if (!children) return visitor.leave(term, last, frame.index, this.marks > frame.marks);
    const result = visitor.node(term, frame.results);
    this.work += children.length;
    this.unsaved += children.length;
    if (this.unsaved - frame.unsaved >= this.stride) this.remember(frame, result);
    return result;
  }

  private remember({ term, unsaved, marks }: Frame<T, R>, result: R): void {
    this.known ??= this.table();
    this.known.set(term, result);
    if (this.marks > marks) this.marked = (this.marked ?? new Set<T>()).add(term);
    this.unsaved = unsaved;
  }

  private table(): Table<T, R> {
    return this.visitor.table?.() ?? new Map<T, R>();
  }

  /** Refuses a term that lies within itself, with no variable between. */
  private checkFinite(frame: Frame<T, R>): void {
    const innermost = this.table();
    innermost.set(frame.term, true as R);
    for (let outer = frame.parent; outer?.children; outer = outer.parent) {
      if (innermost.get(outer.term) === undefined) continue;
      throw new TypeError('unify: a term contains itself; write a cycle as an equation, X = f(X)');
    }
  }
}

/**
 * Notes a child's result, in a list that is made when the first one differs from its child, and
 * tells whether another child follows.
 */
function put<T, R>(frame: Frame<T, R>, children: readonly unknown[], result: R): boolean {
  if (result !== children[frame.index]) {
    frame.results ??= children.slice() as R[];
    frame.results[frame.index] = result;
  }
  return ++frame.index < children.length;
}
