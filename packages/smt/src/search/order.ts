import { withRoom } from '@equiv/congruence/engine';

const DECAY = 0.95;

/** Variables in a heap by activity: how often, and how lately, they took part in conflicts. */
export class VariableOrder {
  size = 0;
  private heap: Int32Array = new Int32Array(16);
  /** By variable: its index in the heap, or -1. */
  private places: Int32Array = new Int32Array(16);
  private activities: Float64Array = new Float64Array(16);
  private increment = 1;

  /** Makes room for the next variable, without inserting it. */
  addVariable(variable: number): void {
    if (variable === this.heap.length) {
      this.heap = withRoom(this.heap, variable + 1);
      this.places = withRoom(this.places, variable + 1);
      this.activities = withRoom(this.activities, variable + 1);
    }
    this.places[variable] = -1;
  }

  insert(variable: number): void {
    if (this.places[variable] < 0) this.rise(variable, this.size++);
  }

  /** Removes the most active variable. */
  take(): number {
    const { heap, places, activities } = this;
    const first = heap[0];
    const size = --this.size;
    const last = heap[size];
    const activity = activities[last];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && activities[heap[child + 1]] > activities[heap[child]]) child++;
      if (activities[heap[child]] <= activity) break;
      heap[at] = heap[child];
      places[heap[at]] = at;
      at = child;
    }
    heap[at] = last;
    places[last] = at;
    places[first] = -1;
    return first;
  }

  bump(variable: number): void {
    this.activities[variable] += this.increment;
    if (this.places[variable] >= 0) this.rise(variable, this.places[variable]);
  }

  /** Ages all activities, by making later bumps count for more. */
  decay(): void {
    this.increment /= DECAY;
    if (this.increment < 1e100) return;
    this.increment *= 1e-100;
    for (let i = 0; i < this.activities.length; i++) this.activities[i] *= 1e-100;
  }

  private rise(variable: number, from: number): void {
    const { heap, places, activities } = this;
    const activity = activities[variable];
    let at = from;
    while (at > 0) {
      const above = (at - 1) >> 1;
      if (activities[heap[above]] >= activity) break;
      heap[at] = heap[above];
      places[heap[at]] = at;
      at = above;
    }
    heap[at] = variable;
    places[variable] = at;
  }
}
