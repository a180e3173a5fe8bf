import { UnionFind } from '@equiv/union-find';
import { type Adapter, agree, keepsLeft, same } from './adapter.js';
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

  constructor(adapter: Adapter<T, V>) {
    this.#adapter = adapter;
  }

  /** Makes the terms equal as rational trees, from left to right. */
  equate(left: T, right: T): Clash<T> | undefined {
    const adapter = this.#adapter;
    let frame: Frame<T> | undefined;
    for (let a = left, b = right; ; ) {
      if (a !== b) {
        const classA = this.#classOf(a);
        const classB = this.#classOf(b);
        if (classA !== classB || classA === NO_CLASS) {
          const headA = classA === NO_CLASS ? a : this.#heads[classA];
          const headB = classB === NO_CLASS ? b : this.#heads[classB];
          const keyA = adapter.variableKey(headA);
          const keyB = adapter.variableKey(headB);
          if (keyA === undefined && keyB === undefined) {
            if (!agree(adapter, headA, headB)) return clash(headA, headB, frame);
            const lefts = adapter.children(headA);
            if (lefts.length > 0) {
              if (this.#pairs > PAIRS_BEFORE_MERGING) this.#merge(classA, classB, headA);
              this.#pairs += lefts.length;
              frame = { lefts, rights: adapter.children(headB), parent: frame, index: -1 };
            }
          } else if (this.rigid) {
            if (!same(keyA, keyB)) return clash(a, b, frame);
          } else {
            const keepA =
              keyA === undefined || (keyB !== undefined && keepsLeft(adapter, headA, headB));
            this.#merge(classA, classB, keepA ? headA : headB);
          }
          this.onMerge?.(a, b);
        }
      }
      while (frame && ++frame.index === frame.lefts.length) frame = frame.parent;
      if (!frame) return undefined;
      a = frame.lefts[frame.index];
      b = frame.rights[frame.index];
    }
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

  #classOf(term: T): number {
    const key = this.#adapter.variableKey(term);
    if (key !== undefined) {
      if (this.rigid) return NO_CLASS;
      const number = this.#variables.find(key);
      if (number >= 0) return this.#find(this.#elements[number]);
      const element = this.#make(term);
      this.#elements[this.#variables.add(key)] = element;
      return element;
    }
    if (this.#pairs <= PAIRS_BEFORE_MERGING || this.#adapter.children(term).length === 0) {
      return NO_CLASS;
    }
    this.#compounds ??= new Map();
    const known = this.#compounds.get(term);
    if (known !== undefined) return this.#find(known);
    const element = this.#make(term);
    this.#compounds.set(term, element);
    return element;
  }

  #make(term: T): number {
    this.#sets?.make();
    return this.#heads.push(term) - 1;
  }

  #find(element: number): number {
    return this.#sets ? this.#sets.find(element) : element;
  }

  /** At least one of the two is a class. */
  #merge(a: number, b: number, head: T): void {
    if (a === NO_CLASS || b === NO_CLASS) {
      this.#heads[Math.max(a, b)] = head;
      return;
    }
    this.#sets ??= new UnionFind(this.#heads.length);
    this.#sets.union(a, b);
    this.#heads[this.#sets.find(a)] = head;
  }
}

function clash<T>(left: T, right: T, innermost: Frame<T> | undefined): Clash<T> {
  const path: number[] = [];
  for (let frame = innermost; frame; frame = frame.parent) path.push(frame.index);
  return { kind: 'clash', left, right, path: path.reverse() };
}
