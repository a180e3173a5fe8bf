import { IntList, longer, longerBytes, NO_BYTES, NO_INTS } from '@equiv/union-find/kernel';

// A literal is twice a variable, plus one if negated, so `literal ^ 1` is its opposite.

/** The literal that is always true. */
export const TRUE_LITERAL = 0;
export const FALSE_LITERAL = 1;

/** The reason of a decision. Other reasons are `BY_THEORY` and the addresses of clauses. */
export const DECIDED = -1;
/** The reason of a literal that the propagator implied and has not yet been asked to explain. */
export const BY_THEORY = -2;

/** The literals that are true, in the order they became so. */
export class Trail {
  variableCount = 0;
  /** By literal: 1 for true, -1 for false, 0 for neither. */
  values = NO_BYTES;
  /** These three are by variable, and hold while it is assigned. */
  levels = NO_INTS;
  reasons = NO_INTS;
  positions = NO_INTS;
  literals = NO_INTS;
  length = 0;
  /** Where each decision level from 1 on starts. Its length is the current level. */
  readonly starts = new IntList();

  /** Makes room for more variables, and returns how many there may then be. */
  grow(): number {
    this.levels = longer(this.levels, 32);
    const capacity = this.levels.length;
    this.values = longerBytes(this.values, 2 * capacity);
    this.reasons = longer(this.reasons, capacity);
    this.positions = longer(this.positions, capacity);
    this.literals = longer(this.literals, capacity);
    return capacity;
  }

  /** Makes an unassigned literal true. */
  assign(literal: number, reason: number): void {
    const { values } = this;
    const variable = literal >> 1;
    const position = this.length++;
    values[literal] = 1;
    values[literal ^ 1] = -1;
    this.levels[variable] = this.starts.length;
    this.reasons[variable] = reason;
    this.positions[variable] = position;
    this.literals[position] = literal;
  }
}
