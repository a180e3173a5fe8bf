// Lists of stored constraints. Removing a constraint only marks it, and whoever next walks past
// unlinks it. New cells go in front, so a walk never meets a constraint added after it began.
import type { Stored } from './stored.js';
import type { Trail } from './trail.js';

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
  while (at !== null && !at.constraint.alive) at = at.next;
  return at;
}

function recordLink(trail: Trail, cell: Cell): void {
  const { next } = cell;
  trail.record({
    age: cell.constraint.age,
    undo() {
      cell.next = next;
    },
  });
}

export function relink(trail: Trail, cell: Cell, next: Cell | null): void {
  if (cell.constraint.age < trail.stamp) recordLink(trail, cell);
  cell.next = next;
}

/** The next cell whose constraint is still in the store. */
export function after(trail: Trail, cell: Cell): Cell | null {
  const { next } = cell;
  if (next === null || next.constraint.alive) return next;
  relink(trail, cell, firstAlive(next));
  return cell.next;
}

const LEAST_BUDGET = 32;

export class Chain {
  private head: Cell | null = null;
  /** How many more additions it takes before a sweep has paid for itself. */
  private budget = LEAST_BUDGET;
  /** When the fields above were made or last recorded. */
  private savedAt: number;

  /**
   * @param slot on a variable, the constraint and argument position that this chain is for
   * @param sibling on a variable, the chain made before this one
   */
  constructor(
    private readonly trail: Trail,
    readonly slot: number,
    readonly sibling: Chain | null,
    readonly age: number,
  ) {
    this.savedAt = age;
  }

  first(): Cell | null {
    const { head } = this;
    if (head === null || head.constraint.alive) return head;
    if (this.savedAt < this.trail.stamp) this.save();
    this.head = firstAlive(head);
    return this.head;
  }

  /** Puts an unused cell in front. */
  add(cell: Cell): void {
    if (this.savedAt < this.trail.stamp) this.save();
    cell.next = firstAlive(this.head);
    this.head = cell;
    if (--this.budget > 0) return;
    let length = 0;
    for (let at: Cell | null = cell; at !== null; at = after(this.trail, at)) length++;
    this.budget = LEAST_BUDGET + 2 * length;
  }

  /** The first `most` constraints that are still in the store. */
  list(most = Number.POSITIVE_INFINITY): Stored[] {
    const found: Stored[] = [];
    for (let at = this.first(); at !== null && found.length < most; at = after(this.trail, at)) {
      found.push(at.constraint);
    }
    return found;
  }

  replace(constraints: readonly Stored[]): void {
    if (this.savedAt < this.trail.stamp) this.save();
    this.head = constraints.reduceRight<Cell | null>((next, c) => new Cell(c, next), null);
  }

  private save(): void {
    const { head, budget, savedAt, trail } = this;
    this.savedAt = trail.clock;
    trail.record({
      age: savedAt,
      undo: () => {
        this.head = head;
        this.budget = budget;
        this.savedAt = savedAt;
      },
    });
  }
}
