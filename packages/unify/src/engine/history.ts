import { IntList, NONE } from '@equiv/union-find/kernel';

/** Why something was derived: the number of a record, or `NONE` before the first label. */
export type Cause = number;

/** A value that the variable in `slot` has, and why. */
export interface Held<D = unknown> {
  readonly value: D;
  readonly slot: number;
  readonly cause: Cause;
}

// The kinds of record, and what their first and second parts are. Each also has a prior cause.

/** An equation, given or derived from its prior: its label as an item, and its last side pair. */
export const EQUATION = 0;
/** Two terms that were made equal, as operands. If its prior is an equation, it is a *side pair*. */
export const PAIR = 1;
/** That a variable was seen to equal another: their slots. `NONE` stands for its class's term. */
export const READING = 2;
/** That a variable was seen to have a value: its slot, and the `Held` as an item. */
export const HOLDING = 3;

/**
 * An operand is a variable, as made here, or a term as `History.operand` keeps it. `NONE` is a term
 * that is not kept: in a side pair, the one that the other operand was bound to.
 */
export function variableOperand(slot: number, isBound: boolean): number {
  return 2 * slot + Number(isBound);
}

/**
 * What a proof needs, written as unification goes and read only when a failure or `explain` asks.
 *
 * Records are three integers, so the collector never sees them. An equation's terms are not kept.
 * It is equivalent to its side pairs, the places where it has a variable on either side.
 */
export class History {
  /** The labels, terms and values that records refer to. */
  readonly items: unknown[] = [];
  private readonly records = new IntList();
  /** By slot, the pair that made its event. It may end early. */
  private readonly pairs = new IntList();

  get size(): number {
    return this.records.length;
  }

  kind(record: Cause): number {
    return this.records.items[record] & 3;
  }

  prior(record: Cause): Cause {
    return this.records.items[record] >> 2;
  }

  first(record: Cause): number {
    return this.records.items[record + 1];
  }

  second(record: Cause): number {
    return this.records.items[record + 2];
  }

  /** The label of an equation, if it has one. */
  label(equation: Cause): unknown {
    return this.first(equation) === NONE ? undefined : this.items[this.first(equation)];
  }

  /** The side pairs of an equation. */
  *sidePairs(equation: Cause): Generator<Cause> {
    for (let record = equation; record <= this.second(equation); record += 3) {
      if (this.prior(record) === equation && this.kind(record) === PAIR) yield record;
    }
  }

  /** Whether the records from an equation on have no other label, and no slot below `slots`. */
  standsAlone(equation: Cause, slots: number): boolean {
    for (let record = equation + 3; record < this.size; record += 3) {
      const kind = this.kind(record);
      const first = this.first(record);
      const second = this.second(record);
      if (kind === EQUATION ? first !== NONE : kind === HOLDING) return false;
      if (kind === READING && first < slots) return false;
      const isOld = (first >= 0 && first < 2 * slots) || (second >= 0 && second < 2 * slots);
      if (kind === PAIR && isOld) return false;
    }
    return true;
  }

  /** The pair that linked or bound the class of which `slot` was the root. */
  pairOf(slot: number): Cause {
    return slot < this.pairs.length ? this.pairs.items[slot] : NONE;
  }

  setPair(slot: number, pair: Cause): void {
    const { pairs } = this;
    while (pairs.length <= slot) pairs.push(NONE);
    pairs.items[slot] = pair;
  }

  equation(label: unknown, prior: Cause): Cause {
    return this.add(EQUATION, label === undefined ? NONE : this.items.push(label) - 1, NONE, prior);
  }

  /** The operand for a term that is no variable, which is kept only for a side pair. */
  operand(term: unknown, prior: Cause): number {
    return this.kind(prior) === EQUATION ? ~this.items.push(term) : NONE;
  }

  /** The term that an operand has kept. */
  term(operand: number): unknown {
    return this.items[~operand - 1];
  }

  pair(left: number, right: number, prior: Cause): Cause {
    const pair = this.add(PAIR, left, right, prior);
    if (this.kind(prior) === EQUATION) this.records.items[prior + 2] = pair;
    return pair;
  }

  reading(slot: number, other: number, prior: Cause): Cause {
    return this.add(READING, slot, other, prior);
  }

  holding(slot: number, held: Held, prior: Cause): Cause {
    return this.add(HOLDING, slot, this.items.push(held) - 1, prior);
  }

  /** Goes back to an earlier size and number of items. */
  truncate(size: number, items: number): void {
    this.records.length = size;
    while (this.items.length > items) this.items.pop();
  }

  private add(kind: number, first: number, second: number, prior: Cause): Cause {
    const record = this.records.extend(3);
    const { items } = this.records;
    items[record] = (prior << 2) | kind;
    items[record + 1] = first;
    items[record + 2] = second;
    return record;
  }
}
