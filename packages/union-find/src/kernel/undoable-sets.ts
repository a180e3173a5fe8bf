import {
  above,
  $checkpoint as checkpointForest,
  $commit as commitForest,
  $createStore as createForest,
  type Store as Forest,
  find as findInForest,
  make as makeInForest,
  $rollback as rollbackForest,
  union as unionInForest,
  why,
} from '../../generated/explaining.js';
import {
  $checkpoint,
  $commit,
  $createStore,
  $rollback,
  find,
  make,
  type Store,
  union,
} from '../../generated/undoable.js';
import { IntList } from './int-list.js';
import type { Mark } from './marks.js';

interface Scope {
  /** The rules' own mark. */
  mark: Mark;
  readonly size: number;
  readonly joins: number;
}

/**
 * Sets of the elements `0..size-1`, with scopes that are named by depth, like those of `Cells`. It
 * runs the undoable rules or, with a proof forest, the explaining ones, which choose the same roots.
 * Nothing is checked.
 */
export class UndoableSets {
  size: number;
  /** How many unions have joined two sets. They are numbered in order. */
  joins: number;
  /** Just one of these two exists. */
  private store: Store | undefined;
  private forest: Forest | undefined;
  /** The two elements and the reason of each union, unless there are never to be proofs. */
  private readonly unions: IntList | undefined;
  private readonly scopes: Scope[] = [];

  /** @param proofs when to keep a proof forest; `later` is from the first call of `explain` */
  constructor(proofs: 'never' | 'later' | 'now') {
    // Set here and not above: V8 then expects them to change, and keeps its code when they do.
    this.size = 0;
    this.joins = 0;
    this.store = proofs === 'now' ? undefined : $createStore(0);
    this.forest = proofs === 'now' ? createForest(0) : undefined;
    this.unions = proofs === 'never' ? undefined : new IntList(96);
  }

  make(): number {
    if (this.store !== undefined) make(this.store, this.size);
    else makeInForest(this.forest as Forest, this.size);
    return this.size++;
  }

  find(x: number): number {
    const { store } = this;
    return store !== undefined ? find(store, x) : findInForest(this.forest as Forest, x);
  }

  /** Joins two sets that are apart. The larger one's root stays, and on a tie that of `x`. */
  union(x: number, y: number, reason: number): void {
    const { store, unions } = this;
    if (store !== undefined) union(store, x, y);
    else unionInForest(this.forest as Forest, x, y, this.joins);
    this.joins++;
    if (unions === undefined) return;
    const at = unions.extend(3);
    unions.items[at] = x;
    unions.items[at + 1] = y;
    unions.items[at + 2] = reason;
  }

  /** Makes the proof forest if there is none, by repeating every union in its scope. */
  explain(): void {
    if (this.forest) return;
    const forest = createForest(0);
    const { items } = this.unions as IntList;
    let made = 0;
    let joined = 0;
    const catchUp = ({ size, joins }: Omit<Scope, 'mark'>): void => {
      while (made < size) makeInForest(forest, made++);
      for (; joined < joins; joined++) {
        unionInForest(forest, items[3 * joined], items[3 * joined + 1], joined);
      }
    };
    for (const scope of this.scopes) {
      catchUp(scope);
      scope.mark = checkpointForest(forest);
    }
    catchUp(this);
    this.store = undefined;
    this.forest = forest;
  }

  /** The neighbour of `x` towards the root of its tree in the proof forest, or `NONE` at that root. */
  proofParent(x: number): number {
    return above(this.forest as Forest, x);
  }

  /** The reason of the union between `x` and its `proofParent`. */
  proofReason(x: number): number {
    return (this.unions as IntList).items[3 * why(this.forest as Forest, x) + 2];
  }

  open(): void {
    const { store, size, joins } = this;
    const mark = store ? $checkpoint(store) : checkpointForest(this.forest as Forest);
    this.scopes.push({ mark, size, joins });
  }

  rollback(depth: number): void {
    const { mark, size, joins } = this.close(depth);
    if (this.store) $rollback(this.store, mark);
    else rollbackForest(this.forest as Forest, mark);
    this.size = size;
    this.joins = joins;
    if (this.unions) this.unions.length = 3 * joins;
  }

  commit(depth: number): void {
    const { mark } = this.close(depth);
    if (this.store) $commit(this.store, mark);
    else commitForest(this.forest as Forest, mark);
  }

  private close(depth: number): Scope {
    while (this.scopes.length > depth + 1) this.scopes.pop();
    return this.scopes.pop() as Scope;
  }
}
