import { IntList } from './int-list.js';

/** A list whose growth and whose writes through `set` are undone by `restore`. */
export class UndoableList extends IntList {
  /** Pairs of an index and the value it held. */
  private readonly log = new IntList();
  /** For each open scope, the earlier `floor` and the length of the log. */
  private readonly scopes = new IntList();
  /** The length when the innermost scope opened. Places beyond it go with the scope, unlogged. */
  private floor = 0;

  set(index: number, value: number): void {
    if (index < this.floor) {
      const at = this.log.extend(2);
      this.log.items[at] = index;
      this.log.items[at + 1] = this.items[index];
    }
    this.items[index] = value;
  }

  save(): void {
    this.scopes.push(this.floor);
    this.scopes.push(this.log.length);
    this.floor = this.length;
  }

  restore(): void {
    const { items, log } = this;
    const start = this.scopes.pop();
    const entries = log.items;
    for (let at = log.length - 2; at >= start; at -= 2) items[entries[at]] = entries[at + 1];
    log.length = start;
    this.length = this.floor;
    this.floor = this.scopes.pop();
  }
}
