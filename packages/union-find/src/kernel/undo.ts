// Lists whose growth, and whose writes through `set`, can be undone.
//
// `open` starts a scope. Scopes nest, and are named by their depth: the number that were open
// before. `rollback(depth)` and `commit(depth)` close that scope and those inside it.
import { longer, NO_INTS } from './arrays.js';
import { IntList } from './int-list.js';

/** For each open scope, the length of a list and that of its log when the scope began. */
class Scopes extends IntList {
  open(length: number, logged: number): void {
    const at = this.extend(2);
    this.items[at] = length;
    this.items[at + 1] = logged;
  }

  lengthAt(depth: number): number {
    return this.items[2 * depth];
  }

  loggedAt(depth: number): number {
    return this.items[2 * depth + 1];
  }

  /** Closes scopes, and gives the list's new floor. */
  close(depth: number): number {
    this.length = 2 * depth;
    return depth > 0 ? this.lengthAt(depth - 1) : 0;
  }
}

/** An undoable list of 32-bit integers. */
export class Cells extends IntList {
  /** The length when the innermost scope began. Cells beyond it go with it, and need no log. */
  private floor = 0;
  /** Pairs of an index and the value that it held. */
  private log: Int32Array = NO_INTS;
  private logged = 0;
  private readonly scopes = new Scopes();

  set(index: number, value: number): void {
    if (index < this.floor) this.remember(index);
    this.items[index] = value;
  }

  open(): void {
    this.floor = this.length;
    this.scopes.open(this.length, this.logged);
  }

  rollback(depth: number): void {
    const { items, log, scopes } = this;
    const logged = scopes.loggedAt(depth);
    for (let at = this.logged - 2; at >= logged; at -= 2) items[log[at]] = log[at + 1];
    this.logged = logged;
    this.length = scopes.lengthAt(depth);
    this.floor = scopes.close(depth);
  }

  commit(depth: number): void {
    this.floor = this.scopes.close(depth);
    if (depth === 0) this.logged = 0;
  }

  private remember(index: number): void {
    const at = this.logged;
    if (at === this.log.length) this.log = longer(this.log, at + 2);
    this.log[at] = index;
    this.log[at + 1] = this.items[index];
    this.logged = at + 2;
  }
}

/** An undoable list of any values. It lets go of those that no scope can bring back. */
export class Values<T> {
  /** Read it and push to it freely, and overwrite through `set`. */
  readonly items: T[] = [];
  private floor = 0;
  private readonly log: (number | T)[] = [];
  private readonly scopes = new Scopes();

  set(index: number, value: T): void {
    if (index < this.floor) this.log.push(this.items[index], index);
    this.items[index] = value;
  }

  open(): void {
    this.floor = this.items.length;
    this.scopes.open(this.floor, this.log.length);
  }

  rollback(depth: number): void {
    const { items, log, scopes } = this;
    for (const logged = scopes.loggedAt(depth); log.length > logged; ) {
      const index = log.pop() as number;
      items[index] = log.pop() as T;
    }
    // V8 inlines `pop`, and calls its runtime to set a length.
    for (const length = scopes.lengthAt(depth); items.length > length; ) items.pop();
    this.floor = scopes.close(depth);
  }

  commit(depth: number): void {
    this.floor = this.scopes.close(depth);
    if (depth === 0) while (this.log.length > 0) this.log.pop();
  }
}
