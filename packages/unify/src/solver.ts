import type { Adapter } from '@equiv/terms';
import { UnionFind } from '@equiv/union-find';
import { agree, keepsLeft } from './adapter.js';
import { type Clash, describeCycle, type Occurs } from './failure.js';
import { type Classes, Resolver } from './resolver.js';
import { Table } from './table.js';

/** Two lists of children being made equal, pair by pair. */
interface Frame<T> {
  readonly lefts: readonly T[];
  readonly rights: readonly T[];
  readonly parent: Frame<T> | undefined;
  index: number;
}

/**
 * Merging the classes of compound terms keeps any pair of them from being compared twice, which
 * makes the algorithm near-linear. It starts after this many pairs, so small terms never pay.
 */
const PAIRS_BEFORE_MERGING = 64;

/**
 * Each merge of two classes compares their children. So variables that are bound to one compound
 * with more children than this start in one class; for a narrow one that is not worth a look-up.
 */
const WIDE = 8;

const NO_CLASS = -1;

/** Huet's algorithm for equations that are never taken back. After a clash it is of no more use. */
export class Solver<T, V> implements Classes<T> {
  /** Whether variables are constants, which turns `equate` into a test for equal trees. */
  rigid = false;
  onMerge: ((left: T, right: T) => void) | undefined;

  readonly #adapter: Adapter<T, V>;
  readonly #variables = new Table<V>();
  /** The element of each variable, by its number in the table. */
  readonly #elements: number[] = [];
  #compounds: Map<T, number> | undefined;
  /** At each root, the term that stands for the class: a variable only if all its members are. */
  readonly #heads: T[] = [];
  /** Made at the first union. Until then each element is its own class. */
  #sets: UnionFind | undefined;
  #pairs = 0;
  #frame: Frame<T> | undefined;

  constructor(adapter: Adapter<T, V>) {
    this.#adapter = adapter;
  }

  /** Makes the terms equal as rational trees, from left to right. */
  equate(left: T, right: T): Clash<T> | undefined {
    if (!this.#step(left, right)) return this.#clash(left, right);
    for (let frame = this.#frame; frame; frame = this.#frame) {
      const index = ++frame.index;
      if (index === frame.lefts.length) this.#frame = frame.parent;
      else if (!this.#step(frame.lefts[index], frame.rights[index])) {
        return this.#clash(frame.lefts[index], frame.rights[index]);
      }
    }
    return undefined;
  }

  shallowResolve(term: T): T {
    const key = this.#adapter.variableKey(term);
    const number = key === undefined ? -1 : this.#variables.find(key);
    if (number < 0) return term;
    const head = this.#heads[this.#find(this.#elements[number])];
    return this.#adapter.variableKey(head) === key ? term : head;
  }

  /** The value of each bound variable. Finding them is also the occurs check. */
  solution(rational: boolean): Map<V, T> | Occurs<T> {
    const bindings = new Map<V, T>();
    const resolver = new Resolver(this.#adapter, this, rational);
    const { keys } = this.#variables;
    for (let number = 0; number < keys.length; number++) {
      const head = this.#heads[this.#find(this.#elements[number])];
      if (this.#adapter.variableKey(head) === keys[number]) continue;
      bindings.set(keys[number], resolver.run(head));
      if (resolver.firstCycle) return describeCycle(this.#adapter, resolver.firstCycle);
    }
    return bindings;
  }

  /** Makes the tops of two terms equal, and opens a frame for their children. False on a clash. */
  #step(a: T, b: T): boolean {
    if (a === b) return true;
    const adapter = this.#adapter;
    let keyA = adapter.variableKey(a);
    let keyB = adapter.variableKey(b);
    if (this.rigid && (keyA !== undefined || keyB !== undefined)) return keyA === keyB;
    let classA = keyA === undefined ? NO_CLASS : this.#classOfVariable(keyA, a);
    let classB = keyB === undefined ? NO_CLASS : this.#classOfVariable(keyB, b);
    if (classA === classB && classA !== NO_CLASS) return true;
    const headA = classA === NO_CLASS ? a : this.#heads[classA];
    const headB = classB === NO_CLASS ? b : this.#heads[classB];
    if (headA !== a) keyA = adapter.variableKey(headA);
    if (headB !== b) keyB = adapter.variableKey(headB);

    if (keyB !== undefined && (keyA === undefined || keepsLeft(adapter, headA, headB))) {
      this.#bind(classB, classA, headA);
    } else if (keyA !== undefined) {
      this.#bind(classA, classB, headB);
    } else {
      if (!agree(adapter, headA, headB)) return false;
      const lefts = adapter.children(headA);
      if (lefts.length > 0) {
        this.#pairs += lefts.length;
        if (this.#pairs > PAIRS_BEFORE_MERGING) {
          if (classA === NO_CLASS) classA = this.#classOfCompound(a);
          if (classB === NO_CLASS) classB = this.#classOfCompound(b);
          if (classA === classB) return true;
          this.#merge(classA, classB, headA);
        }
        this.#frame = { lefts, rights: adapter.children(headB), parent: this.#frame, index: -1 };
      }
    }
    this.onMerge?.(a, b);
    return true;
  }

  /** Gives an unbound class a value, which may have a class already. */
  #bind(unbound: number, other: number, value: T): void {
    if (other !== NO_CLASS) {
      this.#merge(unbound, other, value);
    } else if (this.#adapter.children(value).length > WIDE) {
      const shared = this.#classOfCompound(value);
      this.#merge(unbound, shared, this.#heads[shared]);
    } else {
      this.#heads[unbound] = value;
    }
  }

  #classOfVariable(key: V, variable: T): number {
    const number = this.#variables.find(key);
    if (number >= 0) return this.#find(this.#elements[number]);
    this.#variables.add(key);
    this.#elements.push(this.#heads.length);
    return this.#make(variable);
  }

  #classOfCompound(term: T): number {
    this.#compounds ??= new Map();
    const element = this.#compounds.get(term);
    if (element !== undefined) return this.#find(element);
    this.#compounds.set(term, this.#heads.length);
    return this.#make(term);
  }

  #make(term: T): number {
    this.#sets?.make();
    return this.#heads.push(term) - 1;
  }

  #find(element: number): number {
    return this.#sets ? this.#sets.find(element) : element;
  }

  #merge(a: number, b: number, head: T): void {
    this.#sets ??= new UnionFind(this.#heads.length);
    this.#sets.union(a, b);
    this.#heads[this.#sets.find(a)] = head;
  }

  #clash(a: T, b: T): Clash<T> {
    const path: number[] = [];
    for (let frame = this.#frame; frame; frame = frame.parent) path.push(frame.index);
    const left = this.shallowResolve(a);
    return { kind: 'clash', left, right: this.shallowResolve(b), path: path.reverse() };
  }
}
