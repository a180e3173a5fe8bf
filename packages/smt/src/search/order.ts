import {
  Heap,
  longerBytes,
  longerDoubles,
  NO_BYTES,
  NO_DOUBLES,
  NONE,
} from '@equiv/union-find/kernel';

const DECAY = 0.95;

// States of a variable.
/** Only propagation assigns it. */
const IMPLIED = 0;
/** It has taken part in no conflict, and waits its turn by number. */
const FRESH = 1;
/** It has an activity, and waits in the heap. */
const ACTIVE = 2;

/**
 * Picks the variable to decide: the one that took part in conflicts most often and most lately,
 * or failing any, the oldest. Most variables of a large problem never enter the heap.
 */
export class VariableOrder {
  /** By variable: 1 if it was last true. */
  phases = NO_BYTES;
  /** Unless it is 0, it scatters the values that new variables are first tried with. */
  seed = 0;
  private states = NO_BYTES;
  /** By activity, negated so that the most active comes first. It has no keys before a conflict. */
  private readonly heap = new Heap(NO_DOUBLES);
  private increment = 1 / DECAY;
  /** No fresh variable below this one is unassigned. */
  private cursor: number;

  constructor() {
    // Set here and not above: V8 then expects it to change, and keeps its code when it does.
    this.cursor = 0;
  }

  grow(capacity: number): void {
    this.phases = longerBytes(this.phases, capacity);
    this.states = longerBytes(this.states, capacity);
  }

  /** Has a variable decided whenever nothing implies it. */
  require(variable: number): void {
    if (this.states[variable] !== IMPLIED) return;
    this.states[variable] = FRESH;
    if (this.seed !== 0) {
      const mixed = Math.imul(variable ^ Math.imul(this.seed, 0x2c1b3c6d), 0x1e3779b1);
      this.phases[variable] = Math.imul(mixed ^ (mixed >> 15), 0x297a2d39) >>> 31;
    }
    if (variable < this.cursor) this.cursor = variable;
  }

  /** Unassigns a stretch of the trail's literals, and puts their variables back in line. */
  release(literals: Int32Array, start: number, end: number, values: Int8Array): void {
    const { phases, states, heap } = this;
    let { cursor } = this;
    for (let at = end - 1; at >= start; at--) {
      const literal = literals[at];
      const variable = literal >> 1;
      values[literal] = 0;
      values[literal ^ 1] = 0;
      phases[variable] = ~literal & 1;
      const state = states[variable];
      if (state === ACTIVE) {
        if (!heap.has(variable)) heap.promote(variable);
      } else if (state === FRESH && variable < cursor) {
        cursor = variable;
      }
    }
    this.cursor = cursor;
  }

  /** The next literal to decide, with the value that its variable last had, or `NONE`. */
  choose(values: Int8Array, variableCount: number): number {
    const { heap, states } = this;
    while (heap.length > 0) {
      const variable = heap.pop();
      if (values[2 * variable] === 0) return 2 * variable + 1 - this.phases[variable];
    }
    let variable = this.cursor;
    while (variable < variableCount && (values[2 * variable] !== 0 || states[variable] !== FRESH)) {
      variable++;
    }
    this.cursor = variable;
    return variable < variableCount ? 2 * variable + 1 - this.phases[variable] : NONE;
  }

  /** Credits an assigned variable with a conflict. */
  bump(variable: number): void {
    const { heap, states } = this;
    if (states[variable] === IMPLIED) return;
    states[variable] = ACTIVE;
    if (variable >= heap.keys.length) heap.keys = longerDoubles(heap.keys, states.length);
    heap.keys[variable] -= this.increment;
    if (heap.has(variable)) heap.promote(variable);
  }

  /** Ages all activities, by making later bumps count for more. */
  decay(): void {
    this.increment /= DECAY;
    if (this.increment <= 1e100) return;
    this.increment *= 1e-100;
    this.heap.keys = this.heap.keys.map((key) => key * 1e-100);
  }

  /** Forgets the variables from `start` to `end`, so that their numbers can be used again. */
  forget(start: number, end: number): void {
    const { heap, states, phases } = this;
    for (let variable = start; variable < end; variable++) {
      if (heap.has(variable)) {
        heap.keys[variable] = -Infinity;
        heap.promote(variable);
        heap.pop();
      }
      if (states[variable] === ACTIVE) heap.keys[variable] = 0;
      states[variable] = IMPLIED;
      phases[variable] = 0;
    }
    this.cursor = Math.min(this.cursor, start);
  }
}
