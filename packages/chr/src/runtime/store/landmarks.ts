import type { Trail } from '../machine/trail.js';
import { after, type Cell } from './chain.js';

/** A walk leaves a landmark each time that it has come this far. */
const STRIDE = 32;

/** Cells along long chains, from which the place for an old constraint is found in few steps. */
export class Landmarks {
  /** For each hash, newest first. Some may be of constraints that are gone. */
  readonly #byHash = new Map<number, Cell[]>();

  constructor(private readonly trail: Trail) {}

  /** The last cell that is newer than `age`, in a chain whose first one is. */
  lastNewer(hash: number, first: Cell, age: number): Cell {
    const { trail } = this;
    const marks = this.#byHash.get(hash) ?? [];
    let place = countNewer(marks, age);
    while (place > 0 && !marks[place - 1].constraint.alive) marks.splice(--place, 1);
    let cell = place > 0 ? marks[place - 1] : first;
    const passed: Cell[] = [];
    for (let steps = 1; ; steps++) {
      const next = after(trail, cell);
      if (next === null || next.constraint.age <= age) break;
      cell = next;
      if (steps % STRIDE === 0) passed.push(cell);
    }
    if (passed.length === 0) return cell;
    this.#byHash.set(hash, marks.slice(0, place).concat(passed, marks.slice(place)));
    // Backtracking may take a cell out of its chain, and leave its constraint in the store.
    for (const mark of passed) {
      const born = mark.constraint.age;
      if (born < trail.stamp) trail.record(this.#forget, hash, mark, born);
    }
    return cell;
  }

  readonly #forget = (hash: number, mark: Cell): void => {
    const marks = this.#byHash.get(hash) ?? [];
    const place = countNewer(marks, mark.constraint.age);
    if (marks[place] === mark) marks.splice(place, 1);
  };
}

function countNewer(marks: readonly Cell[], age: number): number {
  let low = 0;
  for (let high = marks.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (marks[middle].constraint.age > age) low = middle + 1;
    else high = middle;
  }
  return low;
}
