import type { Adapter } from '@equiv/terms';

/** What a {@link Fold} makes of each kind of term. No result may be `undefined`. */
export interface Visitor<T, R> {
  /** The result for a variable, or `undefined` to have the fold go into `inside()` in its place. */
  variable(term: T, key: unknown): R | undefined;
  /** The term that `variable` last asked to go into. */
  inside?(): T;
  /** The result for a variable that the fold went into, from the result of what was there. */
  leave?(term: T, result: R): R;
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

/** What a fold needs of an adapter. */
export type Trees<T> = Pick<Adapter<T>, 'variableKey' | 'children'>;

/** A term that is being worked on, where the call stack is no longer used. */
interface Frame<T, R> {
  readonly term: T;
  /** None for a variable. */
  readonly children: readonly T[] | undefined;
  readonly parent: Frame<T, R> | undefined;
  /** The fold's `work` before it came here. */
  readonly work: number;
  /** How far it is below the nearest variable. */
  readonly depth: number;
  /** Its ancestor at the last depth that was a power of two, which a loop of objects meets again. */
  readonly anchor: T | undefined;
  index: number;
  results: R[] | undefined;
}

/** Recursion is quicker than a stack of frames, and is used down to this depth. */
export const SHALLOW = 100;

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
  private readonly adapter: Trees<T>;
  private readonly visitor: Visitor<T, R>;
  private known: Table<T, R> | undefined = undefined;
  /** The part of `work` that lies under remembered terms. */
  private saved = 0;
  private stride = STRIDE;

  constructor(adapter: Trees<T>, visitor: Visitor<T, R>) {
    this.adapter = adapter;
    this.visitor = visitor;
  }

  /** How many results are remembered. */
  get size(): number {
    return this.known?.size ?? 0;
  }

  forget(): void {
    this.known = undefined;
    this.stride = STRIDE;
    this.work = this.saved = 0;
  }

  run(term: T, depth = 0): R {
    const { adapter, visitor } = this;
    const key = adapter.variableKey(term);
    if (key !== undefined) return visitor.variable(term, key) ?? this.runInside(term, depth);
    const children = adapter.children(term);
    return children.length === 0
      ? visitor.node(term, undefined)
      : this.runOver(term, children, depth);
  }

  private runInside(variable: T, depth: number): R {
    return this.leave(variable, this.run(this.inside(), depth + 1));
  }

  private runOver(term: T, children: readonly T[], depth: number): R {
    if (depth >= SHALLOW) return this.runDeep(term);
    const known = this.recall(term);
    if (known !== undefined) return known;
    const work = this.work - this.saved;
    let results: R[] | undefined;
    let result: R | undefined;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if (i === 0 || child !== children[i - 1]) result = this.run(child, depth + 1);
      results = put(results, children, i, result as R);
    }
    return this.finish(term, children, results, work);
  }

  private runDeep(root: T): R {
    const { adapter, visitor } = this;
    let frame: Frame<T, R> | undefined;
    for (let term = root; ; ) {
      const key = adapter.variableKey(term);
      const children = key === undefined ? adapter.children(term) : undefined;
      let result: R | undefined;
      if (!children) result = visitor.variable(term, key);
      else result = children.length === 0 ? visitor.node(term, undefined) : this.recall(term);
      if (result === undefined) {
        frame = open(term, children, frame, this.work - this.saved);
        term = children ? children[0] : this.inside();
        continue;
      }
      for (; frame; frame = frame.parent) {
        if (!frame.children) {
          result = this.leave(frame.term, result);
          continue;
        }
        frame.results = put(frame.results, frame.children, frame.index++, result);
        if (frame.index < frame.children.length) break;
        result = this.finish(frame.term, frame.children, frame.results, frame.work);
      }
      if (!frame?.children) return result;
      term = frame.children[frame.index];
    }
  }

  private inside(): T {
    return (this.visitor as Required<Visitor<T, R>>).inside();
  }

  private leave(term: T, result: R): R {
    return (this.visitor as Required<Visitor<T, R>>).leave(term, result);
  }

  private recall(term: T): R | undefined {
    const result = this.known?.get(term);
    if (result !== undefined) this.stride = 0;
    return result;
  }

  private finish(term: T, children: readonly T[], results: R[] | undefined, work: number): R {
    const result = this.visitor.node(term, results);
    this.work += children.length;
    const unsaved = this.work - this.saved - work;
    if (unsaved >= this.stride) {
      this.known ??= this.visitor.table?.() ?? new Map<T, R>();
      this.known.set(term, result);
      this.saved += unsaved;
    }
    return result;
  }
}

/** Notes a child's result, in a list that is made when the first one differs from its child. */
function put<R>(
  results: R[] | undefined,
  children: readonly unknown[],
  index: number,
  result: R,
): R[] | undefined {
  if (result === children[index]) return results;
  const copy = results ?? (children.slice() as R[]);
  copy[index] = result;
  return copy;
}

function open<T, R>(
  term: T,
  children: readonly T[] | undefined,
  parent: Frame<T, R> | undefined,
  work: number,
): Frame<T, R> {
  if (children && term === parent?.anchor) {
    throw new TypeError('unify: a term contains itself; write a cycle as an equation, X = f(X)');
  }
  const depth = children ? (parent?.depth ?? 0) + 1 : 0;
  const anchor = (depth & (depth - 1)) === 0 ? term : parent?.anchor;
  return { term, children, parent, work, depth, anchor, index: 0, results: undefined };
}

/** Replaces the variables for which `replace` gives a term, and keeps the parts that have none. */
export function replacer<T, V>(
  adapter: Adapter<T, V>,
  replace: (key: V, variable: T) => T | undefined,
): Fold<T, T> {
  return new Fold(adapter, new Replacer(adapter, replace));
}

/** A visitor that makes terms of terms. */
export abstract class Rebuilder<T> implements Visitor<T, T> {
  protected readonly adapter: Adapter<T>;

  constructor(adapter: Adapter<T>) {
    this.adapter = adapter;
  }

  abstract variable(term: T, key: unknown): T | undefined;

  node(term: T, results: T[] | undefined): T {
    return results === undefined ? term : this.adapter.rebuild(term, results);
  }
}

class Replacer<T, V> extends Rebuilder<T> {
  private readonly replace: (key: V, variable: T) => T | undefined;

  constructor(adapter: Adapter<T, V>, replace: (key: V, variable: T) => T | undefined) {
    super(adapter);
    this.replace = replace;
  }

  variable(term: T, key: V): T {
    return this.replace(key, term) ?? term;
  }
}
