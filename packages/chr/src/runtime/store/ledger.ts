// What some stores hold, as values that no later binding changes. A ledger is brought up to date in
// time that follows what has changed, and leaves no trace in what wakes or in the order of variables.
import type { Trail } from '../machine/trail.js';
import { hashOf } from '../terms/hash.js';
import { type Compound, isCompound, Opaque, type Term, Var } from '../terms/terms.js';
import { copy, STEPS_ON_TRUST } from '../terms/walk.js';
import type { Store } from './store.js';
import { byAge, type Stored } from './stored.js';

/** A constraint as it was at some time. */
export interface Entry {
  readonly constraint: Stored;
  /** Ground: each variable that was unbound is an opaque value. */
  readonly term: Term;
  readonly hash: number;
  /** The variables that it held, bound or not. */
  readonly variables: readonly Var[];
}

const NONE: readonly Var[] = [];

function variablesIn(term: Term): readonly Var[] {
  let found: Set<Var> | undefined;
  let seen: Set<Compound> | undefined;
  const pending = [term];
  for (let steps = 0; pending.length > 0; steps++) {
    const part = pending.pop() as Term;
    if (part instanceof Var) {
      found ??= new Set();
      if (part.value !== undefined && !found.has(part)) pending.push(part.value);
      found.add(part);
    } else if (isCompound(part) && !seen?.has(part)) {
      if (steps > STEPS_ON_TRUST) seen = (seen ?? new Set()).add(part);
      for (let i = 0; i < part.arity; i++) pending.push(part.at(i));
    }
  }
  return found ? [...found] : NONE;
}

export class Ledger {
  readonly entries = new Map<Stored, Entry>();
  /** The constraints that have come or gone since the last update. */
  private readonly moved = new Set<Stored>();
  /** The variables of entries that have been bound or unbound since then. */
  private readonly rebound = new Set<Var>();
  private readonly holders = new Map<Var, Set<Stored>>();
  /** The bound variables whose unbinding the trail will tell of. */
  private readonly recorded = new WeakSet<Var>();

  /** @param identify gives the one object that stands for a variable */
  constructor(
    private readonly trail: Trail,
    stores: readonly Store[],
    private readonly identify: (variable: Var) => object,
  ) {
    const { entries, moved, holders, rebound } = this;
    for (const store of stores) {
      const { observer } = store;
      store.observer = (constraint) => {
        observer?.(constraint);
        if (constraint.alive || entries.has(constraint)) moved.add(constraint);
        else moved.delete(constraint);
      };
      for (const constraint of store.objects()) moved.add(constraint);
    }
    const { onBind } = trail;
    trail.onBind = (variable) => {
      onBind?.(variable);
      if (holders.has(variable)) rebound.add(variable);
    };
  }

  /** Gives the entries that are new, oldest first, and those that are over. A changed constraint has one of each. */
  update(): { came: Entry[]; gone: Entry[] } {
    const { entries, moved, holders, rebound } = this;
    for (const variable of rebound) for (const one of holders.get(variable) ?? []) moved.add(one);
    const came: Entry[] = [];
    const gone: Entry[] = [];
    for (const constraint of [...moved].sort(byAge)) {
      const old = entries.get(constraint);
      if (old) gone.push(this.drop(old));
      if (constraint.alive) came.push(this.enter(constraint));
    }
    moved.clear();
    rebound.clear();
    return { came, gone };
  }

  /** The entry that a constraint would have now. */
  describe(constraint: Stored): Entry {
    let { term } = constraint;
    const variables = variablesIn(term);
    if (variables.length > 0) {
      const images = new Map<Var, Term>();
      for (const variable of variables) {
        if (variable.value === undefined) images.set(variable, new Opaque(this.identify(variable)));
      }
      term = copy(this.trail, term, images);
    }
    return { constraint, term, hash: hashOf(term, Number.POSITIVE_INFINITY), variables };
  }

  private enter(constraint: Stored): Entry {
    const { trail, holders, recorded } = this;
    const entry = this.describe(constraint);
    this.entries.set(constraint, entry);
    for (const variable of entry.variables) {
      holders.set(variable, (holders.get(variable) ?? new Set<Stored>()).add(constraint));
      const mayBeUnbound = variable.value !== undefined && variable.age < trail.stamp;
      if (!mayBeUnbound || recorded.has(variable)) continue;
      recorded.add(variable);
      trail.record(this.unbound, variable, 0, variable.age);
    }
    return entry;
  }

  private drop(entry: Entry): Entry {
    const { holders } = this;
    this.entries.delete(entry.constraint);
    for (const variable of entry.variables) {
      const others = holders.get(variable);
      others?.delete(entry.constraint);
      if (others?.size === 0) holders.delete(variable);
    }
    return entry;
  }

  private readonly unbound = (variable: Var): void => {
    this.recorded.delete(variable);
    if (this.holders.has(variable)) this.rebound.add(variable);
  };
}

/** Adds entries to those of their hash. */
export function fileByHash(groups: Map<number, Entry[]>, entries: Iterable<Entry>): void {
  for (const entry of entries) {
    const group = groups.get(entry.hash);
    if (group) group.push(entry);
    else groups.set(entry.hash, [entry]);
  }
}
