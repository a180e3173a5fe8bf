/** Writes to arrays of numbers that can be taken back. */
export class Trail {
  readonly #columns: number[][] = [];
  /** The index and the old value of each write. */
  readonly #cells: number[] = [];
  /** How many writes can be taken back. Setting it to 0 keeps them for good. */
  length = 0;

  /** Writes to a cell. One that `isOld` is older than a state to go back to, and so is remembered. */
  set(column: number[], index: number, value: number, isOld = true): void {
    if (isOld && column[index] !== value) this.#remember(column, index);
    column[index] = value;
  }

  #remember(column: number[], index: number): void {
    const entry = this.length++;
    this.#columns[entry] = column;
    this.#cells[2 * entry] = index;
    this.#cells[2 * entry + 1] = column[index];
  }

  undoTo(length: number): void {
    while (this.length > length) {
      const entry = --this.length;
      this.#columns[entry][this.#cells[2 * entry]] = this.#cells[2 * entry + 1];
    }
  }
}
