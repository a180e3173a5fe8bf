import {
  longer,
  longerBytes,
  longerDoubles,
  NO_BYTES,
  NO_DOUBLES,
  NO_INTS,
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
  private size: number;
  private heap = NO_INTS;
  /** By variable: one more than its index in the heap, or 0. */
  private places = NO_INTS;
  private activities = NO_DOUBLES;
  private increment = 1 / DECAY;
  /** No fresh variable below this one is unassigned. */
  private cursor: number;

  constructor() {
    // Set here and not above: V8 then expects them to change, and keeps its code when they do.
    this.size = 0;
    this.cursor = 0;
  }

  grow(capacity: number): void {
    this.phases = longerBytes(this.phases, capacity);
    this.states = longerBytes(this.states, capacity);
    this.heap = longer(this.heap, capacity);
    this.places = longer(this.places, capacity);
    this.activities = longerDoubles(this.activities, capacity);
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
    const { phases, states, places } = this;
    let { cursor } = this;
    for (let at = end - 1; at >= start; at--) {
      const literal = literals[at];
      const variable = literal >> 1;
      values[literal] = 0;
      values[literal ^ 1] = 0;
      phases[variable] = ~literal & 1;
      const state = states[variable];
      if (state === ACTIVE) {
        if (places[variable] === 0) this.rise(variable, this.size++);
      } else if (state === FRESH && variable < cursor) {
        cursor = variable;
      }
    }
    this.cursor = cursor;
  }

  /** The next literal to decide, with the value that its variable last had, or `NONE`. */
  choose(values: Int8Array, variableCount: number): number {
    while (this.size > 0) {
      const variable = this.heap[0];
      this.removeTop();
      if (values[2 * variable] === 0) return 2 * variable + 1 - this.phases[variable];
    }
    const { states } = this;
    let variable = this.cursor;
    while (variable < variableCount && (values[2 * variable] !== 0 || states[variable] !== FRESH)) {
      variable++;
    }
    this.cursor = variable;
    return variable < variableCount ? 2 * variable + 1 - this.phases[variable] : NONE;
  }

  /** Credits an assigned variable with a conflict. */
  bump(variable: number): void {
    if (this.states[variable] === IMPLIED) return;
    this.states[variable] = ACTIVE;
    this.activities[variable] += this.increment;
    const place = this.places[variable];
    if (place > 1) this.rise(variable, place - 1);
  }

  /** Ages all activities, by making later bumps count for more. */
  decay(): void {
    this.increment /= DECAY;
    if (this.increment > 1e100) this.rescale();
  }

  /** Forgets the variables from `start` to `end`, so that their numbers can be used again. */
  forget(start: number, end: number): void {
    const { places, activities } = this;
    for (let variable = start; variable < end; variable++) {
      if (places[variable] === 0) continue;
      activities[variable] = Infinity;
      this.rise(variable, places[variable] - 1);
      this.removeTop();
    }
    activities.fill(0, start, end);
    this.states.fill(IMPLIED, start, end);
    this.phases.fill(0, start, end);
    this.cursor = Math.min(this.cursor, start);
  }

  private rescale(): void {
    this.increment *= 1e-100;
    for (let i = 0; i < this.activities.length; i++) this.activities[i] *= 1e-100;
  }

  private removeTop(): void {
    const { heap, places, activities } = this;
    const first = heap[0];
    const size = --this.size;
    const last = heap[size];
    const activity = activities[last];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && activities[heap[child + 1]] > activities[heap[child]]) child++;
      const rising = heap[child];
      if (activities[rising] <= activity) break;
      heap[at] = rising;
      places[rising] = at + 1;
      at = child;
    }
    heap[at] = last;
    places[last] = at + 1;
    places[first] = 0;
  }

  private rise(variable: number, from: number): void {
    const { heap, places, activities } = this;
    const activity = activities[variable];
    let at = from;
    while (at > 0) {
      const above = (at - 1) >> 1;
      const sinking = heap[above];
      if (activities[sinking] >= activity) break;
      heap[at] = sinking;
      places[sinking] = at + 1;
      at = above;
    }
    heap[at] = variable;
    places[variable] = at + 1;
  }
}
