import type { Adapter } from '@equiv/terms';
import { UnionFind } from '@equiv/union-find';
import { keepsLeft, same } from './adapter.js';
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

/** Values of up to this many compounds in all are resolved by plain recursion, with no tables. */
const FEW_COMPOUNDS = 48;

/** The union-find starts with this many elements, which costs no more than one. */
const FIRST_ELEMENTS = 16;

const NO_CLASS = -1;

/** Huet's algorithm for equations that are never taken back. After a clash it is of no more use. */
export class Solver<T, V> implements Classes<T> {
  /** Whether variables are constants, which turns `equate` into a test for equal trees. */
  rigid = false;
  onMerge: ((left: T, right: T) => void) | undefined;

  private readonly adapter: Adapter<T, V>;
  private readonly variables = new Table<V>();
  /** The element of each variable, by its number in the table. */
  private readonly elements: number[] = [];
  private compounds: Map<T, number> | undefined;
  /** At each root, the term that stands for the class: a variable only if all its members are. */
  private readonly heads: T[] = [];
  /** Made at the first union. Until then each element is its own class. */
  private sets: UnionFind | undefined;
  private pairs = 0;
  /** How many more compounds `resolveFew` may visit. */
  private allowance = 0;
  /** Each compound that `resolveFew` has rebuilt, and then its value. */
  private rebuilt: T[] | undefined;
  private frame: Frame<T> | undefined;

  constructor(adapter: Adapter<T, V>) {
    this.adapter = adapter;
  }

  /** Makes the terms equal as rational trees, from left to right. */
  equate(left: T, right: T): Clash<T> | undefined {
    if (!this.step(left, right)) return this.clash(left, right);
    for (let frame = this.frame; frame; frame = this.frame) {
      const index = ++frame.index;
      if (index === frame.lefts.length) this.frame = frame.parent;
      else if (!this.step(frame.lefts[index], frame.rights[index])) {
        return this.clash(frame.lefts[index], frame.rights[index]);
      }
    }
    return undefined;
  }

  shallowResolve(term: T): T {
    const key = this.adapter.variableKey(term);
    const number = key === undefined ? -1 : this.variables.find(key);
    if (number < 0) return term;
    const head = this.heads[this.find(this.elements[number])];
    return this.adapter.variableKey(head) === key ? term : head;
  }

  /** The value of each bound variable. Finding them is also the occurs check. */
  solution(rational: boolean): Map<V, T> | Occurs<T> {
    const bindings = new Map<V, T>();
    let resolver: Resolver<T> | undefined;
    this.allowance = FEW_COMPOUNDS;
    this.rebuilt = undefined;
    const { keys } = this.variables;
    for (let number = 0; number < keys.length; number++) {
      const head = this.heads[this.find(this.elements[number])];
      if (this.adapter.variableKey(head) === keys[number]) continue;
      const value = this.allowance > 0 ? this.resolveFew(head) : undefined;
      if (value === undefined) resolver ??= new Resolver(this.adapter, this, rational);
      bindings.set(keys[number], value ?? (resolver as Resolver<T>).run(head));
      if (resolver?.firstCycle) return describeCycle(this.adapter, resolver.firstCycle);
    }
    return bindings;
  }

  /** The value of a class's head, or `undefined` once the allowance is spent, as by any cycle. */
  private resolveFew(head: T): T | undefined {
    const adapter = this.adapter;
    if (adapter.variableKey(head) !== undefined) return head;
    const children = adapter.children(head);
    if (children.length === 0) return head;
    const rebuilt = this.rebuilt;
    for (let at = 0; rebuilt && at < rebuilt.length; at += 2) {
      if (rebuilt[at] === head) return rebuilt[at + 1];
    }
    this.allowance -= children.length > WIDE ? children.length : 1;
    if (this.allowance <= 0) return undefined;
    let resolved: T[] | undefined;
    for (let i = 0; i < children.length; i++) {
      const child = this.resolveFew(this.shallowResolve(children[i]));
      if (child === undefined) return undefined;
      if (child === children[i]) continue;
      resolved ??= children.slice();
      resolved[i] = child;
    }
    if (!resolved) return head;
    const value = adapter.rebuild(head, resolved);
    if (this.rebuilt) this.rebuilt.push(head, value);
    else this.rebuilt = [head, value];
    return value;
  }

  /** Makes the tops of two terms equal, and opens a frame for their children. False on a clash. */
  private step(a: T, b: T): boolean {
    if (a === b) return true;
    const adapter = this.adapter;
    let keyA = adapter.variableKey(a);
    let keyB = adapter.variableKey(b);
    if (this.rigid && (keyA !== undefined || keyB !== undefined)) return keyA === keyB;
    const known = this.heads.length;
    let classA = keyA === undefined ? NO_CLASS : this.classOfVariable(keyA, a);
    let classB = keyB === undefined ? NO_CLASS : this.classOfVariable(keyB, b);
    if (classA === classB && classA !== NO_CLASS) return true;
    const headA = classA === NO_CLASS ? a : this.heads[classA];
    const headB = classB === NO_CLASS ? b : this.heads[classB];
    if (headA !== a) keyA = adapter.variableKey(headA);
    if (headB !== b) keyB = adapter.variableKey(headB);

    if (keyA !== undefined && keyB !== undefined && this.heads.length > known && !this.sets) {
      // A variable that has just been met can take the other's element, and spare a union-find.
      const element = Math.min(classA, classB);
      this.elements[this.elements.length - 1] = element;
      this.heads.pop();
      this.heads[element] = keepsLeft(adapter, headA, headB) ? headA : headB;
    } else if (keyB !== undefined && (keyA === undefined || keepsLeft(adapter, headA, headB))) {
      this.bind(classB, classA, headA);
    } else if (keyA !== undefined) {
      this.bind(classA, classB, headB);
    } else {
      if (headA === headB && this.pairs <= PAIRS_BEFORE_MERGING) return true;
      if (!same(adapter.symbol(headA), adapter.symbol(headB))) return false;
      const lefts = adapter.children(headA);
      const rights = adapter.children(headB);
      if (lefts.length !== rights.length) return false;
      if (lefts.length > 0) {
        this.pairs += lefts.length;
        if (this.pairs > PAIRS_BEFORE_MERGING) {
          if (classA === NO_CLASS) classA = this.classOfCompound(a);
          if (classB === NO_CLASS) classB = this.classOfCompound(b);
          if (classA === classB) return true;
          this.merge(classA, classB, headA);
        }
        this.frame = { lefts, rights, parent: this.frame, index: -1 };
      }
    }
    this.onMerge?.(a, b);
    return true;
  }

  /** Gives an unbound class a value, which may have a class already. */
  private bind(unbound: number, other: number, value: T): void {
    if (this.adapter.variableKey(value) !== undefined) {
      this.merge(unbound, other, value);
    } else if (this.adapter.children(value).length > WIDE) {
      const shared = other === NO_CLASS ? this.classOfCompound(value) : other;
      this.merge(unbound, shared, this.heads[shared]);
    } else {
      this.heads[unbound] = value;
    }
  }

  private classOfVariable(key: V, variable: T): number {
    const number = this.variables.find(key);
    if (number >= 0) return this.find(this.elements[number]);
    this.variables.add(key);
    this.elements.push(this.heads.length);
    return this.make(variable);
  }

  private classOfCompound(term: T): number {
    this.compounds ??= new Map();
    const element = this.compounds.get(term);
    if (element !== undefined) return this.find(element);
    this.compounds.set(term, this.heads.length);
    return this.make(term);
  }

  private make(term: T): number {
    if (this.sets?.size === this.heads.length) this.sets.make();
    return this.heads.push(term) - 1;
  }

  private find(element: number): number {
    return this.sets ? this.sets.find(element) : element;
  }

  private merge(a: number, b: number, head: T): void {
    this.sets ??= new UnionFind(Math.max(this.heads.length, FIRST_ELEMENTS));
    this.sets.union(a, b);
    this.heads[this.sets.find(a)] = head;
  }

  private clash(a: T, b: T): Clash<T> {
    const path: number[] = [];
    for (let frame = this.frame; frame; frame = frame.parent) path.push(frame.index);
    const left = this.shallowResolve(a);
    return { kind: 'clash', left, right: this.shallowResolve(b), path: path.reverse() };
  }
}
