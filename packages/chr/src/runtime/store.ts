import { Chain } from './chain.js';
import type { Step } from './frames.js';
import { hashOf, NOT_GROUND } from './hash.js';
import { HashIndex } from './hash-index.js';
import { deref, Struct, type Term, Var } from './terms.js';
import type { Trail } from './trail.js';
import type { Type } from './types.js';
import { variablesOf } from './walk.js';
import { chainFor } from './watch.js';

/** A constraint that is or was in the store. */
export class Stored {
  alive = true;
  /** No variable knew of it when it was stored, so it never wakes. */
  settled = true;
  /** The propagations in which it was the youngest head; see history.ts. */
  history: Set<number | string> | null = null;

  constructor(
    readonly store: Store,
    readonly args: Term[],
    readonly age: number,
  ) {}

  /** Backtracking calls this to reverse a removal. */
  undo(): void {
    this.alive = true;
  }

  get term(): Term {
    return this.args.length > 0 ? new Struct(this.store.name, this.args) : this.store.name;
  }
}

/** What emitted code says of a constraint. */
export interface Declaration {
  readonly name: string;
  /** One of `+`, `-` and `?` for each argument. */
  readonly modes: string;
  /** For each argument, if any has a type: the name of a built-in type, or an enumeration. */
  readonly types?: readonly Type[];
  /** Declared by `chr_operation`. */
  readonly operation?: boolean;
  /** The solver's method, if that is not `name`. */
  readonly method?: string;
  /** The positions, from 0, whose variables wake it when they are bound. */
  readonly wakesAt?: readonly number[];
  /** When two variables are unified, the constraints of both wake, not only of the one bound. */
  readonly wakesOnBoth?: boolean;
}

/** The stored constraints of one name and arity. */
export class Store {
  readonly name: string;
  readonly id: string;
  /** Newest first. */
  readonly all: Chain;
  readonly indexes: HashIndex[] = [];
  /** Tries the occurrences again. It takes the arguments and then the stored constraint. */
  reactivate: Step<(Term | Stored)[]> | undefined;
  /** The positions searched for variables: those that wake it, and those in an index. */
  private watched: readonly number[];

  /** @param firstSlot variables keep this store's argument `i` in their chain `firstSlot + i` */
  constructor(
    private readonly trail: Trail,
    readonly declaration: Declaration,
    readonly firstSlot: number,
  ) {
    const { name, modes } = declaration;
    this.name = name;
    this.id = `${name}/${modes.length}`;
    this.all = new Chain(trail, -1, null, 0);
    this.watched = declaration.wakesAt ?? [];
  }

  /** The index on these positions. All are asked for before anything is stored. */
  index(...positions: number[]): HashIndex {
    const known = this.indexes.find((index) => `${index.positions}` === `${positions}`);
    if (known) return known;
    const index = new HashIndex(this.trail, this, positions);
    this.indexes.push(index);
    this.watched = [...new Set([...this.watched, ...positions])].sort((a, b) => a - b);
    return index;
  }

  insert(args: Term[]): Stored {
    const { trail, watched, indexes } = this;
    const constraint = new Stored(this, args, trail.clock++);
    for (let i = 0; i < watched.length; i++) {
      if (typeof args[watched[i]] !== 'number') this.watch(constraint, watched[i]);
    }
    const swept = this.all.add(constraint);
    for (let i = 0; i < indexes.length; i++) {
      if (swept) indexes[i].rebuild(swept);
      else indexes[i].add(constraint);
    }
    return constraint;
  }

  /** Stands for an active constraint that has had no need to be stored yet. */
  unstored(args: Term[]): Stored {
    return new Stored(this, args, this.trail.clock);
  }

  remove(constraint: Stored): void {
    constraint.alive = false;
    if (constraint.age < this.trail.stamp) this.trail.record(constraint);
  }

  private watch(constraint: Stored, position: number): void {
    const { trail } = this;
    const slot = this.firstSlot + position;
    const arg = deref(constraint.args[position]);
    if (arg instanceof Var) chainFor(trail, arg, slot).add(constraint);
    else if (arg instanceof Struct && hashOf(arg, trail.stamp) === NOT_GROUND) {
      for (const variable of variablesOf(arg)) chainFor(trail, variable, slot).add(constraint);
    } else return;
    constraint.settled = false;
  }
}
