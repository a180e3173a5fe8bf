import type { Adapter } from '@equiv/terms';
import { BacktrackingSets, Interner, IntList, NONE } from '@equiv/union-find/kernel';
import { same } from './adapter.js';
import { SHALLOW, STRIDE } from './fold.js';
import type { Cause } from './history.js';

/** Two lists of terms that are being made equal pair by pair, where the call stack is no longer used. */
export interface Frame<T> {
  readonly lefts: readonly T[];
  readonly rights: readonly T[];
  readonly cause: Cause;
  /** The hook that gave the pairs, if they are not the children of two terms. */
  readonly hook: string | undefined;
  index: number;
}

/** What a step gives: whether it succeeded or, if it is not `SHALLOW`, pairs that it has left to do. */
export type Step<T> = boolean | Frame<T>;

/** How deep the pairs of one hook may lie within those of others. */
const MOST_NESTED = 100_000;

/** A wider compound always goes by its object, or each variable that is bound to it would read it again. */
const NARROW = 8;

/** Classes of compound objects that were found equal, so that they need not be compared again. */
export class EqualCompounds<T> {
  private readonly compounds = new Interner<T>();
  private readonly sets = new BacktrackingSets();
  /** For each link, the root that it absorbed, and how many compounds there were before. */
  private readonly links = new IntList();

  get size(): number {
    return this.links.length;
  }

  /**
   * Joins the classes of two objects that differ, and tells whether they were apart. One that comes
   * with the root of a class that is bound to it goes by that root, which spares a look-up.
   */
  union(left: T, right: T, leftRoot: number, rightRoot: number): boolean {
    const { compounds, sets, links } = this;
    const before = compounds.keys.length;
    const a = sets.find(leftRoot === NONE ? 2 * compounds.intern(left) + 1 : 2 * leftRoot);
    const b = sets.find(rightRoot === NONE ? 2 * compounds.intern(right) + 1 : 2 * rightRoot);
    if (a === b) return false;
    links.push(before);
    links.push(sets.link(a, b) === a ? b : a);
    return true;
  }

  /** Goes back to an earlier `size`. */
  truncate(size: number): void {
    const { links } = this;
    while (links.length > size) {
      this.sets.cut(links.pop());
      this.compounds.truncate(links.pop());
    }
  }
}

/**
 * Walks two terms side by side, from left to right and to any depth.
 *
 * As in Huet's algorithm, compounds that are compared become one class, so that shared and cyclic
 * terms take near-linear time. Only one pair in `STRIDE` steps is noted, until a pair is met again
 * and shows that there is sharing. So small terms pay nothing for it, and large trees little.
 */
export abstract class Descent<T, V> {
  equal: EqualCompounds<T> | undefined = undefined;
  protected readonly adapter: Adapter<T, V>;
  /** After a failure, the child positions that lead to it, or to the hook that did, innermost first. */
  protected path: number[] | undefined = undefined;
  /** The steps that each noted pair buys, and those that are left. */
  protected stride = STRIDE;
  protected steps = STRIDE;

  constructor(adapter: Adapter<T, V>) {
    this.adapter = adapter;
  }

  /** Deals with the tops of two terms, and may `open` them. */
  protected abstract step(left: T, right: T, cause: Cause, depth: number): Step<T>;

  /** Whether every step succeeds. */
  walk(left: T, right: T, cause: Cause = NONE): boolean {
    return this.step(left, right, cause, 0) === true;
  }

  /** Compares the tops of two terms that are no variables, and goes on to their children. */
  protected open(
    left: T,
    right: T,
    cause: Cause,
    depth: number,
    leftRoot = NONE,
    rightRoot = NONE,
  ): Step<T> {
    const { adapter } = this;
    if (!same(adapter.symbol(left), adapter.symbol(right)))
      return this.clash(left, right, cause, depth);
    const lefts = adapter.children(left);
    const rights = adapter.children(right);
    if (lefts.length !== rights.length) return this.clash(left, right, cause, depth);
    if (lefts.length === 0) return true;
    this.steps -= lefts.length;
    if (this.steps < 0) {
      const isNew =
        lefts.length > NARROW
          ? this.note(left, right, cause, NONE, NONE)
          : this.note(left, right, cause, leftRoot, rightRoot);
      if (!isNew) this.stride = 0;
      // Two roots cost next to nothing to note.
      this.steps = leftRoot === NONE || rightRoot === NONE ? this.stride : 0;
      if (!isNew) return true;
    }
    return this.descend(lefts, rights, cause, depth, undefined);
  }

  protected clash(_left: T, _right: T, _cause: Cause, _depth: number): Step<T> {
    return false;
  }

  /** Takes a step for each pair of two lists. */
  protected descend(
    lefts: readonly T[],
    rights: readonly T[],
    cause: Cause,
    depth: number,
    hook: string | undefined,
  ): Step<T> {
    if (depth >= SHALLOW) {
      const frame = { lefts, rights, cause, hook, index: -1 };
      return depth > SHALLOW ? frame : this.walkDeep(frame);
    }
    for (let i = 0; i < lefts.length; i++) {
      if (!this.step(lefts[i], rights[i], cause, depth + 1)) return this.unwind(i, hook);
    }
    return true;
  }

  /** Notes that two compounds are being compared, and tells whether that is news. */
  protected note(left: T, right: T, _cause: Cause, leftRoot: number, rightRoot: number): boolean {
    this.equal ??= new EqualCompounds();
    return this.equal.union(left, right, leftRoot, rightRoot);
  }

  private walkDeep(first: Frame<T>): boolean {
    const frames = [first];
    let hooks = first.hook ? 1 : 0;
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      const index = ++frame.index;
      if (index === frame.lefts.length) {
        if (frames.pop()?.hook) hooks--;
        continue;
      }
      const step = this.step(frame.lefts[index], frame.rights[index], frame.cause, SHALLOW + 1);
      if (step === true) continue;
      if (step === false) {
        for (const outer of frames.reverse()) this.unwind(outer.index, outer.hook);
        return false;
      }
      if (step.hook && ++hooks > MOST_NESTED) {
        throw new RangeError(
          `${step.hook} does not end: its pairs have led to further pairs ${MOST_NESTED} times over`,
        );
      }
      frames.push(step);
    }
    return true;
  }

  private unwind(index: number, hook: string | undefined): false {
    if (hook === undefined) this.path?.push(index);
    else this.path?.splice(0);
    return false;
  }
}
