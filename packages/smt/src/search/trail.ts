import { IntList, withRoom } from '@equiv/congruence/engine';

// A literal is twice a variable, plus one if negated, so `literal ^ 1` is its opposite.

/** The reason of a decision. Other reasons are `BY_THEORY` and the addresses of clauses. */
export const DECIDED = -1;
/** The reason of a literal that the theory implied and has not yet been asked to explain. */
export const BY_THEORY = -2;

/** The literals that are true, in the order they became so. */
export class Trail {
  variableCount = 0;
  /** By literal: 1 for true, -1 for false, 0 for neither. */
  values: Int8Array = new Int8Array(32);
  /** These three are by variable, and hold while it is assigned. */
  levels: Int32Array = new Int32Array(16);
  reasons: Int32Array = new Int32Array(16);
  positions: Int32Array = new Int32Array(16);
  literals: Int32Array = new Int32Array(16);
  length = 0;
  /** Where each decision level from 1 on starts. Its length is the current level. */
  readonly starts = new IntList();

  addVariable(): number {
    const count = ++this.variableCount;
    if (count > this.levels.length) {
      this.values = withRoom(this.values, 2 * count);
      this.levels = withRoom(this.levels, count);
      this.reasons = withRoom(this.reasons, count);
      this.positions = withRoom(this.positions, count);
      this.literals = withRoom(this.literals, count);
    }
    return count - 1;
  }

  /** Makes an unassigned literal true. */
  assign(literal: number, reason: number): void {
    const variable = literal >> 1;
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[variable] = this.starts.length;
    this.reasons[variable] = reason;
    this.positions[variable] = this.length;
    this.literals[this.length++] = literal;
  }
}
