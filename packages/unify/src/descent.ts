import type { Adapter } from '@equiv/terms';
import { BacktrackingSets, Interner, IntList } from '@equiv/union-find/kernel';
import { same } from './adapter.js';
import type { Cause } from './blame/cause.js';
import { STRIDE } from './fold.js';

/** Two lists of terms that are being made equal, pair by pair. */
export interface Frame<T, L> {
  readonly lefts: readonly T[];
  readonly rights: readonly T[];
  readonly parent: Frame<T, L> | undefined;
  readonly cause: Cause<T, L> | undefined;
  index: number;
}

/** Classes of compound objects that were found equal, so that they need not be compared again. */
export class EqualCompounds<T> {
  private readonly compounds = new Interner<T>();
  private readonly sets = new BacktrackingSets();
  /** For each link, the root that it absorbed, and how many compounds there were before. */
  private readonly links = new IntList();

  get size(): number {
    return this.links.length;
  }

  /** Joins the classes of two objects that differ, and tells whether they were apart. */
  union(left: T, right: T): boolean {
    const { compounds, sets, links } = this;
    const before = compounds.keys.length;
    const a = sets.find(compounds.intern(left));
    const b = sets.find(compounds.intern(right));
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
export abstract class Descent<T, L, V> {
  equal: EqualCompounds<T> | undefined = undefined;
  protected readonly adapter: Adapter<T, V>;
  protected frame: Frame<T, L> | undefined = undefined;
  /** The steps that each noted pair buys, and those that are left. */
  protected stride = STRIDE;
  protected steps = STRIDE;

  constructor(adapter: Adapter<T, V>) {
    this.adapter = adapter;
  }

  /** Deals with the tops of two terms, and may `open` them. False ends the walk. */
  protected abstract step(left: T, right: T, cause: Cause<T, L> | undefined): boolean;

  /** Whether every step succeeds. If not, `frame` is left where one failed. */
  walk(left: T, right: T, cause?: Cause<T, L>): boolean {
    if (!this.step(left, right, cause)) return false;
    for (let frame = this.frame; frame !== undefined; frame = this.frame) {
      const index = ++frame.index;
      if (index === frame.lefts.length) this.frame = frame.parent;
      else if (!this.step(frame.lefts[index], frame.rights[index], frame.cause)) return false;
    }
    return true;
  }

  /** Whether two terms that are no variables agree at the top. If so, their children come next. */
  protected open(left: T, right: T, cause: Cause<T, L> | undefined): boolean {
    const { adapter } = this;
    if (!same(adapter.symbol(left), adapter.symbol(right))) return false;
    const lefts = adapter.children(left);
    const rights = adapter.children(right);
    if (lefts.length !== rights.length) return false;
    if (lefts.length === 0) return true;
    this.steps -= lefts.length;
    if (this.steps < 0) {
      const isNew = this.note(left, right);
      if (!isNew) this.stride = 0;
      this.steps = this.stride;
      if (!isNew) return true;
    }
    this.frame = { lefts, rights, parent: this.frame, cause, index: -1 };
    return true;
  }

  /** Notes that two compounds are being compared, and tells whether that is news. */
  protected note(left: T, right: T): boolean {
    this.equal ??= new EqualCompounds();
    return this.equal.union(left, right);
  }
}
