import { Cell, Chain } from './chain.js';
import type { Step } from './frames.js';
import { hashOf, NOT_GROUND } from './hash.js';
import { HashIndex } from './hash-index.js';
import { INLINE_ARGUMENTS, Stored } from './stored.js';
import { deref, Struct, type Term, Var } from './terms.js';
import type { Trail } from './trail.js';
import type { Type } from './types.js';
import { isPlainlyGround, variablesOf } from './walk.js';
import { chainFor } from './watch.js';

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

const LEAST_SWEEP = 64;

/** The stored constraints of one name and arity. */
export class Store {
  readonly name: string;
  readonly arity: number;
  readonly id: string;
  /** How many constraints it holds. */
  size = 0;
  readonly indexes: HashIndex[] = [];
  /** Tries the occurrences of a constraint that has woken. */
  reactivate: Step<[Stored]> | undefined;
  /** The positions searched for variables: those that wake it, and those in an index. */
  private watched: readonly number[];
  /** Newest first, if some rule scans this store. */
  private chain: Chain | undefined;
  /** Oldest first, with those removed since the last sweep. */
  private roster: Stored[] = [];
  /** When `size` and `roster` were last recorded. */
  private savedAt = 0;

  /** @param firstSlot variables keep this store's argument `i` in their chain `firstSlot + i` */
  constructor(
    private readonly trail: Trail,
    readonly declaration: Declaration,
    readonly firstSlot: number,
  ) {
    const { name, modes } = declaration;
    this.name = name;
    this.arity = modes.length;
    this.id = `${name}/${modes.length}`;
    this.watched = declaration.wakesAt ?? [];
  }

  /** The chain of all its constraints. Like an index, it is asked for before anything is stored. */
  scan(): Chain {
    this.chain ??= new Chain(this.trail, -1, null, 0);
    return this.chain;
  }

  /** The index on these positions. */
  index(...positions: number[]): HashIndex {
    const known = this.indexes.find((index) => `${index.positions}` === `${positions}`);
    if (known) return known;
    const index = new HashIndex(this.trail, this, positions);
    this.indexes.push(index);
    this.watched = [...new Set([...this.watched, ...positions])].sort((a, b) => a - b);
    return index;
  }

  /** Stores a constraint. `more` holds its arguments after the fourth. */
  insert(a1: Term = '', a2: Term = '', a3: Term = '', a4: Term = '', more?: Term[]): Stored {
    const { watched, indexes, chain } = this;
    const constraint = new Stored(this, this.trail.clock++, a1, a2, a3, a4, more);
    for (let i = 0; i < watched.length; i++) {
      const arg = constraint.at(watched[i]);
      if (typeof arg === 'object') this.watch(constraint, watched[i], deref(arg));
    }
    if (this.savedAt < this.trail.stamp) this.save();
    if (this.roster.length > 3 * this.size + LEAST_SWEEP) this.sweep();
    this.roster.push(constraint);
    this.size++;
    if (chain) chain.add(indexes.length === 0 ? constraint : new Cell(constraint, null));
    for (let i = 0; i < indexes.length; i++) {
      indexes[i].add(i === 0 ? constraint : new Cell(constraint, null));
    }
    return constraint;
  }

  /** Oldest first. */
  list(): Stored[] {
    return this.roster.filter(({ alive }) => alive);
  }

  /** A constraint that was stored at this time or later, if one is left. */
  since(time: number): Stored | undefined {
    const newest = this.size > 0 ? this.roster.findLast(({ alive }) => alive) : undefined;
    return newest && newest.age >= time ? newest : undefined;
  }

  /** Stands for an active constraint that has had no need to be stored yet. */
  unstored(args: readonly Term[]): Stored {
    const [a1 = '', a2 = '', a3 = '', a4 = ''] = args;
    const more = args.length > INLINE_ARGUMENTS ? args.slice(INLINE_ARGUMENTS) : undefined;
    return new Stored(this, this.trail.clock, a1, a2, a3, a4, more);
  }

  remove(constraint: Stored): void {
    constraint.alive = false;
    if (this.savedAt < this.trail.stamp) this.save();
    this.size--;
    if (constraint.age < this.trail.stamp) this.trail.record(constraint);
  }

  private sweep(): void {
    this.roster = this.list();
    for (const index of this.indexes) index.rebuild(true);
  }

  private save(): void {
    const { size, roster, savedAt, trail } = this;
    const { length } = roster;
    this.savedAt = trail.clock;
    trail.record({
      age: savedAt,
      undo: () => {
        while (roster.length > length) roster.pop();
        this.roster = roster;
        this.size = size;
        this.savedAt = savedAt;
      },
    });
  }

  private watch(constraint: Stored, position: number, arg: Term): void {
    const { trail } = this;
    const slot = this.firstSlot + position;
    if (arg instanceof Var) chainFor(trail, arg, slot).add(new Cell(constraint, null));
    else if (
      arg instanceof Struct &&
      !isPlainlyGround(arg) &&
      hashOf(arg, trail.stamp) === NOT_GROUND
    ) {
      for (const variable of variablesOf(arg))
        chainFor(trail, variable, slot).add(new Cell(constraint, null));
    } else return;
    constraint.settled = false;
  }
}
