import { NONE } from '@equiv/union-find/kernel';
import type { Occurs } from '../failure.js';
import type { Bindings } from './bindings.js';
import { Fold, type Visitor } from './fold.js';
import type { Cause } from './history.js';

/** A way down from a term that ends at a bound variable whose class it has been through already. */
export interface Way<T> {
  readonly term: T;
  /** The slot of a variable, or `NONE`. */
  readonly slot: number;
  /** Which child of any other term comes next. */
  readonly index: number;
  readonly rest: Way<T> | undefined;
}

/** Finds the terms that stand for infinite trees, in linear time. */
export class Cycles<T, V> implements Visitor<T, Way<T> | false> {
  /** Gives the way to a cycle, or false. */
  readonly fold: Fold<T, Way<T> | false>;
  private readonly bindings: Bindings<T, V>;
  /** By root: the way on from its term, or true while the fold is in there. */
  private readonly ways = new Map<number, Way<T> | boolean>();
  private readonly entered: number[] = [];

  constructor(bindings: Bindings<T, V>) {
    this.bindings = bindings;
    this.fold = new Fold(bindings.adapter, this);
  }

  /** A way to a cycle from the newest binding that has one, of those from this event on. */
  since(first: number): Way<T> | false {
    const { bindings } = this;
    for (let event = bindings.events - 1; event >= first; event--) {
      const way = this.fold.run(bindings.variable(bindings.slotAt(event)));
      if (way) return way;
    }
    return false;
  }

  variable(term: T, key: V): Way<T> | false | undefined {
    const { bindings } = this;
    const slot = bindings.slotOf(term, key);
    if (slot === NONE) return false;
    const root = bindings.sets.find(slot);
    if (bindings.term(root) === undefined) return false;
    const way = this.ways.get(root);
    if (way !== undefined)
      return way && { term, slot, index: 0, rest: way === true ? undefined : way };
    this.ways.set(root, true);
    this.entered.push(slot);
    return undefined;
  }

  inside(): T {
    const { bindings, entered } = this;
    return bindings.term(bindings.sets.find(entered[entered.length - 1])) as T;
  }

  leave(term: T, rest: Way<T> | false): Way<T> | false {
    const slot = this.entered.pop() as number;
    this.ways.set(this.bindings.sets.find(slot), rest);
    return rest && { term, slot, index: 0, rest };
  }

  node(term: T, results: (Way<T> | false)[] | undefined): Way<T> | false {
    for (let index = 0; results && index < results.length; index++) {
      const rest = results[index];
      if (rest) return { term, slot: NONE, index, rest };
    }
    return false;
  }
}

/** Says which variable a way to a cycle puts inside what, and why. */
export function describeCycle<T, V>(
  bindings: Bindings<T, V>,
  start: Way<T>,
): { reason: Occurs<T>; cause: Cause } {
  const { adapter, sets } = bindings;
  const steps = [start];
  for (let way = start.rest; way; way = way.rest) steps.push(way);
  const { term: variable, slot: last } = steps.pop() as Way<T>;
  const path: number[] = [];
  let term = variable;
  let cause = bindings.read(last, NONE);
  for (;;) {
    const { term: outer, slot, index } = steps.pop() as Way<T>;
    if (slot === NONE) {
      const children = adapter.children(outer);
      term = children[index] === term ? outer : adapter.rebuild(outer, children.with(index, term));
      path.push(index);
    } else if (sets.find(slot) === sets.find(last)) {
      return { reason: { kind: 'occurs', variable, term, path: path.reverse() }, cause };
    } else {
      cause = bindings.read(slot, cause);
    }
  }
}
