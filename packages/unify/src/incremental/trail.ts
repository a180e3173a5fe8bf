/** Writes to arrays of numbers that can be taken back. */
export class Trail {
  readonly #columns: number[][] = [];
  /** The index and the old value of each write. */
  readonly #cells: number[] = [];
  /** How many writes can be taken back. Setting it to 0 keeps them for good. */
  length = 0;

  set(column: number[], index: number, value: number): void {
    if (column[index] === value) return;
    const entry = this.length++;
    this.#columns[entry] = column;
    this.#cells[2 * entry] = index;
    this.#cells[2 * entry + 1] = column[index];
    column[index] = value;
  }

  undoTo(length: number): void {
    while (this.length > length) {
      const entry = --this.length;
      this.#columns[entry][this.#cells[2 * entry]] = this.#cells[2 * entry + 1];
    }
  }
}
