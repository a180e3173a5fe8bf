import { IntList } from '@equiv/congruence/engine';

/** Stands for no node, class, slot or row. */
export const NONE = -1;

/** What `Cells.restore` needs to go back. */
export interface CellsMark {
  readonly length: number;
  readonly logged: number;
}

/** A list whose growth, and whose writes through `set`, can be undone. */
export class Cells extends IntList {
  /** Pairs of an index and the value it held. */
  private readonly log = new IntList();
  /** The length at the newest open mark. Cells beyond it go with that mark, and need no log. */
  private floor = 0;

  set(index: number, value: number): void {
    if (index < this.floor) {
      this.log.push(index);
      this.log.push(this.items[index]);
    }
    this.items[index] = value;
  }

  mark(): CellsMark {
    this.floor = this.length;
    return { length: this.length, logged: this.log.length };
  }

  restore({ length, logged }: CellsMark): void {
    const { items, log } = this;
    while (log.length > logged) {
      const value = log.pop();
      items[log.pop()] = value;
    }
    this.length = length;
  }

  /** Says which mark is now the newest that is open, if any is. */
  resume(mark: CellsMark | undefined): void {
    this.floor = mark?.length ?? 0;
    if (!mark) this.log.length = 0;
  }
}
