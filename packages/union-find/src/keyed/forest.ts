// The rules are imported by name, since V8 is slow to read a namespace.
import {
  $checkpoint,
  $commit,
  $rollback,
  after,
  $createStore as createFull,
  type Store as FullStore,
  find,
  leader,
  leave,
  link,
  type Mark,
  make,
  size,
  union,
} from '../../generated/disjoint-sets.js';
import {
  $createStore as createPlain,
  find as findPlain,
  link as linkPlain,
  make as makePlain,
  type Store as PlainStore,
  size as sizePlain,
  union as unionPlain,
} from '../../generated/keyed.js';

/** The plain rules start with this many elements, which cost nothing, and grow by as many. */
const FIRST = 32;

/** Where a forest stood when a mark was opened. */
export interface ForestMark {
  readonly rules: Mark;
  readonly length: number;
  readonly setCount: number;
}

/**
 * The sets behind `DisjointSets`. Their members are the slots of keys, so none needs checking.
 *
 * It starts on the plain rules, and moves for good to those with rings and undo when it is first
 * asked to list a set, remove a member or open a mark. Every root stays a root.
 */
export class Forest {
  /** One of the two is there. */
  private plain: PlainStore | undefined;
  private full: FullStore | undefined;
  /** The number of elements in the store, which may run ahead of the slots. */
  private made: number;
  /** The number of slots. */
  length: number;
  /** How many sets have a member. */
  setCount: number;

  constructor(length: number) {
    this.made = Math.max(length, FIRST);
    this.plain = createPlain(this.made);
    this.full = undefined;
    this.length = length;
    this.setCount = length;
  }

  /** Adds slots, each in a set of its own. */
  growTo(length: number): void {
    if (length > this.made) this.make(length);
    this.setCount += length - this.length;
    this.length = length;
  }

  /** The root of the slot's tree, whose own key may have been deleted. */
  root(slot: number): number {
    return this.plain ? findPlain(this.plain, slot) : find(this.upgraded(), slot);
  }

  /** The member that represents a slot's set. */
  representative(slot: number): number {
    if (this.plain) return findPlain(this.plain, slot);
    return leader(this.upgraded(), this.root(slot));
  }

  size(root: number): number {
    return this.plain ? sizePlain(this.plain, root) : size(this.upgraded(), root);
  }

  /** Joins two different roots, and gives the one that stays. So does the larger set's leader, or that of `a`. */
  link(a: number, b: number): number {
    this.setCount--;
    if (!this.plain) return link(this.upgraded(), a, b);
    linkPlain(this.plain, a, b);
    return findPlain(this.plain, a);
  }

  /** Joins the sets of two slots, and tells whether they were apart. */
  union(x: number, y: number): boolean {
    const joined = this.plain ? unionPlain(this.plain, x, y) : union(this.upgraded(), x, y);
    this.setCount -= joined;
    return joined === 1;
  }

  remove(member: number, root: number): void {
    leave(this.upgraded(), member, root);
    if (this.size(root) === 0) this.setCount--;
  }

  /** The next member of a slot's set, in a ring. */
  after(slot: number): number {
    return after(this.upgraded(), slot);
  }

  checkpoint(): ForestMark {
    const { length, setCount } = this;
    return { rules: $checkpoint(this.upgraded()), length, setCount };
  }

  rollback({ rules, length, setCount }: ForestMark): void {
    $rollback(this.upgraded(), rules);
    this.made = length;
    this.length = length;
    this.setCount = setCount;
  }

  commit({ rules }: ForestMark): void {
    $commit(this.upgraded(), rules);
  }

  private make(length: number): void {
    const { plain } = this;
    if (plain) for (const end = length + FIRST; this.made < end; ) makePlain(plain, this.made++);
    else while (this.made < length) make(this.upgraded(), this.made++);
  }

  private upgraded(): FullStore {
    return this.full ?? this.upgrade();
  }

  private upgrade(): FullStore {
    const store = createFull(this.length);
    for (let slot = 0; slot < this.length; slot++) make(store, slot);
    for (let slot = 0; slot < this.length; slot++) {
      const root = this.root(slot);
      if (root !== slot) link(store, root, slot);
    }
    this.made = this.length;
    this.plain = undefined;
    this.full = store;
    return store;
  }
}
