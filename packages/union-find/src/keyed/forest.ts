import * as full from '../../generated/disjoint-sets.js';
import * as plain from '../../generated/union-find.js';

/** Where a forest stood when a mark was opened. */
export interface ForestMark {
  readonly rules: full.Mark;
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
  #plain: plain.Store | undefined;
  #full: full.Store | undefined;
  /** The number of slots. */
  length: number;
  /** How many sets have a member. */
  setCount: number;

  constructor(length: number) {
    this.#plain = plain.$createStore(length);
    this.length = length;
    this.setCount = length;
  }

  /** Adds a slot in a set of its own. */
  make(): void {
    if (this.#plain) plain.make(this.#plain, this.length);
    else full.make(this.#upgraded(), this.length);
    this.length++;
    this.setCount++;
  }

  /** The root of the slot's tree, whose own key may have been deleted. */
  root(slot: number): number {
    return this.#plain ? plain.find(this.#plain, slot) : full.find(this.#upgraded(), slot);
  }

  /** The member that represents a root's set. */
  leader(root: number): number {
    return this.#plain ? root : full.leader(this.#upgraded(), root);
  }

  size(root: number): number {
    return this.#plain ? plain.size(this.#plain, root) : full.size(this.#upgraded(), root);
  }

  /** Joins the sets of two different roots. The larger set's leader stays, or else that of `a`. */
  link(a: number, b: number): void {
    if (this.#plain) plain.link(this.#plain, a, b);
    else full.link(this.#upgraded(), a, b);
    this.setCount--;
  }

  /** Joins the sets of two slots, and tells whether they were apart. */
  union(x: number, y: number): boolean {
    const a = this.root(x);
    const b = this.root(y);
    if (a !== b) this.link(a, b);
    return a !== b;
  }

  remove(member: number, root: number): void {
    full.leave(this.#upgraded(), member, root);
    if (this.size(root) === 0) this.setCount--;
  }

  /** The next member of a slot's set, in a ring. */
  after(slot: number): number {
    return full.after(this.#upgraded(), slot);
  }

  checkpoint(): ForestMark {
    const { length, setCount } = this;
    return { rules: full.$checkpoint(this.#upgraded()), length, setCount };
  }

  rollback({ rules, length, setCount }: ForestMark): void {
    full.$rollback(this.#upgraded(), rules);
    this.length = length;
    this.setCount = setCount;
  }

  commit({ rules }: ForestMark): void {
    full.$commit(this.#upgraded(), rules);
  }

  #upgraded(): full.Store {
    return this.#full ?? this.#upgrade();
  }

  #upgrade(): full.Store {
    const store = full.$createStore(this.length);
    for (let slot = 0; slot < this.length; slot++) full.make(store, slot);
    for (let slot = 0; slot < this.length; slot++) {
      const root = this.root(slot);
      if (root !== slot) full.link(store, root, slot);
    }
    this.#plain = undefined;
    this.#full = store;
    return store;
  }
}
