// Lists of stored constraints. Removing a constraint only marks it, and whoever next walks past
// unlinks it. New cells go in front, so a walk never meets a constraint added after it began.
import type { Trail } from '../machine/trail.js';
import { loosen } from '../terms/loosen.js';
import type { Stored } from './stored.js';

/** A place in a list. A stored constraint is itself the cell of one of its store's lists. */
export class Cell {
  constructor(
    readonly constraint: Stored,
    public next: Cell | null,
  ) {}
}

/** The first cell from `cell` on whose constraint is still in the store. */
export function firstAlive(cell: Cell | null): Cell | null {
  let at = cell;
  while (at !== null && at.constraint.alive === false) at = at.next;
  return at;
}

function restoreLink(cell: Cell, next: Cell | null): void {
  cell.next = next;
}

export function relink(trail: Trail, cell: Cell, next: Cell | null): void {
  const { age } = cell.constraint;
  if (age < trail.stamp) trail.record(restoreLink, cell, cell.next, age);
  cell.next = next;
}

/** The next cell whose constraint is still in the store. */
export function after(trail: Trail, cell: Cell): Cell | null {
  const { next } = cell;
  return next === null || next.constraint.alive === true ? next : skip(trail, cell);
}

/** @noinline */
function skip(trail: Trail, cell: Cell): Cell | null {
  relink(trail, cell, firstAlive(cell.next));
  return cell.next;
}

/** A list of these constraints, in order. */
export function cellsOf(constraints: readonly Stored[]): Cell | null {
  let next: Cell | null = null;
  for (let i = constraints.length - 1; i >= 0; i--) next = new Cell(constraints[i], next);
  return next;
}

const LEAST_BUDGET = 32;

export class Chain {
  /** Unless it is 0: the constraints stored before this time have yet to be put oldest first. */
  unsorted = 0;
  /** Only the chain itself sets this. */
  head: Cell | null = null;
  /** How many more additions it takes before a sweep has paid for itself. */
  private budget = LEAST_BUDGET;
  /** When it was made, or its head last recorded. */
  private savedAt: number;

  /**
   * @param slot on a variable, the constraint and argument position that this chain is for
   * @param sibling on a variable, the chain made before this one
   */
  constructor(
    readonly trail: Trail,
    readonly slot: number,
    readonly sibling: Chain | null,
    public age: number,
  ) {
    this.savedAt = age;
  }

  first(): Cell | null {
    const head = this.head;
    return head === null || head.constraint.alive === true ? head : this.skip();
  }

  /** @noinline */
  private skip(): Cell | null {
    this.save();
    this.head = firstAlive(this.head);
    return this.head;
  }

  /** Puts an unused cell in front. */
  add(cell: Cell): void {
    const { head } = this;
    if (this.savedAt < this.trail.stamp) this.save();
    cell.next = head === null || head.constraint.alive === true ? head : firstAlive(head);
    this.head = cell;
    if (--this.budget <= 0) this.sweep();
  }

  /** Unlinks the constraints that were removed, so that they can be collected. @noinline */
  sweep(): void {
    let length = 0;
    for (let at = this.first(); at !== null; at = after(this.trail, at)) length++;
    // With a steady period, each sweep might fall in a trial that is then undone.
    this.budget = LEAST_BUDGET + 2 * length + (Math.imul(this.trail.clock, 0x9e3779b1) >>> 27);
  }

  /** The constraints that are still in the store. */
  list(): Stored[] {
    const found: Stored[] = [];
    for (let at = this.first(); at !== null; at = after(this.trail, at)) found.push(at.constraint);
    return found;
  }

  replace(head: Cell | null): void {
    this.save();
    this.head = head;
  }

  private static restore(chain: Chain, head: Cell | null, savedAt: number): void {
    chain.head = head;
    chain.savedAt = savedAt;
  }

  private save(): void {
    const { trail } = this;
    if (this.savedAt >= trail.stamp) return;
    trail.record(Chain.restore, this, this.head, this.savedAt);
    this.savedAt = trail.clock;
  }
}

loosen(new Cell({} as Stored, null));
loosen(new Chain({} as Trail, 0, null, 0));
