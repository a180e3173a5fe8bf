import { NONE } from '@equiv/union-find/kernel';
import { withChildren } from '../adapter.js';
import type { Bindings } from '../bindings.js';
import type { Cause } from '../blame/cause.js';
import { Fold, type Visitor } from '../fold.js';
import type { Fault } from '../solver.js';

/** A way down from a term that ends at a bound variable whose class it has been through already. */
interface Way<T> {
  readonly term: T;
  /** The slot of a variable, or `NONE`. */
  readonly slot: number;
  /** Which child of any other term comes next. */
  readonly index: number;
  readonly rest: Way<T> | undefined;
}

/** Finds the terms that stand for infinite trees, in linear time. */
export class Cycles<T, L, V> implements Visitor<T, Way<T> | false> {
  inside: T | undefined = undefined;
  /** Gives the way to a cycle, or false. */
  readonly fold: Fold<T, Way<T> | false>;
  private readonly bindings: Bindings<T, L, V>;
  /** By root: the way on from its term, or true while the fold is in there. */
  private readonly ways = new Map<number, Way<T> | boolean>();
  private readonly entered: number[] = [];

  constructor(bindings: Bindings<T, L, V>) {
    this.bindings = bindings;
    this.fold = new Fold(bindings.adapter, this);
  }

  /** A way to a cycle from a binding that this event or a later one made. */
  since(first: number): Way<T> | false {
    const { bindings } = this;
    for (let event = first; event < bindings.events; event++) {
      const way = this.fold.run(bindings.leaders[bindings.parentAt(event)]);
      if (way) return way;
    }
    return false;
  }

  variable(term: T, key: V): Way<T> | false | undefined {
    const { variables, sets, terms } = this.bindings;
    const slot = variables.find(key);
    if (slot === NONE) return false;
    const root = sets.find(slot);
    if (terms[root] === undefined) return false;
    const way = this.ways.get(root);
    if (way !== undefined)
      return way && { term, slot, index: 0, rest: way === true ? undefined : way };
    this.ways.set(root, true);
    this.entered.push(slot);
    this.inside = terms[root];
    return undefined;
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

/** Describes a cycle that the events from `first` on have made, by the binding that closed it. */
export function findCycle<T, L, V>(bindings: Bindings<T, L, V>, first: number): Fault<T, L> {
  const { adapter, sets } = bindings;
  const lasso: Way<T>[] = [];
  const start = new Cycles(bindings).since(first) as Way<T>;
  for (let way: Way<T> | undefined = start; way; way = way.rest) lasso.push(way);
  const knot = sets.find(lasso[lasso.length - 1].slot);
  const loop = lasso.slice(
    1 + lasso.findIndex(({ slot }) => slot >= 0 && sets.find(slot) === knot),
  );

  let cause: Cause<T, L> | undefined;
  const places = new Map<number, number>();
  for (const [place, { slot }] of loop.entries()) {
    if (slot === NONE) continue;
    places.set(sets.find(slot), place);
    if (bindings.labelled) cause = bindings.premise(slot, cause);
  }
  let closing = bindings.events - 1;
  while (!places.has(bindings.slotAt(closing))) closing--;
  const place = places.get(bindings.slotAt(closing)) as number;

  const variable = loop[place].term;
  const steps = [...loop.slice(place), ...loop.slice(0, place)].filter(({ slot }) => slot === NONE);
  const term = steps.reduceRight(
    (inner, step) =>
      withChildren(adapter, step.term, adapter.children(step.term).with(step.index, inner)),
    variable,
  );
  const path = steps.map(({ index }) => index);
  return { reason: { kind: 'occurs', variable, term, path }, cause, events: first };
}
