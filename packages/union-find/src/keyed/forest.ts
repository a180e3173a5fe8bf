import {
  $checkpoint,
  $commit,
  $createStore,
  $rollback,
  after,
  find,
  get,
  leader,
  leave,
  link,
  make,
  note,
  put,
  type Store,
  size,
} from '../../generated/disjoint-sets.js';
import type { Mark } from '../marks.js';

/** The sets behind `DisjointSets`. Their members are the slots of keys, so none needs checking. */
export class Forest<V> {
  readonly #store: Store;
  /** How many sets have a member. */
  setCount = 0;
  /** `setCount` at each open mark, by depth. */
  readonly #setCounts: number[] = [];

  constructor(capacity = 0) {
    this.#store = $createStore(capacity);
  }

  make(slot: number): void {
    make(this.#store, slot);
    this.setCount++;
  }

  /** The root of the slot's tree, whose own key may have been deleted. */
  root(slot: number): number {
    return find(this.#store, slot);
  }

  /** The member that represents a root's set. */
  leader(root: number): number {
    return leader(this.#store, root);
  }

  appoint(root: number, member: number): void {
    note(this.#store, root, this.size(root), member);
  }

  size(root: number): number {
    return size(this.#store, root);
  }

  /** Joins the sets of two different roots, and gives the root that stays. */
  link(a: number, b: number): number {
    this.setCount--;
    return link(this.#store, a, b);
  }

  /** Joins two sets without regard to their values, and tells whether they were apart. */
  union(x: number, y: number): boolean {
    const a = this.root(x);
    const b = this.root(y);
    if (a !== b) this.link(a, b);
    return a !== b;
  }

  remove(member: number, root: number): void {
    leave(this.#store, member, root);
    if (this.size(root) === 0) this.setCount--;
  }

  members(slot: number): number[] {
    const store = this.#store;
    const members = [slot];
    for (let at = after(store, slot); at !== slot; at = after(store, at)) members.push(at);
    return members;
  }

  get(root: number): V {
    return get(this.#store, root) as V;
  }

  put(root: number, value: V | undefined): void {
    put(this.#store, root, value);
  }

  checkpoint(): Mark {
    const mark = $checkpoint(this.#store);
    this.#setCounts[mark.depth] = this.setCount;
    return mark;
  }

  rollback(mark: Mark): void {
    $rollback(this.#store, mark);
    this.setCount = this.#setCounts[mark.depth];
  }

  commit(mark: Mark): void {
    $commit(this.#store, mark);
  }
}
