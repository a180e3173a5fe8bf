import {
  $checkpoint,
  $commit,
  $createStore,
  $rollback,
  after,
  find,
  get,
  link,
  make,
  put,
  type Store,
  size,
} from '../generated/disjoint-sets.js';
import { UndoablePartition } from './marks.js';

const UNDO = { $checkpoint, $rollback, $commit };

/** The forest behind `DisjointSets`. Its elements are the indexes of keys, so none needs checking. */
export class IndexedSets<V> extends UndoablePartition {
  readonly #store: Store;

  constructor() {
    const store = $createStore(0);
    super(store, UNDO);
    this.#store = store;
  }

  make(): number {
    make(this.#store, this.made);
    return this.made++;
  }

  find(x: number): number {
    return find(this.#store, x);
  }

  connected(x: number, y: number): boolean {
    return this.find(x) === this.find(y);
  }

  setSize(x: number): number {
    return size(this.#store, this.find(x));
  }

  /** Joins the sets of two different roots, and gives the one that stays. */
  link(a: number, b: number): number {
    const root = link(this.#store, a, b);
    this.joins++;
    return root;
  }

  /** Joins two sets without regard to their values, and tells whether they were apart. */
  union(x: number, y: number): boolean {
    const a = this.find(x);
    const b = this.find(y);
    if (a !== b) this.link(a, b);
    return a !== b;
  }

  members(x: number): number[] {
    const members = [x];
    for (let at = after(this.#store, x); at !== x; at = after(this.#store, at)) members.push(at);
    return members;
  }

  get(root: number): V {
    return get(this.#store, root) as V;
  }

  put(root: number, value: V | undefined): void {
    put(this.#store, root, value);
  }
}
